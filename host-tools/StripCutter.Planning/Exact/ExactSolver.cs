namespace StripCutter.Planning.Exact;

/// <summary>The paper's problem P: fills the columns M(l, K) from the empty order upwards.</summary>
internal sealed class ExactSolver
{
    private readonly GridJob _job;
    private readonly Columns _columns;
    private readonly Offer[] _offers;

    // A ring: a column is overwritten once no later one can look back to it.
    private readonly double[][] _costs;

    public ExactSolver(GridJob job, Columns columns)
    {
        _job = job;
        _columns = columns;
        _offers = new Offer[job.Strips.Length];
        _costs = new double[columns.Reach + 1][];
        _costs[0] = [.. job.PieceValues.Select(value => -value)];
        CutCosts = new double[job.Rows];
    }

    /// <summary>The column that was solved last. The other properties describe it.</summary>
    public int Column { get; private set; }

    /// <summary>F(K): the expected cost with empty hands.</summary>
    public double EmptyHandedCost { get; private set; }

    /// <summary>cut(l, K) by row; infinity where nothing wanted fits.</summary>
    public double[] CutCosts { get; }

    /// <summary>Costs closer than this differ by rounding alone.</summary>
    public double TieMargin => 1e-12 * (Math.Abs(EmptyHandedCost) + _job.LargestValue);

    public static double MemoryBytes(int rows, Columns columns) => (columns.Reach + 1.0) * ((rows * sizeof(double)) + 32);

    /// <returns>False once the whole order has been solved.</returns>
    public bool TrySolveNextColumn()
    {
        if (Column == _columns.Count - 1)
        {
            return false;
        }

        Column++;
        FindCutCosts();
        for (int strip = 0; strip < _offers.Length; strip++)
        {
            _offers[strip] = OfferOf(_job.Strips[strip]);
        }

        EmptyHandedCost = StoppingProblem.Root(_offers);
        FillColumn();
        return true;
    }

    public bool IsWanted(int size) => _columns.Wanted(Column, size) > 0;

    /// <summary>M(l, K without one blank of this size), by row.</summary>
    public double[] CostsAfter(int size) => _costs[(Column - _columns.Stride(size)) % _costs.Length];

    /// <summary>Whether a strip of the law is cut rather than rejected whole. A tie goes to cutting.</summary>
    public bool Takes(int strip) => _offers[strip].IsTakenAt(EmptyHandedCost + TieMargin);

    private void FindCutCosts()
    {
        Array.Fill(CutCosts, double.PositiveInfinity);
        for (int size = 0; size < _columns.SizeCount; size++)
        {
            if (IsWanted(size))
            {
                double[] after = CostsAfter(size);
                int pitch = _job.Pitches[size];
                for (int row = _job.Needs[size]; row < CutCosts.Length; row++)
                {
                    CutCosts[row] = double.MinNative(CutCosts[row], after[Math.Max(0, row - pitch)]);
                }
            }
        }
    }

    private Offer OfferOf(GridStrip strip)
    {
        double takeCost = strip.Row < 0 ? double.PositiveInfinity : strip.Price + CutCosts[strip.Row];
        bool mustTake = !strip.MayReject && double.IsFinite(takeCost);
        return new Offer(strip.Probability, takeCost, mustTake ? double.PositiveInfinity : strip.RefuseCost);
    }

    private void FillColumn()
    {
        double[] costs = _costs[Column % _costs.Length] ??= new double[_job.Rows];
        for (int row = 0; row < costs.Length; row++)
        {
            double cut = CutCosts[row];
            bool mayReject = row < _job.RejectablePieceRows || double.IsInfinity(cut);
            costs[row] = mayReject ? double.MinNative(cut, EmptyHandedCost - _job.PieceValues[row]) : cut;
        }
    }
}
