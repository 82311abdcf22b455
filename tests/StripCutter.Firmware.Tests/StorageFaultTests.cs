using StripCutter.Core.Configuration;
using StripCutter.Core.Control;
using StripCutter.Core.Faults;
using StripCutter.Core.Hardware;
using StripCutter.Core.Progress;
using StripCutter.Core.Tables;
using StripCutter.Planning;
using StripCutter.Simulator;

namespace StripCutter.Firmware.Tests;

[TestClass]
public sealed class StorageFaultTests
{
    [TestMethod]
    public void A_blank_board_waits_quietly_and_asks_for_a_table_when_started()
    {
        using Shift shift = Bench.Start();
        shift.Flash.Delete(FileOf(shift, "slot"));
        Restart(shift);
        shift.AssertFaults();

        shift.Press(Inputs.StartButton);
        shift.AssertNothingMoves();

        shift.Shop.Install(Bench.Kit);
        shift.AssertEndsExact();
        shift.AssertFaults(Fault.NoTable);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(4)]
    public void A_damaged_page_is_never_acted_on(int page)
    {
        using Shift shift = Bench.Start();
        shift.Flash.Files[FileOf(shift, "table")][(page * TableFormat.PageBytes) + 20] ^= 1;
        Restart(shift);
        shift.RunUntil(() => shift.Shop.Controller.Fault != Fault.None);

        Assert.IsEmpty(shift.Shop.Saw.Lane.Offcuts);
        shift.Shop.Install(Bench.Kit);
        shift.AssertEndsExact();
        shift.AssertFaults(Fault.TableDamaged);
    }

    [TestMethod]
    [DataRow((int)Setting.KerfNm, 3.001)]
    [DataRow((int)Setting.MinTrimNm, 11)]
    [DataRow((int)Setting.MinGripNm, 1)]
    public void A_table_that_allows_less_than_the_machine_needs_is_refused(int setting, double mm)
    {
        using Shift shift = Bench.Start(configure: settings => settings[(Setting)setting] = Length.Mm((decimal)mm).Nanometres);
        shift.Wait(500);
        Assert.AreEqual(Fault.TableUnfit, shift.Shop.Controller.Fault);

        shift.Shop.Press(Inputs.StartButton);
        shift.AssertNothingMoves();

        shift.Shop.Configure(shift.Shop.Saw.Spec.ToSettings());
        shift.AssertEndsExact();
    }

    [TestMethod]
    public void Damage_to_any_byte_of_the_settings_blocks_the_start()
    {
        using Shift shift = Bench.Start();
        List<byte> file = shift.Flash.Files[FileOf(shift, "settings")];
        for (int at = 0; at < file.Count; at++)
        {
            file[at] ^= 4;
            Restart(shift);
            Assert.AreEqual(Fault.SettingsDamaged, shift.Shop.Controller.Fault, $"byte {at}");
            file[at] ^= (byte)(at + 1 < file.Count ? 4 : 0);
        }

        shift.Shop.Configure(shift.Shop.Saw.Spec.ToSettings());
        shift.AssertEndsExact();
    }

    [TestMethod]
    public void Settings_that_have_lost_their_end_are_not_taken_for_none()
    {
        using Shift shift = Bench.Start();
        shift.Shop.Configure(shift.Shop.Saw.Spec.ToSettings());
        List<byte> file = shift.Flash.Files[FileOf(shift, "settings")];
        file.RemoveRange(20, file.Count - 20);

        Restart(shift);

        shift.AssertFaults(Fault.SettingsDamaged);
    }

    [TestMethod]
    public void Damage_to_the_journal_is_never_taken_for_less_progress()
    {
        using Shift shift = Bench.Start();
        shift.RunUntil(() => shift.Wanted() == 2 && shift.Shop.Controller.Step == Step.AwaitingStrip);
        List<byte> file = shift.Flash.Files[FileOf(shift, "journal")];

        // The last entry alone could also be a write that lost its power.
        for (int at = 0; at < file.Count - Journal.EntryBytes; at++)
        {
            file[at] ^= 4;
            Restart(shift);
            Assert.AreEqual(Fault.JournalDamaged, shift.Shop.Controller.Fault, $"byte {at}");
            file[at] ^= 4;
        }

        file[0] ^= 4;
        shift.Shop.Install(Bench.PlanOf(strip: 900, Bench.Kit.Job.Saw, (1, 500), (1, 350)));
        shift.AssertEndsExact();
    }

    [TestMethod]
    [DataRow((int)Step.Measuring)]
    [DataRow((int)Step.Clamping)]
    [DataRow((int)Step.Retracting)]
    [DataRow((int)Step.Ejecting)]
    public void A_flash_that_fails_stops_the_machine_and_loses_nothing(int step)
    {
        using Shift shift = Bench.Start();
        shift.RunUntil(() => shift.Wanted() < 4);
        shift.RunUntil((Step)step);

        shift.Flash.IsBroken = true;
        shift.WaitUntilStanding();
        shift.Flash.IsBroken = false;

        Assert.AreEqual(Fault.FlashFailed, shift.Shop.Controller.Fault);
        shift.AssertEndsExact();
    }

    [TestMethod]
    public void Settings_out_of_range_or_at_odds_are_named()
    {
        Assert.IsNull(new Settings().FindProblem());
        Assert.StartsWith("settle_ms", new Settings { [Setting.SettleMs] = 0 }.FindProblem());
        Assert.StartsWith("tolerance_mm", new Settings { [Setting.CountsPerMetre] = 2_000 }.FindProblem());
        Assert.StartsWith("far_limit_mm", new Settings { [Setting.FarLimitNm] = 6_000_000_000 }.FindProblem());
        Assert.StartsWith("clamp_ms", new Settings { [Setting.ClampMs] = 2_000 }.FindProblem());
    }

    [TestMethod]
    public void Flash_written_by_version_1_takes_its_order_up_again()
    {
        using Shift shift = Bench.Start();
        shift.Flash.Files.Keys.ToList().ForEach(shift.Flash.Delete);
        foreach (string path in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Samples", "flash-v1")))
        {
            byte[] bytes = File.ReadAllBytes(path);
            shift.Flash.Append(Path.GetFileName(path), bytes, 0, bytes.Length);
        }

        Restart(shift);
        Setup setup = shift.Shop.Firmware.Setup;

        Assert.AreEqual((Fault.None, MachineState.Paused), (shift.Shop.Controller.Fault, shift.Shop.Controller.State));
        Assert.AreEqual((1_300_000_000, 1), (setup.Settings[Setting.BladeNm], setup.Settings[Setting.ContinuousFeed]));
        Assert.AreEqual((1, 2, Holding.Piece), (setup.Progress.Order.TotalWanted, setup.Progress.Strips, setup.Progress.Holding));
    }

    private static string FileOf(Shift shift, string stem) => shift.Flash.Files.Keys.Single(name => name.StartsWith(stem, StringComparison.Ordinal));

    private static void Restart(Shift shift)
    {
        shift.Shop.CutPower();
        shift.Shop.PowerUp();
        shift.Wait(400);
    }
}
