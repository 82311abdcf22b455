namespace StripCutter.Link.Ports;

/// <summary>What can be wrong with a port, each with its likely remedy.</summary>
internal static class PortProblems
{
    private const string SeePorts = "'stripcutter ports' lists the ports.";

    public static MachineException Missing(string name) => new($"There is no port {name}.", $"Plug the cable in; {SeePorts}");

    public static MachineException NotSerial(string name) => new($"{name} is not a serial port that can run at the link's speed.", SeePorts);

    public static MachineException Busy(string name) =>
        new($"The port {name} is busy.", "Close the program that has it: another stripcutter, a serial terminal, or on Linux ModemManager.");

    public static MachineException Forbidden(string name) =>
        new($"You may not open the port {name}.", "Join the group that owns it (on Linux usually dialout or uucp), and log in again.");

    public static MachineException Lost(string name) => new($"The port {name} has gone.", "Check the cable, and try again.");

    public static MachineException Silent(string name) =>
        new($"No machine answers on {name}.", "Check that it has power and firmware, that this is the link's adapter and not the board's own USB, and that TX and RX are crossed.");

    public static MachineException FellSilent(string name) => new($"The machine on {name} has stopped answering.", "Check its cable and power, and try again.");
}
