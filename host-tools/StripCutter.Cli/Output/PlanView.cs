using StripCutter.Planning;
using StripCutter.Planning.Exact;

namespace StripCutter.Cli.Output;

/// <summary>A plan's figures.</summary>
internal static class PlanView
{
    public static object Json(Plan plan) => new
    {
        Method = NameOf(plan.Method),
        plan.ExpectedCost,
        plan.StandardError,
        plan.TableBytes,
        plan.Checksum,
    };

    public static IEnumerable<(string Name, string Value)> Facts(Plan plan) =>
    [
        ("Table", $"{NameOf(plan.Method)}, {ByteSize.Show(plan.TableBytes)}, checksum {plan.Checksum}"),
        ("Expected cost", Words.Money(plan.ExpectedCost)),
    ];

    /// <summary>Which kind of table a job will need, judged without planning it.</summary>
    public static IEnumerable<(string Name, string Value)> Outlook(Job job) =>
        [("Table", $"exact, about {ByteSize.Show(ExactPlanner.EstimateBytes(job))}")];

    public static object OutlookJson(Job job) => new { ExactTableBytes = Math.Min(ExactPlanner.EstimateBytes(job), double.MaxValue) };

    private static string NameOf(PlanMethod method) => method == PlanMethod.Exact ? "exact" : "priced";
}
