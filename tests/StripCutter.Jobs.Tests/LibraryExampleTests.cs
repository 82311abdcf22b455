using StripCutter.Planning;
using StripCutter.Tests;

namespace StripCutter.Jobs.Tests;

[TestClass]
public sealed class LibraryExampleTests
{
    [TestMethod]
    public void The_example_runs()
    {
        var job = new Job
        {
            Units = Unit.Millimetre,
            Blanks = [new Blank(Length.Mm(2040), 2, "jamb"), new Blank(Length.Mm(826), 1, "head")],
            Stock = [new StockLength(Length.Mm(2400), Weight: 1), new StockLength(Length.Mm(4200), Weight: 3)],
            Price = Curve.PerUnit(2.5, Unit.Metre),
            Saw = new Saw(Kerf: Length.Mm(3)),
        };

        Plan plan = Planner.Plan(job);
        Console.WriteLine($"Expected cost {plan.ExpectedCost:F2}");

        // What the machine would do with these two strips.
        CutOrder order = plan.Replay([Length.Mm(4200), Length.Mm(2400)]).Single();
        foreach (CutStrip strip in order.Strips)
        {
            Console.WriteLine($"{strip.Length}: {strip.Blanks.Count} cut, {strip.Remnant} left");
        }

        // Take an offer and pay its cost, or pay 1 to draw again.
        var stopping = new StoppingProblem([new Offer(0.5, TakeCost: 10, RefuseCost: 1), new Offer(0.5, TakeCost: 20, RefuseCost: 1)]);
        Console.WriteLine($"Least cost {stopping.LeastCost:F2}");

        Assert.AreEqual(16.5, order.Cost, 1e-9);
        Assert.AreEqual(11, stopping.LeastCost, 1e-9);
    }

    [TestMethod]
    public void The_manual_shows_that_same_example()
    {
        string shown = File.ReadAllText(Repository.PathOf("docs/library.md")).Split("using StripCutter.Planning;")[1].Split("```")[0];
        string compiled = File.ReadAllText(Repository.PathOf("tests/StripCutter.Jobs.Tests/LibraryExampleTests.cs"));

        Assert.Contains("Planner.Plan(job)", shown);
        Assert.Contains(Typing.Tidy(shown), Typing.Tidy(compiled));
    }
}
