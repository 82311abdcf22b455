namespace StripCutter.Planning.Bounds;

/// <summary>
/// For every total of pitches, the blanks of greatest worth that add up to it. Totals are counted in rows as long as the
/// pitches' common divisor, which is exact. If that gives too many rows they are made longer and pitches are rounded
/// down, so that no true pattern is missed.
/// </summary>
internal sealed class Knapsack
{
    private const int MostCells = 1 << 23;
    private const int FewestRows = 1 << 12;
    private const int MostRows = 1 << 17;

    // Batches of 1, 2, 4 and so on can make up every count.
    private readonly List<(int Size, int Count, int Rows)> _batches = [];
    private readonly Step[][] _steps;

    public Knapsack(IReadOnlyList<long> pitchesNm, IReadOnlyList<int> quantities, long roomNm)
    {
        int[] most = [.. quantities.Select((quantity, size) => (int)Math.Min(quantity, roomNm / pitchesNm[size]))];
        int[] sizes = [.. Enumerable.Range(0, most.Length).Where(size => most[size] > 0)];
        long reachNm = Math.Min(roomNm, sizes.Sum(size => most[size] * pitchesNm[size]));
        int mostRows = Math.Clamp(MostCells / sizes.Sum(size => int.Log2(most[size]) + 1), FewestRows, MostRows);
        long divisorNm = sizes.Select(size => pitchesNm[size]).Aggregate(Arithmetic.CommonDivisor);
        RowNm = divisorNm * ((reachNm / divisorNm / mostRows) + 1);
        Worths = new double[(reachNm / RowNm) + 1];

        double worstShare = sizes.Max(size => (double)(pitchesNm[size] % RowNm) / pitchesNm[size]);
        RoundingNm = Math.Min((long)Math.Ceiling(worstShare * reachNm), sizes.Sum(size => most[size] * (pitchesNm[size] % RowNm)));
        foreach (int size in sizes)
        {
            for (int count = 1, left = most[size]; left > 0; left -= count, count *= 2)
            {
                _batches.Add((size, Math.Min(count, left), (int)(Math.Min(count, left) * (pitchesNm[size] / RowNm))));
            }
        }

        _steps = [.. _batches.Select(_ => new Step[Worths.Length])];
    }

    private enum Step : byte
    {
        Skip,
        Add,
        Begin,
    }

    public long RowNm { get; }

    /// <summary>The most by which a pattern can be longer than its row.</summary>
    public long RoundingNm { get; }

    /// <summary>By row, the best worth of one blank or more; negative infinity if none add up to it.</summary>
    public double[] Worths { get; }

    public long Cells => (long)_batches.Count * Worths.Length;

    public void Solve(double[] worthOfSize)
    {
        double[] worths = Worths;
        Array.Fill(worths, double.NegativeInfinity);
        foreach ((int batch, (int size, int count, int rows)) in _batches.Index())
        {
            Step[] steps = _steps[batch];
            double worth = count * worthOfSize[size];
            for (int row = worths.Length - 1; row >= rows; row--)
            {
                double with = worths[row - rows] + worth;
                steps[row] = with > worths[row] ? Step.Add : Step.Skip;
                worths[row] = double.MaxNative(worths[row], with);
            }

            if (worth > worths[rows])
            {
                (worths[rows], steps[rows]) = (worth, Step.Begin);
            }
        }
    }

    /// <summary>Adds the blanks of a row's pattern, so many times over, to a count for each size.</summary>
    public void AddPattern(int row, double times, double[] counts)
    {
        for (int batch = _batches.Count - 1; row >= 0; batch--)
        {
            Step step = _steps[batch][row];
            if (step != Step.Skip)
            {
                counts[_batches[batch].Size] += times * _batches[batch].Count;
                row = step == Step.Begin ? -1 : row - _batches[batch].Rows;
            }
        }
    }
}
