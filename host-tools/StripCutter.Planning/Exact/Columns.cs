namespace StripCutter.Planning.Exact;

/// <summary>Numbers the paper's sets K. A column's number has one digit for each size: how many are still wanted.</summary>
internal sealed class Columns
{
    private readonly int[] _quantities;
    private readonly int[] _strides;

    /// <param name="quantities">For each size; <see cref="CountFor"/> must give a number that fits an int.</param>
    public Columns(IReadOnlyList<int> quantities)
    {
        _quantities = [.. quantities];
        _strides = new int[_quantities.Length];

        // The largest quantity gets the highest digit, which keeps the reach short.
        foreach (int size in Enumerable.Range(0, SizeCount).OrderBy(size => _quantities[size]))
        {
            _strides[size] = Count;
            Count *= _quantities[size] + 1;
        }
    }

    public int Count { get; } = 1;

    public int SizeCount => _quantities.Length;

    /// <summary>The furthest back that any column looks.</summary>
    public int Reach => _strides.Max();

    /// <summary>The column with one blank less of a size lies this far back.</summary>
    public int Stride(int size) => _strides[size];

    public int Wanted(int column, int size) => column / _strides[size] % (_quantities[size] + 1);

    public int TotalWanted(int column) => Enumerable.Range(0, SizeCount).Sum(size => Wanted(column, size));

    public static double CountFor(IEnumerable<int> quantities) => quantities.Aggregate(1.0, (count, quantity) => count * (quantity + 1));
}
