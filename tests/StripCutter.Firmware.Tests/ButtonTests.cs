using StripCutter.Core.Configuration;
using StripCutter.Core.Control;
using StripCutter.Core.Hardware;
using StripCutter.Planning;
using StripCutter.Simulator;

namespace StripCutter.Firmware.Tests;

[TestClass]
public sealed class ButtonTests
{
    [TestMethod]
    public void Nothing_moves_at_power_up_even_with_both_buttons_held()
    {
        using Shift shift = Bench.Start();
        shift.RunUntil(() => shift.Wanted() == 3);
        shift.Shop.CutPower();
        shift.Shop.Press(Inputs.StartButton | Inputs.RejectButton, ms: 4_000);
        shift.Shop.PowerUp();

        shift.AssertNothingMoves(forMs: 8_000);
        Assert.AreEqual(3, shift.Wanted());
        Assert.IsTrue(shift.Shop.Saw.Commanded.HasFlag(Outputs.ReadyLamp));
    }

    [TestMethod]
    public void Each_strip_needs_its_own_press_made_while_it_lies_there()
    {
        using Shift shift = Bench.Start(configure: settings => settings[Setting.ContinuousFeed] = 0);
        shift.RunUntil(() => shift.Wanted() == 2);
        shift.WaitUntilStanding();

        shift.Press(Inputs.StartButton);
        shift.Operator.LoadStrip();
        shift.AssertNothingMoves();

        shift.Press(Inputs.StartButton);
        shift.WaitUntil(() => shift.IsComplete);
        shift.AssertEndsExact();
    }

    [TestMethod]
    public void In_continuous_feed_one_press_cuts_the_order()
    {
        using Shift shift = Bench.Start();
        shift.Wait(500);
        shift.Press(Inputs.StartButton);
        shift.WaitUntil(() =>
        {
            shift.Operator.LoadStrip();
            return shift.IsComplete;
        });

        shift.AssertEndsExact();
    }

    [TestMethod]
    public void Start_pauses_after_the_blank_in_work_and_resumes()
    {
        using Shift shift = Bench.Start();
        shift.RunUntil(Step.Feeding);

        shift.Press(Inputs.StartButton);
        shift.WaitUntilStanding();

        Assert.AreEqual((MachineState.Paused, 3), (shift.Shop.Controller.State, shift.Wanted()));
        shift.AssertNothingMoves();
        shift.AssertEndsExact();
        Assert.AreEqual(2, shift.Shop.Saw.Lane.StripsLoaded);
    }

    [TestMethod]
    [DataRow((int)Step.Measuring, 0)]
    [DataRow((int)Step.Feeding, 0)]
    [DataRow((int)Step.Sawing, 1)]
    public void Reject_ejects_the_piece_once_the_saw_is_clear_whatever_max_length_says(int step, int strokes)
    {
        using Shift shift = Bench.Start(Planner.Plan(Bench.Kit.Job with { MaxRejectLength = Length.Mm(50) }));
        shift.RunUntil((Step)step);

        shift.Press(Inputs.RejectButton);
        shift.WaitUntil(() => shift.Shop.Saw.Lane.Piece is null);

        Assert.HasCount(strokes, shift.Shop.Saw.Lane.Offcuts);
        shift.AssertEndsExact();
        Assert.AreEqual(3, shift.Shop.Firmware.Setup.Progress.Strips);
    }

    [TestMethod]
    public void Reject_in_a_pause_ejects_without_moving_the_pusher()
    {
        using Shift shift = Paused();
        double pusherMm = shift.Shop.Saw.Carriage.PositionMm;

        shift.Press(Inputs.RejectButton);
        shift.WaitUntilStanding();

        Assert.IsNull(shift.Shop.Saw.Lane.Piece);
        Assert.AreEqual(pusherMm, shift.Shop.Saw.Carriage.PositionMm);
        shift.AssertNothingMoves();
        shift.AssertEndsExact();
    }

    [TestMethod]
    public void Reject_held_makes_the_last_blank_again_and_only_once()
    {
        using Shift shift = Paused();
        shift.Shop.Saw.Lane.ScrapLastOffcut();

        shift.Hold(Inputs.RejectButton);
        shift.Hold(Inputs.RejectButton);

        Assert.AreEqual(4, shift.Wanted());
        Assert.IsNotNull(shift.Shop.Saw.Lane.Piece);
        shift.AssertEndsExact();
    }

    [TestMethod]
    public void The_very_last_blank_can_be_made_again_too()
    {
        using Shift shift = Bench.Start();
        shift.AssertEndsExact();
        shift.Shop.Saw.Lane.ScrapLastOffcut();

        shift.Hold(Inputs.RejectButton);

        Assert.AreEqual(1, shift.Wanted());
        shift.AssertEndsExact();
    }

    [TestMethod]
    public void A_complete_order_begins_again_only_when_start_is_held()
    {
        using Shift shift = Bench.Start();
        shift.AssertEndsExact();

        shift.Press(Inputs.StartButton);
        Assert.AreEqual(MachineState.Complete, shift.Shop.Controller.State);

        shift.Hold(Inputs.StartButton);
        Assert.AreEqual((MachineState.Idle, 4), (shift.Shop.Controller.State, shift.Wanted()));
        shift.AssertNothingMoves();
    }

    [TestMethod]
    public void A_piece_changed_by_hand_in_a_pause_is_measured_before_it_is_cut()
    {
        using Shift shift = Paused();
        shift.Shop.Saw.Lane.RemovePiece();
        shift.Wait(2_000);
        shift.Shop.Saw.Lane.Load(Length.Mm(880), shift.Shop.Saw.Carriage.PositionMm);

        shift.AssertEndsExact();
        Assert.AreEqual(Length.Mm(880), shift.Account.ToOrder().Strips[1].Length);
    }

    [TestMethod]
    public void A_new_table_moves_nothing_and_takes_over_the_piece_in_hand()
    {
        using Shift shift = Paused();

        shift.Shop.Install(Bench.PlanOf(strip: 900, new Saw(Length.Mm(3), Length.Mm(10)), (1, 200)));
        shift.AssertNothingMoves();
        shift.RunUntil(() => shift.IsComplete);

        Assert.AreEqual((1, 3), (shift.Shop.Saw.Lane.StripsLoaded, shift.Shop.Saw.Lane.Offcuts.Count));
        Assert.AreEqual(200, shift.Shop.Saw.Lane.Offcuts[^1].LengthMm, RandomOrders.ToleranceMm);
    }

    [TestMethod]
    public void A_strip_laid_down_before_an_upload_is_gripped_before_the_pusher_looks_for_home()
    {
        using Shift shift = Bench.Start(configure: settings => settings[Setting.ContinuousFeed] = 0);
        shift.RunUntil(() => shift.Shop.Saw.Lane.Piece is not null);

        shift.Shop.Install(Bench.Kit);

        shift.AssertEndsExact();
        shift.AssertFaults();
    }

    /// <summary>After the first blank, with the rest of the strip in hand.</summary>
    private static Shift Paused()
    {
        Shift shift = Bench.Start();
        shift.RunUntil(Step.Feeding);
        shift.Press(Inputs.StartButton);
        shift.WaitUntilStanding();
        return shift;
    }
}
