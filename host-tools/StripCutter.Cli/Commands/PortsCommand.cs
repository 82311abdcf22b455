using StripCutter.Link.Ports;

namespace StripCutter.Cli.Commands;

internal sealed class PortsCommand : ToolCommand
{
    private readonly JsonOption _json = new();

    public PortsCommand()
        : base("ports", "List this computer's serial ports, without opening any.", "ports") => Add(_json);

    public override void Run(Invocation call)
    {
        IReadOnlyList<string> names = SystemPort.Names();
        if (call.Get(_json))
        {
            call.Terminal.PrintJson(new { Ports = names });
            return;
        }

        foreach (string name in names)
        {
            call.Terminal.Print(name);
        }

        if (names.Count == 0)
        {
            call.Terminal.Note("No serial ports were found. Plug the adapter in; on Windows and macOS it may need its maker's driver.");
        }
    }
}
