using System.Diagnostics;
using System.Numerics;
using StripCutter.Jobs;
using StripCutter.Planning;
using StripCutter.Planning.Exact;
using StripCutter.Planning.Tests;

namespace StripCutter.Benchmarks;

/// <summary>Times the exact solver, the scalar solver and a plain copy of memory, in one run.</summary>
internal static class ExactBenchmark
{
    private const int Rounds = 2;
    private const double Gigabyte = 1e9;

    /// <returns>Whether both solvers gave the same costs and verdicts, bit for bit.</returns>
    public static bool Run(string[] args)
    {
        Job job = JobFile.Load(args[0]);
        var grid = new GridJob(job);
        var columns = new Columns(new OrderSheet(job).Quantities);
        Console.WriteLine($"{columns.Count:N0} columns of {grid.Rows:N0} rows; {Environment.ProcessorCount} cores, vectors of {Vector<double>.Count} numbers; best of {Rounds}");

        var tuned = Time(() => Digest(new ExactSolver(grid, columns).Solve(progress: null, default)));
        long peakBytes = Process.GetCurrentProcess().PeakWorkingSet64;
        var scalar = Time(() => Digest(new ScalarSolver(grid, columns).Solve()));
        double trafficBytes = TrafficBytes(grid, columns);

        Console.WriteLine($"tuned   {tuned.Seconds,6:F2} s, {tuned.CpuSeconds,6:F2} s of processor, optimum {tuned.Result.Optimum:F6}, peak memory {ByteSize.Show(peakBytes)}");
        Console.WriteLine($"scalar  {scalar.Seconds,6:F2} s, {scalar.CpuSeconds,6:F2} s of processor, optimum {scalar.Result.Optimum:F6}");
        Console.WriteLine($"The tuned solver is {scalar.Seconds / tuned.Seconds:F1} times as fast, and its results {(tuned.Result == scalar.Result ? "are identical" : "DIFFER")}.");
        Console.WriteLine($"It reads and writes {trafficBytes / Gigabyte:F1} GB of kept columns, at {trafficBytes / Gigabyte / tuned.Seconds:F1} GB/s.");
        Console.WriteLine($"A plain copy of as much memory as it keeps, on all cores, reads and writes {CopyRate(KeptColumns.Bytes(grid, columns)) / Gigabyte:F1} GB/s.");
        return tuned.Result == scalar.Result;
    }

    private static (double Optimum, int Hash) Digest(IEnumerable<SolvedColumn> columns) => columns.Aggregate(
        (Optimum: 0.0, Hash: 0),
        (digest, column) => (column.EmptyHandedCost, column.Runs.Aggregate(HashCode.Combine(digest, column.TakeChance), HashCode.Combine)));

    /// <summary>Each column reads one earlier column for each wanted size, and is written once.</summary>
    private static double TrafficBytes(GridJob grid, Columns columns)
    {
        double RowsOf(int column) => grid.Rows - grid.Pitches[^1] + grid.Needs.Where((_, size) => columns.Wanted(column, size) > 0).Sum(need => grid.Rows - need);
        return sizeof(double) * Enumerable.Range(1, columns.Count - 1).Sum(RowsOf);
    }

    private static double CopyRate(double bytes)
    {
        int cores = Environment.ProcessorCount;
        byte[][] halves = [.. Enumerable.Range(0, 2 * cores).Select(_ => new byte[(int)(bytes / 2 / cores)])];
        Array.ForEach(halves, half => Array.Fill(half, (byte)1));
        return bytes / Time(() => Parallel.For(0, cores, core => halves[core].CopyTo(halves[cores + core], 0))).Seconds;
    }

    private static (T Result, double Seconds, double CpuSeconds) Time<T>(Func<T> work) => Enumerable.Range(0, Rounds).Select(_ =>
    {
        GC.Collect();
        TimeSpan cpu = Environment.CpuUsage.TotalTime;
        var watch = Stopwatch.StartNew();
        return (Result: work(), Seconds: watch.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds);
    }).MinBy(round => round.Seconds);
}
