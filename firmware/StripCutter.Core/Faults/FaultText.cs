namespace StripCutter.Core.Faults;

/// <summary>Each fault in words. A test holds docs/faults.md to these.</summary>
internal static class FaultText
{
    public static string Cause(Fault fault) => fault switch
    {
        Fault.SafetyCircuitOpen => "The safety circuit is open.",
        Fault.NoCounts => "The drive is on, but the encoder does not count.",
        Fault.WrongDirection => "The encoder counts against the drive's direction.",
        Fault.ImplausibleCounts => "The count jumped, changed with the drive off, or disagrees with the home switch or the piece that is left.",
        Fault.LimitHit => "The pusher reached the far limit.",
        Fault.ClampLate => "The clamp is late or out of place.",
        Fault.SawLate => "The saw is late or out of place.",
        Fault.EjectorLate => "The ejector is late or out of place.",
        Fault.SensorsDisagree => "The sensors contradict each other or the pusher's position.",
        Fault.GripLost => "The gripper did not grip, lost its piece, or did not let go.",
        Fault.PositionMissed => "The pusher did not reach its position, or find an edge, in the time and tries allowed.",
        Fault.StripTooLong => "The strip is too long for the machine: it blocks the photo-eye with the pusher at home.",
        Fault.CutInterrupted => "A saw stroke was interrupted.",
        Fault.StockMismatch => "The stock does not match the plan: far more whole strips in a row were rejected than it expects.",
        Fault.LoopStalled => "The control loop was held up for so long that the watchdog relay may have dropped.",
        Fault.NoTable => "The machine has no table.",
        Fault.TableDamaged => "The table is damaged.",
        Fault.TableUnfit => "The table allows less kerf, trim or grip than this machine needs.",
        Fault.SettingsDamaged => "The stored settings are damaged, or from newer firmware.",
        Fault.JournalDamaged => "The record of the order's progress is damaged, or from newer firmware.",
        Fault.FlashFailed => "The flash could not be read or written.",
        Fault.Unexpected => "The firmware met an error that it did not expect.",
        _ => "The fault is from newer firmware.",
    };

    public static string Remedy(Fault fault) => fault switch
    {
        Fault.SafetyCircuitOpen => "Close the guard, release the emergency stop, reset the safety relay, and press start.",
        Fault.NoCounts => "Clear any jam, check the encoder's cable and coupling, and press start.",
        Fault.WrongDirection => "Check the drive's wiring and the setting encoder_reversed, and press start.",
        Fault.ImplausibleCounts => "Measure the blanks from the last strip, and have any wrong ones ordered again. Check the encoder, its cable and the brake, and press start.",
        Fault.LimitHit => "Check the limit switch and the settings blade_mm and far_limit_mm, and press start.",
        Fault.ClampLate => "Check the air supply, the clamp and its sensors, and press start.",
        Fault.SawLate => "Check the blade, the air supply and the saw's sensors, and press start.",
        Fault.EjectorLate => "Clear the reject chute, check the ejector's sensor, and press start.",
        Fault.SensorsDisagree => "Clean the photo-eye, check the clamp, saw and home sensors and their cables, and press start.",
        Fault.GripLost => "Take out any loose piece, check the gripper, and press start.",
        Fault.PositionMissed => "Clean the photo-eye, check the drive, its brake and its slow speed, and press start.",
        Fault.StripTooLong => "Press start, and when the pusher has stopped, press reject.",
        Fault.CutInterrupted => "Scrap the blank at the blade, remove the notched piece, and press start. The blank will be made again.",
        Fault.StockMismatch => "Load the planned stock and press start, or plan again for this stock.",
        Fault.LoopStalled => "Press start. If the fault returns, have the loop's timing checked as at commissioning.",
        Fault.NoTable => "Upload a table.",
        Fault.TableDamaged => "Press start to try again. If the fault returns, count the blanks made, or read them from the log, and upload a table for the rest.",
        Fault.TableUnfit => "Plan again with the machine's saw figures, or correct its settings.",
        Fault.SettingsDamaged => "Restore the settings from a saved copy.",
        Fault.JournalDamaged => "Count the blanks made, and upload a table for the rest.",
        Fault.FlashFailed => "Press start to try again. If the fault returns, replace the board.",
        Fault.Unexpected => "Press start. If the fault returns, report it with the machine's log.",
        _ => "Update StripCutter on this computer.",
    };
}
