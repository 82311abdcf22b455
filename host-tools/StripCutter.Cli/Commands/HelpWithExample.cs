using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace StripCutter.Cli.Commands;

/// <summary>The parser's own help, followed by the command's example, or at the root by every command's.</summary>
internal sealed class HelpWithExample : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static RootCommand AddTo(RootCommand root)
    {
        root.Options.OfType<HelpOption>().Single().Action = new HelpWithExample();
        return root;
    }

    public override int Invoke(ParseResult parseResult)
    {
        int result = new HelpAction().Invoke(parseResult);
        Command asked = parseResult.CommandResult.Command;
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine(asked is ToolCommand ? "Example:" : "Examples:");
        foreach (ToolCommand command in asked.Subcommands.Prepend(asked).OfType<ToolCommand>())
        {
            output.WriteLine($"  stripcutter {command.Example}");
        }

        return result;
    }
}
