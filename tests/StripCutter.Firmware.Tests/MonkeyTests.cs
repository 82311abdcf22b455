using StripCutter.Core.Configuration;
using StripCutter.Core.Hardware;
using StripCutter.Simulator;

namespace StripCutter.Firmware.Tests;

/// <summary>Presses, stops and breakdowns at random instants, with an operator who follows the card in between.</summary>
[TestClass]
public sealed class MonkeyTests
{
    private const int Seeds = 60;
    private const int PranksPerOrder = 12;
    private const int LongestGapMs = 9_000;

    private static readonly (string Name, Action<Shift> Play)[] Pranks =
    [
        ("start", shift => shift.Press(Inputs.StartButton)),
        ("reject", shift => shift.Press(Inputs.RejectButton)),
        ("both buttons", shift => shift.Press(Inputs.StartButton | Inputs.RejectButton)),
        ("brush of start", shift => shift.Press(Inputs.StartButton, ms: 40)),
        ("emergency stop", shift => shift.Shop.Saw.IsEmergencyStopped = true),
        ("power cut", shift => shift.Shop.CutPower()),
        ("power cut in a write", shift => shift.Flash.CutPowerAt(shift.Flash.Writes + 1, shareDone: 0.5, shift.Shop.CutPower)),
        ("jam", shift => shift.Shop.Saw.Carriage.IsJammed = true),
        ("encoder loss", shift => shift.Shop.Counter.IsDead = true),
        ("saw stall", shift => shift.Shop.Saw.Blade.BlockedAt = 0.6),
        ("clamp seized", shift => shift.Shop.Saw.Clamp.IsStuck = true),
        ("ejector seized", shift => shift.Shop.Saw.Ejector.IsStuck = true),
    ];

    [TestMethod]
    public void No_run_of_mishaps_spoils_an_order()
    {
        string[] failures = [.. Enumerable.Range(1, Seeds).Select(FailureOf).OfType<string>()];

        Assert.IsEmpty(failures, string.Join(Environment.NewLine, failures));
    }

    private static string? FailureOf(int seed)
    {
        var random = new Random(seed);
        var story = new List<string>();
        using Shift shift = Bench.Start(configure: settings => settings[Setting.ContinuousFeed] = seed % 2, seed: seed);
        try
        {
            while (story.Count < PranksPerOrder && WorkFor(shift, random.Next(LongestGapMs)))
            {
                (string name, Action<Shift> play) = Pranks[random.Next(Pranks.Length)];
                story.Add($"{name} at {shift.Shop.Controller.Step}");
                play(shift);
            }

            shift.AssertEndsExact();
            return null;
        }
        catch (AssertFailedException failure)
        {
            return $"Seed {seed}: {failure.Message} After: {string.Join(", ", story)}. Faults: {string.Join(", ", shift.Shop.Faults.Take(PranksPerOrder))}";
        }
    }

    /// <returns>Whether there is still work to spoil.</returns>
    private static bool WorkFor(Shift shift, double ms)
    {
        double endMs = shift.Shop.Saw.NowMs + ms;
        shift.RunUntil(() => shift.IsComplete || shift.IsStuck || shift.Shop.Saw.NowMs >= endMs);
        return !shift.IsComplete && !shift.IsStuck;
    }
}
