using System.Text.Json.Nodes;
using StripCutter.Tests;

namespace StripCutter.Cli.Tests;

/// <summary>Orders too large for an exact table, and the benchmark.</summary>
[TestClass]
public sealed class PricedCommandsTests
{
    private static readonly string Fences = Repository.PathOf("examples/fence-panels.toml");

    [TestMethod]
    public void A_large_order_gets_a_priced_table_that_says_why_and_can_be_explained()
    {
        using var folder = new ScratchFolder();
        string table = folder.PathOf("fences.table");
        JsonNode planned = Tool.Json("plan", Fences, "-o", table, "--effort", "0.01");
        JsonNode explained = Tool.Json("explain", table, "--length", "3700", "--new", "--remaining", "1830x2,900x1");

        Assert.AreEqual("priced", (string?)Tool.Json("check", Fences)["method"]);
        Assert.AreEqual("priced", (string?)planned["method"]);
        Assert.Contains("over the budget", (string)planned["reason"]!);
        Assert.IsInRange(1, 1.02, (double)planned["expected_cost"]! / (double)planned["lower_bound"]!);
        Assert.AreEqual(("priced", 3), ((string?)explained["method"], explained["choices"]!.AsArray().Count));
        Assert.AreEqual("exact", (string?)Tool.Json("explain", Fences, "--length", "3700", "--remaining", "1830x2")["method"]);
        Assert.Contains("--effort", Tool.Refusal("explain", table, "--length", "3700", "--effort", "2"));
    }

    [TestMethod]
    public void The_benchmark_costs_the_plan_and_both_rules_for_each_job_of_a_folder()
    {
        using var folder = new ScratchFolder();
        folder.Write("pairs.toml", "units = 'mm'\nblanks = [{ length = 400, quantity = 6 }, { length = 300, quantity = 12 }]\n[stock]\nlengths = [[1000, 1]]");
        JsonNode job = Tool.Json("benchmark", folder.Root)["jobs"]!.AsArray().Single()!;

        Assert.AreEqual(7000, (double)job["longest_first"]!["mean"]!, 1e-3);
        Assert.AreEqual(6000, (double)job["plan"]!["mean"]!, 1e-3);
        Assert.AreEqual(0, (double)job["saving"]!["mean"]!, 1e-3);
        Assert.MatchesRegex(@"pairs +18 +7000\.00 +6000\.00 +6000\.00 +6000\.00", Tool.Text("benchmark", folder.Root));
    }

    [TestMethod]
    public void The_benchmark_refuses_an_empty_folder_and_an_effort_that_is_no_number()
    {
        using var folder = new ScratchFolder();

        Assert.Contains("no job files", Tool.Refusal("benchmark", folder.Root));
        Assert.Contains("not a number", Tool.Refusal("benchmark", Fences, "--effort", "lots"));
    }
}
