using StripCutter.Core.Control;
using StripCutter.Core.Faults;
using StripCutter.Core.Hardware;
using StripCutter.Planning;
using StripCutter.Simulator;
using StripCutter.Simulator.Machine;

namespace StripCutter.Firmware.Tests;

/// <summary>Faults of the machine, provoked through its pins. <see cref="StorageFaultTests"/> has those of the flash.</summary>
[TestClass]
public sealed class FaultTests
{
    private static readonly Dictionary<string, (Step Step, Action<Workshop> Break, Fault[] Faults)> Defects = new()
    {
        ["emergency stop at speed"] = (Step.Measuring, shop => shop.Saw.IsEmergencyStopped = true, [Fault.SafetyCircuitOpen]),
        ["emergency stop in a stroke"] = (Step.Sawing, shop => shop.Saw.IsEmergencyStopped = true, [Fault.SafetyCircuitOpen, Fault.CutInterrupted]),
        ["emergency stop as the saw returns"] = (Step.Retracting, shop => shop.Saw.IsEmergencyStopped = true, [Fault.SafetyCircuitOpen, Fault.CutInterrupted]),
        ["jam"] = (Step.Feeding, shop => shop.Saw.Carriage.IsJammed = true, [Fault.NoCounts]),
        ["dead encoder"] = (Step.Homing, shop => shop.Counter.IsDead = true, [Fault.NoCounts]),
        ["swapped encoder"] = (Step.Feeding, shop => shop.Counter.IsSwapped = true, [Fault.WrongDirection]),
        ["count that leaps"] = (Step.Feeding, shop => shop.Counter.Add(12_000), [Fault.ImplausibleCounts]),
        ["count that drifts on the way home"] = (Step.Ejecting, shop => shop.Counter.Add(40), [Fault.ImplausibleCounts]),
        ["count that would run past home"] = (Step.Ejecting, shop => shop.Counter.Add(10_000), [Fault.ImplausibleCounts]),
        ["pusher shifted as the clamp closes"] = (Step.Clamping, shop => shop.Counter.Add(20), [Fault.ImplausibleCounts]),
        ["loop that stalls in a stroke"] = (Step.Sawing, shop => shop.Clock.Pass(1100), [Fault.LoopStalled, Fault.CutInterrupted]),
        ["photo-eye that chatters"] = (Step.Measuring, shop => shop.Wiring.Chattering = Inputs.BeamBlocked, [Fault.PositionMissed]),
        ["far limit"] = (Step.Feeding, shop => shop.Wiring.StuckHigh = Inputs.FarLimit, [Fault.LimitHit]),
        ["clamp that does not close"] = (Step.Feeding, shop => shop.Saw.Clamp.IsStuck = true, [Fault.ClampLate]),
        ["clamp that does not open"] = (Step.Sawing, shop => shop.Saw.Clamp.IsStuck = true, [Fault.ClampLate]),
        ["clamp sensor lost in a stroke"] = (Step.Sawing, shop => shop.Wiring.StuckLow = Inputs.ClampClosed, [Fault.ClampLate, Fault.CutInterrupted]),
        ["saw that stalls"] = (Step.Clamping, shop => shop.Saw.Blade.BlockedAt = 0.6, [Fault.SawLate, Fault.CutInterrupted]),
        ["saw that sticks out"] = (Step.Retracting, shop => shop.Saw.Blade.IsStuck = true, [Fault.SawLate, Fault.CutInterrupted]),
        ["saw sensor lost while feeding"] = (Step.Feeding, shop => shop.Wiring.StuckLow = Inputs.SawRetracted, [Fault.SawLate]),
        ["ejector that does not move"] = (Step.Releasing, shop => shop.Saw.Ejector.IsStuck = true, [Fault.EjectorLate]),
        ["ejector that does not return"] = (Step.EjectorReturning, shop => shop.Saw.Ejector.IsStuck = true, [Fault.EjectorLate]),
        ["clamp both open and closed"] = (Step.Feeding, shop => shop.Wiring.StuckHigh = Inputs.ClampClosed, [Fault.SensorsDisagree]),
        ["blind photo-eye"] = (Step.Gripping, shop => shop.Wiring.StuckLow = Inputs.BeamBlocked, [Fault.SensorsDisagree]),
        ["piece torn from the gripper"] = (Step.Feeding, shop => shop.Saw.Lane.RemovePiece(), [Fault.GripLost]),
        ["gripper that does not close"] = (Step.Gripping, shop => shop.Saw.Gripper.IsStuck = true, [Fault.GripLost]),
        ["gripper that does not open"] = (Step.Releasing, shop => shop.Saw.Gripper.IsStuck = true, [Fault.GripLost]),
    };

