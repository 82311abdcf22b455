using System.Globalization;
using StripCutter.Firmware.Tests;

namespace StripCutter.Benchmarks;

/// <summary>Many seeded orders on the simulated machine, with every disturbance on.</summary>
internal static class SoakBenchmark
{
    public static bool Run(string[] args)
    {
        int orders = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 1000;
        RandomOrders.Outcome[] outcomes = [.. Enumerable.Range(0, orders).AsParallel().Select(RandomOrders.Cut)];
        RandomOrders.Outcome[] bad = [.. outcomes.Where(outcome => !outcome.IsFlawless)];

        Console.WriteLine($"orders                  {outcomes.Length}");
        Console.WriteLine($"blanks                  {outcomes.Sum(outcome => outcome.Blanks)}");
        Console.WriteLine($"simulated hours         {outcomes.Sum(outcome => outcome.Seconds) / 3600:0.0}");
        Console.WriteLine($"worst length error      {outcomes.Max(outcome => outcome.WorstErrorMm):0.000} mm");
        Console.WriteLine($"orders not exact        {outcomes.Count(outcome => !outcome.IsExact)}");
        Console.WriteLine($"unsafe acts             {outcomes.Sum(outcome => outcome.UnsafeActs)}");
        Console.WriteLine($"orders with a fault     {outcomes.Count(outcome => outcome.Faults.Length > 0)}");
        Array.ForEach(bad, Console.WriteLine);
        return bad.Length == 0;
    }
}
