using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>
/// A law of strip lengths learned from strips that were measured. A length that came again and again stays as it is.
/// Any other strip stands for the lengths round it, as far as its nearest neighbours: a millimetre or two among
/// standard lengths measured with noise, and the whole gap among a few random ones.
/// </summary>
internal sealed class MeasuredStock
{
    /// <summary>The most lengths that the law has, besides that of the longest strip.</summary>
    public const int MostLengths = 400;

    private const int Neighbours = 2;

    public MeasuredStock(IReadOnlyList<Length> strips, Length gridStep)
    {
        long[] sortedNm = [.. strips.Select(strip => strip.Nanometres).Order()];
        int often = Math.Max(Neighbours + 1, (sortedNm.Length / (MostLengths / 2)) + 1);
        StockLength[] standard = [.. strips.CountBy(strip => strip).Where(same => same.Value >= often).Select(same => new StockLength(same.Key, same.Value))];
        HashSet<long> standardNm = [.. standard.Select(strip => strip.Length.Nanometres)];
        Reach[] reaches = [.. Enumerable.Range(0, sortedNm.Length).Where(index => !standardNm.Contains(sortedNm[index])).Select(index => ReachOf(sortedNm, index))];

        Strips = sortedNm.Length;
        SmoothedStrips = reaches.Count(reach => reach.ToNm > reach.FromNm);
        Law = [.. standard.Concat(Spread(reaches, MostLengths - standard.Length, new Grid(gridStep), sortedNm))
            .GroupBy(strip => strip.Length, (length, same) => new StockLength(length, same.Sum(strip => strip.Weight)))
            .OrderBy(strip => strip.Length)];
    }

    public int Strips { get; }

    /// <summary>How many of the strips stand for a span of lengths.</summary>
    public int SmoothedStrips { get; }

    /// <summary>Weighted in strips.</summary>
    public IReadOnlyList<StockLength> Law { get; }

    // The span is centred on the strip, so that the mean length stays, but never passes what was seen:
    // a plan must not wait for a strip longer than any that came.
    private static Reach ReachOf(long[] sortedNm, int index)
    {
        long nm = sortedNm[index];
        long[] near = sortedNm[Math.Max(0, index - Neighbours)..Math.Min(sortedNm.Length, index + Neighbours + 1)];
        long radiusNm = near.Select(other => Math.Abs(other - nm)).Order().Take(Neighbours + 1).Last();
        return new Reach(Math.Max(sortedNm[0], nm - radiusNm), Math.Min(sortedNm[^1], nm + radiusNm));
    }

    // Lengths of equal weight, not of equal spacing, keep the law small without blurring a tight cluster.
    private static IEnumerable<StockLength> Spread(Reach[] reaches, int count, Grid grid, long[] sortedNm)
    {
        if (reaches.Length == 0)
        {
            yield break;
        }

        int pointsEach = Math.Max(1, 16 * count / reaches.Length);
        long[] pointsNm = [.. reaches.SelectMany(reach => reach.Points(pointsEach)).Order()];
        for (int slice = 0; slice < count; slice++)
        {
            // The longest strip stays, so that every blank which fits it can still be planned.
            long nm = pointsNm[(int)((slice + 0.5) * pointsNm.Length / count)];
            bool isLongest = slice == count - 1 && reaches[^1].ToNm == sortedNm[^1];
            long keptNm = isLongest ? sortedNm[^1] : Math.Max(sortedNm[0], grid.LengthOf(grid.Down(nm)).Nanometres);
            yield return new StockLength(new Length(keptNm), (double)reaches.Length / count);
        }
    }

    private readonly record struct Reach(long FromNm, long ToNm)
    {
        public IEnumerable<long> Points(int count)
        {
            for (int point = 0; point < count; point++)
            {
                yield return FromNm + ((ToNm - FromNm) * ((2 * point) + 1) / (2 * count));
            }
        }
    }
}
