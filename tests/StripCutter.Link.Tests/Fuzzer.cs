using StripCutter.Core.Storage;

namespace StripCutter.Link.Tests;

/// <summary>Makes seeded inputs, one at a time, and throws if the firmware mishandles one. The benchmarks run it for longer.</summary>
internal abstract class Fuzzer(int seed)
{
    private static readonly int[] EdgeValues = [0, 1, -1, 2, 255, 1020, 1024, 65_535, 65_536, 1 << 20, 1_000_000, int.MaxValue, int.MinValue];

    /// <summary>How often each kind of result came.</summary>
    public SortedDictionary<string, int> Outcomes { get; } = [];

    /// <summary>The most that the firmware allocated for one input.</summary>
    public long MostBytes { get; private set; }

    protected Random Random { get; } = new(seed);

    public abstract void TryOne();

    protected static void Require(bool isSo, string promise)
    {
        if (!isSo)
        {
            throw new InvalidOperationException($"Broken: {promise}.");
        }
    }

    protected void Count(string outcome) => Outcomes[outcome] = Outcomes.GetValueOrDefault(outcome) + 1;

    protected void WithinAllocation(long mostBytes, Action work)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        MostBytes = Math.Max(MostBytes, GC.GetAllocatedBytesForCurrentThread() - before);
        Require(MostBytes <= mostBytes, $"at most {mostBytes} bytes are allocated, not {MostBytes}");
    }

    protected byte[] Noise(int count)
    {
        byte[] bytes = new byte[count];
        Random.NextBytes(bytes);
        return bytes;
    }

    /// <summary>Changes a bit or a whole number, somewhere in a part of the bytes.</summary>
    protected void Mutate(byte[] bytes, int from, int count)
    {
        if (count < 4)
        {
            return;
        }

        int word = from + (4 * Random.Next(count / 4));
        switch (Random.Next(4))
        {
            case 0:
                bytes[from + Random.Next(count)] ^= (byte)(1 << Random.Next(8));
                break;
            case 1:
                LittleEndian.WriteInt32(bytes, word, EdgeValues[Random.Next(EdgeValues.Length)]);
                break;
            case 2:
                LittleEndian.WriteInt32(bytes, word, LittleEndian.ReadInt32(bytes, word) + Random.Next(-3, 4));
                break;
            default:
                Noise(4).CopyTo(bytes, word);
                break;
        }
    }
}