    public static IEnumerable<string> DefectNames => Defects.Keys;

    [TestMethod]
    [DynamicData(nameof(DefectNames))]
    public void A_defect_stops_the_machine_safely_and_the_order_ends_exact_once_it_is_mended(string defect)
    {
        (Step step, Action<Workshop> breakIt, Fault[] faults) = Defects[defect];
        using Shift shift = Bench.Start();
        shift.RunUntil(() => shift.Wanted() < 4);
        shift.RunUntil(step);
        shift.Wait(step is Step.Feeding or Step.Measuring or Step.Sawing ? 250 : 0);

        breakIt(shift.Shop);
        shift.WaitUntil(() => shift.Shop.Controller.Fault != Fault.None);

        shift.AssertNothingMoves();
        Assert.AreEqual(Outputs.None, shift.Shop.Saw.Commanded & ~(Outputs.FaultLamp | Outputs.Heartbeat));
        shift.AssertEndsExact();
        shift.AssertFaults(faults);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Lost_counts_are_reported_even_if_a_stop_comes_before_the_next_homing(bool isPowerCut)
    {
        using Shift shift = Bench.Start();
        shift.RunUntil(() => shift.Shop.Saw.Lane.Offcuts.Count == 1 && shift.Shop.Controller.Step == Step.Feeding);
        shift.Shop.Counter.Add(200);
        shift.RunUntil(() => shift.Wanted() == 3);

        shift.Shop.Saw.IsEmergencyStopped = !isPowerCut;
        if (isPowerCut)
        {
            shift.Shop.CutPower();
        }

        shift.RunUntil(() => shift.Wanted() == 2);
        Assert.Contains(Fault.ImplausibleCounts, shift.Shop.Faults);
    }

    [TestMethod]
    public void One_spike_seen_by_two_turns_in_quick_succession_is_no_fault()
    {
        using Shift shift = Bench.Start(spec: MachineSpec.FitTo(Bench.Kit.Job) with { IsDisturbed = false });
        shift.RunUntil(Step.Feeding);

        shift.Shop.Wiring.StuckLow = Inputs.SafetyHealthy;
        shift.Shop.Firmware.Tick();
        shift.Shop.Clock.Pass(1);
        shift.Shop.Firmware.Tick();
        shift.Shop.Repair();

        shift.AssertEndsExact();
        shift.AssertFaults();
    }

    [TestMethod]
    public void Nothing_is_sawn_unless_the_photo_eye_sees_the_piece()
    {
        using Shift shift = Bench.Start();
        shift.RunUntil(Step.Feeding);
        shift.Shop.Wiring.StuckLow = Inputs.BeamBlocked;
        shift.WaitUntilStanding();

        Assert.IsEmpty(shift.Shop.Saw.Lane.Offcuts);
        shift.AssertEndsExact();
        shift.AssertFaults(Fault.SensorsDisagree);
    }

    [TestMethod]
    public void A_target_that_is_missed_again_and_again_is_given_up()
    {
        using Shift shift = Bench.Start();
        shift.RunUntil(Step.Feeding);
        int slipMs = 0;
        bool wasCreeping = false;
        shift.WaitUntil(() =>
        {
            // A failing brake: each creep runs on further than the last.
            bool isCreeping = (shift.Shop.Saw.Commanded & (Outputs.Forward | Outputs.Fast)) == Outputs.Forward;
            if (wasCreeping && !isCreeping)
            {
                shift.Shop.Saw.Carriage.Advance(ms: slipMs += 100, direction: 1, isFast: false);
            }

            wasCreeping = isCreeping;
            return shift.Shop.Controller.Step != Step.Feeding;
        });

        Assert.IsEmpty(shift.Shop.Saw.Lane.Offcuts);
        shift.AssertEndsExact();
        shift.AssertFaults(Fault.PositionMissed);
    }

    [TestMethod]
    public void A_strip_too_long_for_the_machine_is_rejected_by_the_operator()
    {
        using Shift shift = Bench.Start(firstStrips: [1100]);

        shift.AssertEndsExact();
        shift.AssertFaults(Fault.StripTooLong);
    }

    [TestMethod]
    public void The_wrong_stock_pauses_the_machine_and_start_goes_on()
    {
        using Shift shift = Bench.Start(firstStrips: [.. Enumerable.Repeat(300m, 12)]);
        shift.RunUntil(() => shift.Shop.Controller.Fault != Fault.None);

        Assert.AreEqual((MachineState.Paused, 10), (shift.Shop.Controller.State, shift.Shop.Saw.Lane.StripsLoaded));
        shift.AssertNothingMoves();
        shift.AssertEndsExact();
        shift.AssertFaults(Fault.StockMismatch);
    }

    [TestMethod]
    public void A_plan_that_expects_many_refusals_is_not_paused_by_them()
    {
        Job job = Bench.Kit.Job with { Stock = [new(Length.Mm(300), 9), new(Length.Mm(900))] };
        using Shift shift = Bench.Start(Planner.Plan(job), firstStrips: [.. Enumerable.Repeat(300m, 25), 900, 900]);

        shift.AssertEndsExact();
        shift.AssertFaults();
    }

    [TestMethod]
    public void An_unexpected_exception_takes_the_same_path()
    {
        using Shift shift = Bench.Start();
        int calls = 0;
        shift.Shop.Happened += (_, _, _) => _ = ++calls == 1 ? throw new InvalidOperationException() : 0;

        shift.AssertEndsExact();
        shift.AssertFaults(Fault.Unexpected);
    }

    [TestMethod]
    public void The_first_cause_stays_and_start_clears_nothing_while_a_cause_remains()
    {
        using Shift shift = Bench.Start();
        shift.RunUntil(Step.Feeding);
        shift.Shop.Saw.Carriage.IsJammed = true;
        shift.WaitUntilStanding();

        shift.Shop.Saw.IsEmergencyStopped = true;
        shift.Press(Inputs.StartButton);
        shift.Press(Inputs.RejectButton);
        Assert.AreEqual(Fault.NoCounts, shift.Shop.Controller.Fault);

        shift.Shop.Repair();
        shift.AssertNothingMoves();
        shift.Press(Inputs.StartButton);
        shift.WaitUntilStanding();

        Assert.AreEqual(MachineState.Paused, shift.Shop.Controller.State);
        Assert.AreEqual(0, shift.Shop.Saw.Carriage.PositionMm, 2);
        shift.AssertFaults(Fault.NoCounts);
    }

    [TestMethod]
    public void A_notched_piece_must_be_taken_out_before_anything_moves()
    {
        using Shift shift = Bench.Start();
        shift.Mishap = Mishap.All.Single(mishap => mishap.Name == "power-cut");
        shift.RunUntil(() => shift.Shop.Controller.Fault == Fault.CutInterrupted);

        shift.Shop.Press(Inputs.StartButton);
        shift.AssertNothingMoves();

        Assert.AreEqual(Fault.CutInterrupted, shift.Shop.Controller.Fault);
        shift.AssertEndsExact();
    }

    [TestMethod]
    public void The_fault_lamp_blinks_the_number()
    {
        using Shift shift = Bench.Start(firstStrips: [1100]);
        shift.RunUntil(() => shift.Shop.Controller.Fault == Fault.StripTooLong);
        string blinks = "";
        while (blinks.Length < 8)
        {
            double onAtMs = shift.Shop.Saw.NowMs;
            shift.WaitUntil(() => !shift.Shop.Saw.Commanded.HasFlag(Outputs.FaultLamp));
            double offAtMs = shift.Shop.Saw.NowMs;
            shift.WaitUntil(() => shift.Shop.Saw.Commanded.HasFlag(Outputs.FaultLamp));
            blinks += (offAtMs - onAtMs > 750 ? "-" : ".") + (shift.Shop.Saw.NowMs - offAtMs > 1500 ? " " : "");
        }

        Assert.AreEqual("-... -..", blinks);
    }

    [TestMethod]
    public void A_control_loop_that_hangs_stops_the_heartbeat_and_so_the_drive()
    {
        using Shift shift = Bench.Start();
        shift.RunUntil(() => shift.Shop.Controller.Step == Step.Homing && shift.Shop.Saw.Commanded.HasFlag(Outputs.Fast));

        shift.Shop.Clock.Pass(shift.Shop.Saw.Spec.WatchdogMs + 150);

        Assert.IsTrue(shift.Shop.Saw.Commanded.HasFlag(Outputs.Fast));
        Assert.AreEqual((Outputs.None, 0), (shift.Shop.Saw.Powered, shift.Shop.Saw.Carriage.SpeedMmPerS));
    }
}
