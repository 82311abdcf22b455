using System.Collections;
using StripCutter.Core.Cutting;

namespace StripCutter.Planning.Costing;

/// <summary>The rule of thumb that cuts the wanted blanks that use most of each strip; the longest ones, in a tie.</summary>
internal sealed class BestFit(Job job) : IStrategy
{
    // Bounds the search's memory on the finest grids, at a cost far below a saw's tolerance.
    private const int MostSteps = 1 << 17;

    private readonly SawRules _rules = job.CreateRules();
    private readonly Grid _grid = SearchGrid(job);
    private readonly Queue<int> _pattern = new();

    public int Decide(long pieceNm, bool isNewStrip, Order order)
    {
        long usableNm = _rules.UsableNm(pieceNm, isNewStrip);
        if (isNewStrip)
        {
            FindPattern(_grid.Down(_rules.RoomNm(usableNm)), order);
        }

        // Off the grid, rounding can leave room for one more.
        return _pattern.TryDequeue(out int size) ? size : order.LongestThatFits(usableNm, _rules);
    }

    private static Grid SearchGrid(Job job)
    {
        long roomNm = job.CreateRules().RoomNm(job.Stock.Max(strip => strip.Length).Nanometres);
        return new Grid(new Length(job.GridStep.Nanometres * ((roomNm / job.GridStep.Nanometres / MostSteps) + 1)));
    }

    private void FindPattern(int room, Order order)
    {
        _pattern.Clear();
        if (room < 1)
        {
            return;
        }

        BitArray[] sums = SumsFromEachSizeOn(room, order);
        int left = room;
        while (!sums[0][left])
        {
            left--;
        }

        for (int size = 0; left > 0; size++)
        {
            int pitch = Pitch(order, size);
            int count = Math.Min(order.Wanted(size), left / pitch);
            while (!sums[size + 1][left - (count * pitch)])
            {
                count--;
            }

            for (; count > 0; count--, left -= pitch)
            {
                _pattern.Enqueue(size);
            }
        }
    }

    /// <summary>For each size, the totals that wanted blanks of that size and shorter ones can add up to.</summary>
    private BitArray[] SumsFromEachSizeOn(int room, Order order)
    {
        var sums = new BitArray[order.SizeCount + 1];
        sums[^1] = new BitArray(room + 1) { [0] = true };
        for (int size = order.SizeCount - 1; size >= 0; size--)
        {
            sums[size] = sums[size + 1];
            int pitch = Pitch(order, size);

            // Batches of 1, 2, 4 and so on can make up every count.
            for (int batch = 1, left = Math.Min(order.Wanted(size), room / pitch); left > 0; left -= batch, batch *= 2)
            {
                sums[size] = new BitArray(sums[size]).LeftShift(Math.Min(batch, left) * pitch).Or(sums[size]);
            }
        }

        return sums;
    }

    private int Pitch(Order order, int size) => _grid.Up(_rules.PitchNm(order.LengthNm(size)));
}
