using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using StripCutter.Core.Tables;
using StripCutter.Jobs;
using StripCutter.Planning;

namespace StripCutter.Cli.Commands;

/// <summary>The way to a plan: a job with the options that steer the planner or, for some commands, a finished table.</summary>
internal sealed partial class PlanInput
{
    private readonly Option<PlanMethod> _method = new("--method") { Description = "The kind of table. Auto is exact where that fits the budget.", HelpName = "auto|exact|priced" };
    private readonly Option<string> _budget = new("--budget") { Description = "The most that the table may take.", HelpName = "SIZE", DefaultValueFactory = _ => "1MiB" };

    public PlanInput(Command command, bool takesTable, bool isOptional = false)
    {
        Job = takesTable ? new JobInput(command, "JOB|TABLE", "A job file, or a table made from one.", isOptional) : new JobInput(command);
        command.Add(_method);
        command.Add(_budget);
    }

    public JobInput Job { get; }

    public Plan LoadOrPlan(Invocation call)
    {
        string path = Job.Path(call);
        if (!LooksLikeTable(path))
        {
            return Plan(call);
        }

        if (new Option[] { _method, _budget }.Concat(Job.ListOptions).FirstOrDefault(call.WasGiven) is { } option)
        {
            throw new InputException($"This is a finished table, which {option.Name} cannot change.", "Give the job file instead.") { File = path };
        }

        return Planning.Plan.Load(path);
    }

    public Plan Plan(Invocation call)
    {
        PlanOptions options = Options(call);
        LoadedJob loaded = Job.Read(call);
        try
        {
            return call.Terminal.WithProgress("Planning", progress => Planner.Plan(loaded.Job, options, progress, call.Cancellation));
        }
        catch (InputException problem) when (problem.Key is not null)
        {
            throw loaded.Locate(problem);
        }
    }

    public PlanOptions Options(Invocation call) => new() { Method = call.Get(_method), BudgetBytes = ParseBytes(call.Require(_budget)) };

    /// <summary>By its name or its first bytes. Whatever cannot be read is left for the job reader to explain.</summary>
    public static bool LooksLikeTable(string path)
    {
        if (path.EndsWith(".table", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        try
        {
            using BinaryReader? reader = new FileInfo(path).Length >= sizeof(int) ? new(File.OpenRead(path)) : null;
            return reader?.ReadInt32() == TableFormat.Magic;
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    private static long ParseBytes(string text)
    {
        Match size = SizePattern().Match(text);
        if (!size.Success)
        {
            throw new InputException($"--budget '{text}' is not a size.", "Write it as 512KiB, 1.5MiB or a number of bytes.");
        }

        int power = size.Groups["prefix"].Success ? "KMG".IndexOf(size.Groups["prefix"].Value, StringComparison.OrdinalIgnoreCase) + 1 : 0;
        double bytes = double.Parse(size.Groups["number"].Value, CultureInfo.InvariantCulture) * Math.Pow(size.Groups["decimal"].Success ? 1000 : 1024, power);
        return (long)bytes;
    }

    [GeneratedRegex(@"^(?<number>[0-9]+(\.[0-9]+)?) *(B|(?<prefix>[KMG])(iB|(?<decimal>B))?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex SizePattern();
}
