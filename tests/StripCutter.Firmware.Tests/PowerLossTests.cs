using StripCutter.Core.Configuration;
using StripCutter.Core.Control;
using StripCutter.Core.Faults;
using StripCutter.Core.Progress;
using StripCutter.Planning;
using StripCutter.Simulator;

namespace StripCutter.Firmware.Tests;

[TestClass]
public sealed class PowerLossTests
{
    [TestMethod]
    [DataRow(0.0)]
    [DataRow(0.5)]
    [DataRow(1.0)]
    public void The_order_ends_exact_if_power_fails_at_any_flash_write(double shareWritten)
    {
        using Shift whole = Bench.Start();
        int first = whole.Flash.Writes + 1;
        whole.AssertEndsExact();

        Assert.IsGreaterThan(first + 15, whole.Flash.Writes);
        for (int write = first; write <= whole.Flash.Writes; write++)
        {
            using Shift shift = Bench.Start();
            shift.Flash.CutPowerAt(write, shareWritten, shift.Shop.CutPower);
            shift.RunUntil(() => !shift.Shop.HasPower);

            AssertRecovers(shift, $"write {write}");
        }
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    public void The_order_ends_exact_if_power_fails_at_any_phase_of_the_cycle(int half)
    {
        // The first and last turn of every step, and every third of a second within the long ones.
        using Shift whole = Bench.Start();
        List<Step> steps = [];
        whole.RunUntil(() =>
        {
            steps.Add(whole.Shop.Controller.Step);
            return whole.IsComplete;
        });
        int[] instants = [.. Enumerable.Range(1, steps.Count - 2).Where(tick => tick % 33 == 0 || steps[tick - 1] != steps[tick + 1])];

        CollectionAssert.AreEquivalent(Enum.GetValues<Step>(), instants.Select(tick => steps[tick]).Distinct().ToArray());
        foreach (int instant in instants.Where((_, index) => index % 2 == half))
        {
            using Shift shift = Bench.Start();
            int tick = 0;
            shift.RunUntil(() => tick++ == instant);
            shift.Shop.CutPower();

            AssertRecovers(shift, $"tick {instant}, {steps[instant]}");
        }
    }

    [TestMethod]
    public void A_long_order_survives_power_cuts_one_after_another_in_a_journal_of_bounded_size()
    {
        using Shift shift = Bench.Start(Bench.PlanOf(strip: 900, new Saw(Length.Mm(3), Length.Mm(10)), (150, 60)));
        var random = new Random(1);
        int largestBytes = 0;
        while (!shift.IsComplete)
        {
            shift.Flash.CutPowerAt(shift.Flash.Writes + random.Next(1, 60), random.Next(3) / 2.0, shift.Shop.CutPower);
            shift.RunUntil(() => shift.IsComplete || !shift.Shop.HasPower);
            largestBytes = Math.Max(largestBytes, shift.Flash.Files.Where(file => file.Key.StartsWith("journal", StringComparison.Ordinal)).Sum(file => file.Value.Count));
            shift.RunUntil(() => shift.Shop.HasPower);
        }

        shift.AssertEndsExact();
        Assert.IsLessThan(4096, largestBytes);
    }

    [TestMethod]
    [DataRow(0.0)]
    [DataRow(0.5)]
    [DataRow(1.0)]
    public void A_full_journal_is_replaced_safely(double shareWritten)
    {
        for (int write = 1; write <= 3; write++)
        {
            using Shift shift = Bench.Start();
            shift.RunUntil(() => shift.Wanted() == 3);
            Setup setup = shift.Shop.Firmware.Setup;
            while (setup.Progress.EntryNumber < Journal.EntriesPerFile)
            {
                setup.Journal.Record(Happening.PieceMeasured, lengthNm: setup.Progress.PieceNm);
            }

            shift.Flash.CutPowerAt(shift.Flash.Writes + write, shareWritten, shift.Shop.CutPower);
            shift.RunUntil(() => !shift.Shop.HasPower);

            AssertRecovers(shift, $"write {write}");
        }
    }

    [TestMethod]
    [DataRow(0.0)]
    [DataRow(0.5)]
    [DataRow(1.0)]
    public void Settings_are_the_old_or_the_new_if_power_fails_while_they_are_saved(double shareWritten)
    {
        for (int write = 1; write <= 2; write++)
        {
            using Shift shift = Bench.Start(configure: settings => settings[Setting.SettleMs] = 111);
            shift.Flash.CutPowerAt(shift.Flash.Writes + write, shareWritten, shift.Shop.CutPower);
            shift.Shop.Firmware.Setup.SettingsStore.Save(new Settings { [Setting.SettleMs] = 222 });
            shift.Shop.PowerUp();

            Assert.AreEqual(write == 1 && shareWritten < 1 ? 111 : 222, shift.Shop.Firmware.Setup.Settings[Setting.SettleMs]);
        }
    }

    [TestMethod]
    public void The_same_table_installed_again_is_a_new_order()
    {
        using Shift shift = Bench.Start();
        shift.AssertEndsExact();

        shift.Shop.Install(Bench.Kit);
        shift.Shop.PowerUp();

        Assert.AreEqual(4, shift.Wanted());
    }

    private static void AssertRecovers(Shift shift, string context)
    {
        shift.AssertEndsExact(context);

        // Each strip was paid for once. A second trim would have shown as a blank too many.
        Assert.AreEqual(shift.Shop.Saw.Lane.StripsLoaded, shift.Shop.Firmware.Setup.Progress.Strips, context);
        Assert.IsTrue(shift.Shop.Faults is [] or [Fault.CutInterrupted], $"{context}: {string.Join(", ", shift.Shop.Faults)}");
        Assert.IsTrue(shift.Shop.Faults.Count > 0 || shift.Shop.Saw.Lane.StripsLoaded == 2, $"{context}: a good piece was wasted");
    }
}
