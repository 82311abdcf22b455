using StripCutter.Cli.Panel.Simulated;
using StripCutter.Core.Control;
using StripCutter.Core.Hardware;
using StripCutter.Core.Progress;
using StripCutter.Planning;
using StripCutter.Simulator;

namespace StripCutter.Cli.Tests;

/// <summary>The panel's simulated machine, on its own clock.</summary>
[TestClass]
public sealed class BenchTests
{
    private const int MostTicks = 500_000;

    public static IEnumerable<string> MishapNames => Bench.Mishaps.Select(mishap => mishap.Name);

    [TestMethod]
    [DataRow(PlanMethod.Exact)]
    [DataRow(PlanMethod.Priced)]
    public void The_blank_shown_as_next_is_the_one_that_comes(PlanMethod method)
    {
        using Bench bench = BenchFor(method);
        List<CutBlank?> foreseen = [], cut = [];
        bench.Shop.Happened += (happening, _, _) =>
        {
            if (happening == Happening.BlankCut)
            {
                cut.Add(bench.LastBlank);
            }

            if (happening is Happening.StripMeasured or Happening.BlankCut && bench.ReadOrder().NextBlank is { } next)
            {
                foreseen.Add(next);
            }
        };

        bench.Press(Inputs.StartButton);
        TickUntil(bench, () => bench.Shop.Controller.State == MachineState.Complete);

        Assert.HasCount(7, cut);
        Assert.AreSequenceEqual(cut, foreseen);
    }

    [TestMethod]
    [DynamicData(nameof(MishapNames))]
    public void After_every_mishap_the_controls_on_the_page_finish_the_order(string name)
    {
        using Bench bench = BenchFor(PlanMethod.Exact);
        bench.Coming = Bench.Mishaps.Single(mishap => mishap.Name == name);

        for (int presses = 0; bench.Shop.Controller.State != MachineState.Complete; presses++)
        {
            Assert.IsLessThan(8, presses);
            if (bench.NeedsRepair)
            {
                bench.Repair();
            }

            bench.Press(Inputs.StartButton);
            double pressedMs = bench.Shop.Saw.NowMs;
            TickUntil(bench, () => bench.Shop.Saw.NowMs > pressedMs + 2000 && !bench.IsRunning);
        }

        Assert.IsNotEmpty(bench.Shop.Faults);
        Assert.AreEqual(0, Inspection.Of(bench.Job, bench.Shop.Saw.Lane.Offcuts).BlanksOver);
        Assert.IsEmpty(bench.Shop.Saw.Watch.Violations);
    }

    [TestMethod]
    public void Holding_reject_makes_the_last_blank_wanted_again()
    {
        using Bench bench = BenchFor(PlanMethod.Exact);
        bench.Press(Inputs.StartButton);
        TickUntil(bench, () => bench.Shop.Controller.State == MachineState.Complete);
        CutBlank last = bench.LastBlank.Value;

        bench.Press(Inputs.RejectButton, isHeld: true);
        TickUntil(bench, () => bench.LastBlank is null);

        Assert.AreEqual(new Blank(last.Length, 1, last.Label), bench.ReadOrder().Remaining.Single());
    }

    internal static Bench BenchFor(PlanMethod method)
    {
        var job = new Job
        {
            Units = Unit.Millimetre,
            Blanks = [new(Length.Mm(500), 2, "rail"), new(Length.Mm(500), 1, "stile"), new(Length.Mm(310), 2), new(Length.Mm(120), 2, "block")],
            Stock = [new(Length.Mm(400)), new(Length.Mm(950)), new(Length.Mm(1200))],
            Saw = new Saw(Kerf: Length.Mm(3), Trim: Length.Mm(10)),
        };
        Plan plan = Planner.Plan(job, new PlanOptions { Method = method, Effort = 0.02 });
        return new Bench(plan, new Shift(plan, new StockLaw(job).Draw(seed: 1), seed: 1));
    }

    private static void TickUntil(Bench bench, Func<bool> isDone)
    {
        for (int ticks = 0; !isDone(); ticks++)
        {
            Assert.IsLessThan(MostTicks, ticks);
            bench.Tick();
        }
    }
}
