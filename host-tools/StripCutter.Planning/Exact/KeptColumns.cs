namespace StripCutter.Planning.Exact;

/// <summary>
/// The costs M(l, K) that are still needed. A column takes the place of the one a reach before it, whose last reader it
/// is. The longest rows are not kept, since no cut leaves so much.
/// </summary>
internal sealed class KeptColumns
{
    private readonly GridJob _job;
    private readonly Columns _columns;
    private readonly double[]?[] _costs;

    // A last blank needs no room for the blade, so row 0 is repeated this often before itself.
    private readonly int _padding;

    public KeptColumns(GridJob job, Columns columns)
    {
        _job = job;
        _columns = columns;
        _costs = new double[columns.Reach][];
        _padding = PaddingOf(job);
        RowCount = RowCountOf(job);

        Span<double> finished = Open(column: 0);
        for (int row = 0; row < finished.Length; row++)
        {
            finished[row] = -job.PieceValues[row];
        }

        Close(column: 0);
    }

    public int RowCount { get; }

    public static double Bytes(GridJob job, Columns columns) => columns.Reach * (((PaddingOf(job) + RowCountOf(job)) * (double)sizeof(double)) + 32);

    /// <summary>What finishing costs after cutting a size, for each row from the first that it fits.</summary>
    public ReadOnlySpan<double> AfterCutting(int column, int size) =>
        _costs[(column - _columns.Stride(size)) % _costs.Length].AsSpan(_padding + _job.Needs[size] - PitchOf(_job, size), _job.Rows - _job.Needs[size]);

    // Pinned, so that the collector never copies gigabytes that live to the end anyway.
    public Span<double> Open(int column) =>
        (_costs[column % _costs.Length] ??= GC.AllocateUninitializedArray<double>(_padding + RowCount, pinned: _costs.Length > 100)).AsSpan(_padding);

    public void Close(int column)
    {
        double[] costs = _costs[column % _costs.Length]!;
        Array.Fill(costs, costs[_padding], 0, _padding);
    }

    private static int PitchOf(GridJob job, int size) => Math.Min(job.Pitches[size], job.Rows - 1);

    private static int PaddingOf(GridJob job) => Math.Max(0, job.Needs.Select((need, size) => PitchOf(job, size) - need).Max());

    private static int RowCountOf(GridJob job) => job.Rows - PitchOf(job, job.Pitches.Length - 1);
}
