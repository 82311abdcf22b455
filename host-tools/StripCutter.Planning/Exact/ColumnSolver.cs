namespace StripCutter.Planning.Exact;

/// <summary>Solves one column M(l, K) from those with a blank less. Each thread has its own.</summary>
internal sealed class ColumnSolver(GridJob job, Columns columns, KeptColumns kept)
{
    private readonly Offer[] _offers = new Offer[job.Strips.Length];
    private readonly List<int> _wantedSizes = [];

    /// <summary>The column that was solved last. The other properties describe it.</summary>
    public int Column { get; private set; }

    public IReadOnlyList<int> WantedSizes => _wantedSizes;

    /// <summary>The first row that anything wanted fits.</summary>
    public int FirstCutRow { get; private set; }

    /// <summary>F(K): the expected cost with empty hands.</summary>
    public double EmptyHandedCost { get; private set; }

    /// <summary>cut(l, K) by row; infinity where nothing wanted fits.</summary>
    public double[] CutCosts { get; } = new double[job.Rows];

    /// <summary>Costs closer than this differ by rounding alone.</summary>
    public double TieMargin => 1e-12 * (Math.Abs(EmptyHandedCost) + job.LargestValue);

    public void Solve(int column)
    {
        Column = column;
        FindCutCosts();
        for (int strip = 0; strip < _offers.Length; strip++)
        {
            _offers[strip] = job.Strips[strip].OfferAt(CutCosts);
        }

        EmptyHandedCost = StoppingProblem.Root(_offers);
    }

    /// <summary>Stores the column for later ones. After this, <see cref="AfterCutting"/> no longer holds.</summary>
    public void Keep()
    {
        Span<double> costs = kept.Open(Column);
        int mustCutFrom = Math.Min(Math.Max(FirstCutRow, job.RejectablePieceRows), costs.Length);
        Rows.CutOrReject(costs[..mustCutFrom], CutCosts, EmptyHandedCost, job.PieceValues);
        CutCosts.AsSpan(mustCutFrom..costs.Length).CopyTo(costs[mustCutFrom..]);
        kept.Close(Column);
    }

    /// <summary>What finishing costs after cutting a size from a row that it fits, and from each row after it.</summary>
    public ReadOnlySpan<double> AfterCutting(int size, int row) => kept.AfterCutting(Column, size)[(row - job.Needs[size])..];

    /// <summary>Whether a strip of the law is cut rather than rejected whole. A tie goes to cutting.</summary>
    public bool Takes(int strip) => _offers[strip].IsTakenAt(EmptyHandedCost + TieMargin);

    private void FindCutCosts()
    {
        _wantedSizes.Clear();
        for (int size = 0; size < columns.SizeCount; size++)
        {
            if (columns.Wanted(Column, size) > 0)
            {
                _wantedSizes.Add(size);
            }
        }

        FirstCutRow = job.Needs[_wantedSizes[^1]];
        Array.Fill(CutCosts, double.PositiveInfinity, 0, FirstCutRow);
        kept.AfterCutting(Column, _wantedSizes[^1]).CopyTo(CutCosts.AsSpan(FirstCutRow));
        for (int i = _wantedSizes.Count - 2; i >= 0; i--)
        {
            Rows.Lower(CutCosts.AsSpan(job.Needs[_wantedSizes[i]]), kept.AfterCutting(Column, _wantedSizes[i]));
        }
    }
}
