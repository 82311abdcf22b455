using System.Globalization;
using StripCutter.Core.Faults;
using StripCutter.Planning;
using StripCutter.Simulator;

namespace StripCutter.Cli.Output;

/// <summary>An order cut on the simulated machine, with what the simulator saw of it.</summary>
internal static class ShiftView
{
    public static object Json(Job job, Shift shift) => new
    {
        Orders = new[] { OrderView.Json(job, shift.Account.ToOrder()) },
        Faults = shift.Shop.Faults.Select(fault => (int)fault),
        WorstLengthErrorMm = shift.Inspect().WorstErrorMm,
        Violations = shift.Shop.Saw.Watch.Violations.Count,
        shift.Inspect().BlanksOver,
        MachineSeconds = Math.Round(shift.Shop.Saw.NowMs / 1000, 2),
        shift.Shop.Firmware.Setup.Progress.Surprises,
    };

    public static void Print(Terminal terminal, Job job, Shift shift)
    {
        OrderView.Print(terminal, job, shift.Account.ToOrder(), job.Name);

        Inspection inspection = shift.Inspect();
        string count = inspection.BlanksOver == 0 ? "exactly the order" : $"{inspection.BlanksOver:+0;-0} blanks against the order";
        terminal.PrintFacts(
        [
            ("Simulated saw", $"{Duration(TimeSpan.FromMilliseconds(shift.Shop.Saw.NowMs))}, {Words.Count(shift.Shop.Saw.Watch.Violations.Count, "unsafe act")}"),
            ("Measured", string.Create(CultureInfo.InvariantCulture, $"{count}, worst length error {inspection.WorstErrorMm:0.00} mm")),
            .. shift.Shop.Faults.Select(fault => ($"Fault {(int)fault}", $"{FaultText.Cause(fault)} {FaultText.Remedy(fault)}")),
        ]);
        terminal.Print();
    }

    private static string Duration(TimeSpan time) =>
        time.TotalHours >= 1 ? $"{(int)time.TotalHours} h {time.Minutes} min" : $"{time.Minutes} min {time.Seconds} s";
}
