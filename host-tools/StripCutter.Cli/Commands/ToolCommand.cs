using System.CommandLine;

namespace StripCutter.Cli.Commands;

/// <summary>One of the tool's commands. It reports a failure by throwing.</summary>
internal abstract class ToolCommand(string name, string description, string example) : Command(name, description)
{
    /// <summary>The words after <c>stripcutter</c> in a typical use, for the help.</summary>
    public string Example { get; } = example;

    public abstract void Run(Invocation call);
}
