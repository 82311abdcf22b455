using StripCutter.Core.Configuration;
using StripCutter.Core.Control;
using StripCutter.Core.Faults;
using StripCutter.Core.Hardware;
using StripCutter.Planning;
using StripCutter.Simulator;
using StripCutter.Simulator.Machine;

namespace StripCutter.Firmware.Tests;

/// <summary>Sets up a shift, and works the machine by hand or through its operator.</summary>
internal static class Bench
{
    private const double PatienceMs = 1_000_000;

    /// <summary>Two strips of 900 mm, each trimmed and cut in two.</summary>
    public static Plan Kit { get; } = PlanOf(strip: 900, new Saw(Length.Mm(3), Length.Mm(10)), (2, 500), (2, 350));

    public static Plan PlanOf(decimal strip, Saw saw, params (int Quantity, decimal Mm)[] blanks) => Planner.Plan(new Job
    {
        Units = Unit.Millimetre,
        Blanks = [.. blanks.Select(blank => new Blank(Length.Mm(blank.Mm), blank.Quantity))],
        Stock = [new(Length.Mm(strip))],
        Saw = saw,
    });

    public static Shift Start(Plan? plan = null, MachineSpec? spec = null, Action<Settings>? configure = null, decimal[]? firstStrips = null, long seed = 1)
    {
        plan ??= Kit;
        spec ??= MachineSpec.FitTo(plan.Job);
        Settings settings = spec.ToSettings();
        configure?.Invoke(settings);
        return new Shift(plan, (firstStrips ?? []).Select(Length.Mm).Concat(new StockLaw(plan.Job).Draw(seed)), seed, spec, settings);
    }

    public static int Wanted(this Shift shift) => shift.Shop.Firmware.Setup.Progress.Order.TotalWanted;

    /// <summary>Lets the operator work until something is so.</summary>
    public static void RunUntil(this Shift shift, Func<bool> isSo) => Until(shift, isSo, shift.Tick);

    public static void RunUntil(this Shift shift, Step step) => shift.RunUntil(() => shift.Shop.Controller.Step == step);

    /// <summary>Lets time pass with nobody at the machine.</summary>
    public static void WaitUntil(this Shift shift, Func<bool> isSo) => Until(shift, isSo, shift.Shop.Tick);

    public static void WaitUntilStanding(this Shift shift) => shift.WaitUntil(() => shift.Shop.Controller.State != MachineState.Running);

    public static void Wait(this Shift shift, double ms)
    {
        double endMs = shift.Shop.Saw.NowMs + ms;
        shift.WaitUntil(() => shift.Shop.Saw.NowMs >= endMs);
    }

    public static void Press(this Shift shift, Inputs button, double ms = Workshop.TapMs)
    {
        shift.Shop.Press(button, ms);
        shift.Wait(ms + Workshop.TapMs);
    }

    public static void Hold(this Shift shift, Inputs button) => shift.Press(button, Button.HoldMs + Workshop.TapMs);

    public static void AssertNothingMoves(this Shift shift, double forMs = 5_000)
    {
        const Outputs Signals = Outputs.ReadyLamp | Outputs.RunningLamp | Outputs.FaultLamp | Outputs.Heartbeat;
        Outputs before = shift.Shop.Saw.Commanded & ~Signals;
        double endMs = shift.Shop.Saw.NowMs + forMs;
        shift.WaitUntil(() => shift.Shop.Saw.NowMs >= endMs || (shift.Shop.Saw.Commanded & ~Signals) != before);

        Assert.AreEqual(before, shift.Shop.Saw.Commanded & ~Signals);
        Assert.AreEqual(Outputs.None, before & ~(Outputs.ReleaseClamp | Outputs.ReleaseGripper));
    }

    /// <summary>Lets the operator finish, and holds the result to every promise.</summary>
    public static void AssertEndsExact(this Shift shift, string context = "")
    {
        shift.RunUntil(() => shift.IsComplete || shift.IsStuck);

        Assert.IsTrue(shift.IsComplete, $"{context} stuck at {shift.Shop.Controller.Fault}");
        Assert.AreEqual(0, shift.Inspect().BlanksOver, context);
        Assert.IsLessThanOrEqualTo(RandomOrders.ToleranceMm, shift.Inspect().WorstErrorMm, context);
        Assert.AreEqual("", string.Join(", ", shift.Shop.Saw.Watch.Violations), context);
    }

    public static void AssertFaults(this Shift shift, params Fault[] faults) =>
        Assert.AreEqual(string.Join(", ", faults), string.Join(", ", shift.Shop.Faults));

    private static void Until(Shift shift, Func<bool> isSo, Action tick)
    {
        for (double endMs = shift.Shop.Saw.NowMs + PatienceMs; !isSo(); tick())
        {
            if (shift.Shop.Saw.NowMs > endMs)
            {
                Assert.Fail($"Still {shift.Shop.Controller.State} at {shift.Shop.Controller.Step}, after {string.Join(", ", shift.Shop.Faults.Take(5))}");
            }
        }
    }
}
