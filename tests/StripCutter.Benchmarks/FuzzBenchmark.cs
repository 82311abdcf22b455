using System.Globalization;
using StripCutter.Link.Tests;

namespace StripCutter.Benchmarks;

/// <summary>The tests' fuzzers, for a million inputs each.</summary>
internal static class FuzzBenchmark
{
    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(60);

    public static bool Run(string[] args)
    {
        int inputs = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 1_000_000;
        int seed = args.Length > 1 ? int.Parse(args[1], CultureInfo.InvariantCulture) : 1;
        using var frames = new FrameFuzzer(seed);
        return Survives("frames", frames, inputs) & Survives("tables", new TableFuzzer(seed), inputs);
    }

    private static bool Survives(string name, Fuzzer fuzzer, int inputs)
    {
        int done = 0;
        Task work = Task.Run(() =>
        {
            for (; done < inputs; Interlocked.Increment(ref done))
            {
                fuzzer.TryOne();
            }
        });
        for (int seen = -1; seen != Volatile.Read(ref done) && !work.IsCompleted; Task.WaitAny([work], Hang))
        {
            seen = Volatile.Read(ref done);
        }

        Console.WriteLine(work.IsCompletedSuccessfully
            ? $"{name}: {done:N0} inputs, at most {fuzzer.MostBytes:N0} bytes allocated for one; {string.Join(", ", fuzzer.Outcomes.Select(outcome => $"{outcome.Key} {outcome.Value:N0}"))}"
            : $"{name}: input {done:N0} {(work.IsFaulted ? $"failed: {work.Exception.InnerException}" : "hangs")}");
        return work.IsCompletedSuccessfully;
    }
}
