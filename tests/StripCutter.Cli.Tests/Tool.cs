using System.Text.Json.Nodes;
using StripCutter.Cli.Output;

namespace StripCutter.Cli.Tests;

/// <summary>One run of the command line, in this process.</summary>
internal sealed record Tool(ExitCode Code, string Out, string Error)
{
    public static Tool Run(params string[] args) => Run(CancellationToken.None, args);

    public static Tool Run(CancellationToken cancellation, params string[] args)
    {
        using StringWriter output = new(), error = new();
        ExitCode code = CommandLine.Run(args, new Terminal(output, error), cancellation);
        return new Tool(code, output.ToString(), error.ToString());
    }

    /// <summary>The output of a run that must succeed.</summary>
    public static string Text(params string[] args)
    {
        Tool run = Run(args);
        Assert.AreEqual(ExitCode.Done, run.Code, run.Error);
        return run.Out;
    }

    public static JsonNode Json(params string[] args) => JsonNode.Parse(Text([.. args, "--json"]))!;

    /// <summary>The one line of a run that must be refused as bad input, progress aside.</summary>
    public static string Refusal(params string[] args)
    {
        Tool run = Run(args);
        Assert.AreEqual((ExitCode.BadInput, ""), (run.Code, run.Out), run.Error);
        return run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Single(line => !line.EndsWith('%'));
    }
}
