using System.CommandLine;

namespace StripCutter.Cli.Commands;

internal sealed class JsonOption : Option<bool>
{
    public JsonOption()
        : base("--json") => Description = "Print JSON alone on standard output.";
}
