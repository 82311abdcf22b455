using StripCutter.Core.Cutting;

namespace StripCutter.Planning.Costing;

/// <summary>
/// For each size, the totals that wanted blanks of that size and shorter ones can add up to, as a row of bits. In a large
/// order these seldom change from one strip to the next, so a row is made again only when it has to be.
/// </summary>
internal sealed class ReachableTotals
{
    private const int WordBits = 64;

    private readonly int[] _pitches;
    private readonly int[] _mostThatFit;
    private readonly int[] _counted;
    private readonly ulong[][] _rows;

    public ReachableTotals(int[] pitches, int most)
    {
        Most = most;
        _pitches = pitches;
        _mostThatFit = [.. pitches.Select(pitch => most / pitch)];
        _counted = [.. pitches.Select(_ => -1)];
        _rows = [.. Enumerable.Range(0, pitches.Length + 1).Select(_ => new ulong[(most / WordBits) + 1])];
        _rows[^1][0] = 1;
    }

    public int Most { get; }

    public bool CanMake(int fromSize, int total) => ((_rows[fromSize][total / WordBits] >> total) & 1) != 0;

    /// <summary>The greatest total that the wanted blanks can make, up to a limit.</summary>
    public int GreatestUpTo(int limit)
    {
        int word = limit / WordBits;
        ulong bits = _rows[0][word] & (ulong.MaxValue >> (WordBits - 1 - (limit % WordBits)));
        if (bits == 0)
        {
            word = _rows[0].AsSpan(0, word).LastIndexOfAnyExcept(0UL);
            bits = _rows[0][word];
        }

        return (word * WordBits) + (int)ulong.Log2(bits);
    }

    public void Update(Order order)
    {
        bool hasChanged = false;
        for (int size = _pitches.Length - 1; size >= 0; size--)
        {
            int count = Math.Min(order.Wanted(size), _mostThatFit[size]);
            if (hasChanged |= count != _counted[size])
            {
                _counted[size] = count;
                _rows[size + 1].CopyTo(_rows[size], 0);

                // Batches of 1, 2, 4 and so on can make up every count.
                for (int batch = 1, left = count; left > 0; left -= batch, batch *= 2)
                {
                    AddToEach(_rows[size], Math.Min(batch, left) * _pitches[size]);
                }
            }
        }
    }

    private static void AddToEach(ulong[] row, int amount)
    {
        (int words, int bits) = Math.DivRem(amount, WordBits);

        // With many blanks every large total can be made, and those words have nothing to gain.
        for (int word = row.AsSpan().LastIndexOfAnyExcept(ulong.MaxValue); word >= words; word--)
        {
            ulong carried = word > words && bits > 0 ? row[word - words - 1] >> (WordBits - bits) : 0;
            row[word] |= (row[word - words] << bits) | carried;
        }
    }
}
