namespace StripCutter.Jobs;

/// <summary>
/// The span of lengths that each measured strip stands for. Strips that crowd together more than chance explains are
/// a standard length with noise, and reach only to their neighbours. The others are random, and reach far.
/// </summary>
internal sealed class StripSpans
{
    // Strips are close within this share of the whole range.
    private const double Close = 0.01;

    private static readonly Comparer<long> NeverEqual = Comparer<long>.Create((item, value) => item < value ? -1 : 1);

    private readonly long[] _sortedNm;
    private readonly long _closeNm;
    private readonly bool[] _isCrowded;
    private readonly long _randomRadiusNm;

    public StripSpans(long[] sortedNm)
    {
        long rangeNm = sortedNm[^1] - sortedNm[0];
        double byChance = 2 * Close * (sortedNm.Length - 1);
        _sortedNm = sortedNm;
        _closeNm = (long)(Close * rangeNm);
        _isCrowded = [.. sortedNm.Select(nm => CountBelow(nm + _closeNm + 1) - CountBelow(nm - _closeNm) - 1 > byChance + (2 * Math.Sqrt(byChance)))];

        // A few lone strips among many crowds are rarer standard lengths. Otherwise the span shrinks as a histogram's bins do.
        int lone = _isCrowded.Count(isCrowded => !isCrowded);
        _randomRadiusNm = lone > CountCrowds() ? (long)(rangeNm / Math.Cbrt(sortedNm.Length)) : 0;
    }

    public long RadiusNm(int index)
    {
        long[] near = _sortedNm[Math.Max(0, index - 2)..Math.Min(_sortedNm.Length, index + 3)];
        long toNeighboursNm = near.Select(nm => Math.Abs(nm - _sortedNm[index])).Where(gapNm => gapNm <= _closeNm).Max();
        return _isCrowded[index] ? toNeighboursNm : Math.Max(toNeighboursNm, _randomRadiusNm);
    }

    /// <summary>Even steps over a strip's span, mirrored at the shortest and longest strips: a plan must not wait for what never came.</summary>
    public IEnumerable<long> PointsNm(int index, int count)
    {
        long radiusNm = RadiusNm(index);
        return Enumerable.Range(0, count)
            .Select(point => _sortedNm[index] - radiusNm + (radiusNm * ((2 * point) + 1) / count))
            .Select(nm => nm < _sortedNm[0] ? (2 * _sortedNm[0]) - nm : nm > _sortedNm[^1] ? (2 * _sortedNm[^1]) - nm : nm);
    }

    private int CountCrowds()
    {
        long[] crowdedNm = [.. _sortedNm.Where((_, index) => _isCrowded[index])];
        return crowdedNm.Where((nm, index) => index == 0 || nm - crowdedNm[index - 1] > _closeNm).Count();
    }

    // The comparer never finds its value, so the search ends where that value would go first.
    private int CountBelow(long nm) => ~Array.BinarySearch(_sortedNm, nm, NeverEqual);
}
