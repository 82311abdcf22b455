using StripCutter.Core.Cutting;

namespace StripCutter.Planning;

/// <summary>
/// Joins a job's labelled lines to the firmware's counts. Lines of one length share a size, and are made in the order
/// in which the job lists them, so a count alone says which label a blank gets.
/// </summary>
internal sealed class OrderSheet
{
    private readonly Blank[][] _lines;
    private readonly int[][] _madeAfterLine;

    public OrderSheet(Job job)
    {
        _lines = [.. job.Blanks.GroupBy(blank => blank.Length).OrderByDescending(size => size.Key).Select(size => size.ToArray())];
        _madeAfterLine = [.. _lines.Select(RunningTotals)];
        Lengths = [.. _lines.Select(lines => lines[0].Length)];
        Quantities = [.. _madeAfterLine.Select(totals => totals[^1])];
    }

    /// <summary>The length of each size, longest first.</summary>
    public IReadOnlyList<Length> Lengths { get; }

    public IReadOnlyList<int> Quantities { get; }

    public Order NewOrder() => new([.. Lengths.Select(length => length.Nanometres)], [.. Quantities]);

    /// <summary>The blank that comes off the saw when so many of its size have been made before it.</summary>
    public CutBlank BlankAfter(int size, int madeBefore)
    {
        int found = Array.BinarySearch(_madeAfterLine[size], madeBefore + 1);
        return new CutBlank(Lengths[size], _lines[size][found >= 0 ? found : ~found].Label);
    }

    /// <summary>The lines with blanks still to make, each with that quantity.</summary>
    public IEnumerable<Blank> StillWanted(Order order) =>
        from size in Enumerable.Range(0, _lines.Length)
        from line in _lines[size].Index()
        let wanted = Math.Min(line.Item.Quantity, _madeAfterLine[size][line.Index] - order.Made(size))
        where wanted > 0
        select line.Item with { Quantity = wanted };

    private static int[] RunningTotals(Blank[] lines)
    {
        int total = 0;
        return [.. lines.Select(line => total += line.Quantity)];
    }
}
