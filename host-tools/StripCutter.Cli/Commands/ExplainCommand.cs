using System.CommandLine;
using System.Globalization;
using StripCutter.Cli.Output;
using StripCutter.Jobs;
using StripCutter.Planning;

namespace StripCutter.Cli.Commands;

internal sealed class ExplainCommand : ToolCommand
{
    private readonly JobInput _input;
    private readonly Option<string> _length = new("--length") { Description = "The piece's length.", HelpName = "L", Required = true };
    private readonly Option<bool> _new = new("--new") { Description = "The piece is a new strip, not yet trimmed." };
    private readonly Option<string> _remaining = new("--remaining") { Description = "The blanks still wanted. Without it, all are.", HelpName = "2040x1,826x1" };
    private readonly JsonOption _json = new();

    public ExplainCommand()
        : base("explain", "Show what each choice for one piece would cost.", "explain doors.toml --length 3000 --new --remaining 2040x1,826x1")
    {
        _input = new JobInput(this);
        Add(_length);
        Add(_new);
        Add(_remaining);
        Add(_json);
    }

    public override void Run(Invocation call)
    {
        LoadedJob loaded = _input.Read(call);
        Job job = call.Get(_remaining) is { } remaining ? loaded.Job with { Blanks = ParseRemaining(remaining, loaded.Job) } : loaded.Job;
        Length piece = LengthParser.Parse(call.Require(_length), job.Units);
        bool isNewStrip = call.Get(_new);
        Explanation explanation = call.Terminal.WithProgress("Solving", progress => Planner.Explain(job, piece, isNewStrip, progress, call.Cancellation));

        if (call.Get(_json))
        {
            call.Terminal.PrintJson(ExplanationView.Json(job, explanation));
        }
        else
        {
            ExplanationView.Print(call.Terminal, job, piece, isNewStrip, explanation);
        }
    }

    private static Blank[] ParseRemaining(string text, Job job)
    {
        var sheet = new OrderSheet(job);
        var order = sheet.NewOrder();
        var wanted = text.Split(',', StringSplitOptions.TrimEntries).Select(entry => ParseEntry(entry, job)).ToLookup(entry => entry.Length, entry => entry.Count);
        if (wanted.FirstOrDefault(entries => !sheet.Lengths.Contains(entries.Key)) is { } unknown)
        {
            throw new InputException($"--remaining names {job.Show(unknown.Key)}, which the job does not order.", "Write each entry as the length, an x, and how many are still wanted.");
        }

        foreach ((int size, Length length) in sheet.Lengths.Index())
        {
            long count = wanted[length].Sum();
            order.SetWanted(size, count <= order.Quantity(size)
                ? (int)count
                : throw new InputException($"--remaining wants {count} of {job.Show(length)}, but the job orders {order.Quantity(size)}.", "Lower the count."));
        }

        return order.IsComplete ? throw new InputException("--remaining wants no blanks, so there is nothing to choose.", "Name at least one.") : [.. sheet.StillWanted(order)];
    }

    private static (Length Length, long Count) ParseEntry(string entry, Job job) => entry.Split(['x', 'X', '×'], StringSplitOptions.TrimEntries) switch
    {
        [string length] => (LengthParser.Parse(length, job.Units), 1),
        [string length, string count] when int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out int number) => (LengthParser.Parse(length, job.Units), number),
        _ => throw new InputException($"--remaining has the entry '{entry}'.", "Write each as a length and a count, as in 2040x1,826x2."),
    };
}
