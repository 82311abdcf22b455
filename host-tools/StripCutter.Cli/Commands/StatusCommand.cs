using StripCutter.Cli.Output;
using StripCutter.Link;

namespace StripCutter.Cli.Commands;

internal sealed class StatusCommand : ToolCommand
{
    private readonly PortOption _port = new();
    private readonly JsonOption _json = new();

    public StatusCommand()
        : base("status", "Show what a machine is doing, and the blanks still wanted.", "status --port /dev/ttyUSB0")
    {
        Add(_port);
        Add(_json);
    }

    public override void Run(Invocation call)
    {
        using MachineClient machine = _port.Open(call);
        MachineStatus status = machine.ReadStatus();
        if (call.Get(_json))
        {
            call.Terminal.PrintJson(StatusView.Json(status));
            return;
        }

        StatusView.Print(call.Terminal, status);
    }
}
