using System.CommandLine;
using StripCutter.Link;

namespace StripCutter.Cli.Commands;

/// <summary>Names the machine. The tool never guesses a port, since whatever is behind it would be sent bytes.</summary>
internal sealed class PortOption : Option<string>
{
    public PortOption()
        : base("--port")
    {
        Description = "The machine's serial port; 'stripcutter ports' lists them.";
        HelpName = "NAME";
        Required = true;
    }

    public MachineClient Open(Invocation call) => MachineClient.Open(call.Require(this), call.Cancellation);
}
