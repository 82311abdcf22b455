using System.CommandLine;
using StripCutter.Jobs;

namespace StripCutter.Cli.Commands;

/// <summary>The JOB argument, and the options that change how it is read.</summary>
internal sealed class JobInput
{
    private readonly Argument<string> _path;

    public JobInput(Command command, string name = "JOB", string description = "A job file.", bool isOptional = false)
    {
        _path = new Argument<string>(name) { Description = description, Arity = isOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne };
        command.Add(_path);
    }

    /// <summary>Empty if the argument is optional and was left out.</summary>
    public string Path(Invocation call) => call.Parsed.GetValue(_path) ?? "";

    public LoadedJob Read(Invocation call)
    {
        LoadedJob loaded = JobFile.Read(Path(call));
        foreach (string warning in loaded.Warnings)
        {
            call.Terminal.Warn(warning);
        }

        return loaded;
    }
}
