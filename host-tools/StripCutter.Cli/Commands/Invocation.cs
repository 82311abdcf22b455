using System.CommandLine;
using StripCutter.Cli.Output;

namespace StripCutter.Cli.Commands;

/// <summary>What a command was given, where it writes, and whether it should stop.</summary>
internal sealed record Invocation(ParseResult Parsed, Terminal Terminal, CancellationToken Cancellation)
{
    public T? Get<T>(Option<T> option) => Parsed.GetValue(option);

    public T Require<T>(Option<T> option) => Parsed.GetRequiredValue(option);

    public T Require<T>(Argument<T> argument) => Parsed.GetRequiredValue(argument);

    public bool WasGiven(Option option) => Parsed.GetResult(option) is { Implicit: false };
}
