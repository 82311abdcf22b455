namespace StripCutter.Link.Tests;

/// <summary>A bad line: now and then it drops a run of bytes, repeats one, or flips a bit.</summary>
internal sealed class LineNoise(int seed, int bytesPerMishap)
{
    private const int LongestRun = 40;

    private readonly Random _random = new(seed);

    public int Mishaps { get; private set; }

    public byte[] Damage(byte[] bytes)
    {
        List<byte> arrived = [];
        for (int at = 0; at < bytes.Length; at++)
        {
            arrived.Add(bytes[at]);
            if (_random.Next(bytesPerMishap) != 0)
            {
                continue;
            }

            Mishaps++;
            int run = _random.Next(1, LongestRun);
            switch (_random.Next(3))
            {
                case 0:
                    at += run;
                    break;
                case 1:
                    arrived.AddRange(arrived.TakeLast(run).ToArray());
                    break;
                default:
                    arrived[^1] ^= (byte)(1 << _random.Next(8));
                    break;
            }
        }

        return [.. arrived];
    }
}
