using System.CommandLine;
using System.Text;
using StripCutter.Cli.Output;
using StripCutter.Link;
using StripCutter.Link.Logs;
using StripCutter.Planning;

namespace StripCutter.Cli.Commands;

internal sealed class LogCommand : ToolCommand
{
    private readonly PortOption _port = new();
    private readonly Option<string> _output = new("--output", "-o") { Description = "Write the CSV to a file, marked as UTF-8 for spreadsheets.", HelpName = "FILE" };
    private readonly Option<int?> _last = new("--last") { Description = "Read only the newest entries.", HelpName = "N" };
    private readonly JsonOption _json = new();

    public LogCommand()
        : base("log", "Read a machine's strips, cuts, rejects and faults as CSV.", "log --port /dev/ttyUSB0 -o last-week.csv")
    {
        Add(_port);
        Add(_output);
        Add(_last);
        Add(_json);
    }

    public override void Run(Invocation call)
    {
        int mostEntries = call.Get(_last) ?? int.MaxValue;
        if (mostEntries < 1)
        {
            throw new InputException("--last is less than 1.", "Give the number of entries to read.");
        }

        using MachineClient machine = _port.Open(call);
        OrderStatus? order = ReadOrder(machine, call.Terminal);
        IReadOnlyList<LogEntry> entries = call.Terminal.WithProgress("Reading the log", progress => machine.ReadLog(order, mostEntries, progress));
        string? path = call.Get(_output);
        if (path is not null)
        {
            OutputFile.Replace(path, [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(LogView.Csv(entries))], kind: "a machine's log", mark: "entry,event,strip,");
        }

        if (call.Get(_json))
        {
            call.Terminal.PrintJson(new { order?.Yield }, LogView.Json(entries));
            return;
        }

        call.Terminal.OutWriter.Write(path is null ? LogView.Csv(entries) : "");
        if (order is not null)
        {
            call.Terminal.Note($"{order.Job.Name}: {StatusView.Progress(order)}.");
        }
    }

    // The log is wanted most when something is wrong.
    private static OrderStatus? ReadOrder(MachineClient machine, Terminal terminal)
    {
        try
        {
            return machine.ReadStatus().Order;
        }
        catch (MachineException problem) when (problem.Refusal is not null)
        {
            terminal.Warn(problem.Message);
            return null;
        }
    }
}
