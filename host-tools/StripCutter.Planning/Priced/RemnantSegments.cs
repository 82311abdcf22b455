using StripCutter.Core.Cutting;
using StripCutter.Core.Priced;
using StripCutter.Planning.Bounds;

namespace StripCutter.Planning.Priced;

/// <summary>
/// The remnant's curve as the search wants it: by the room that a pattern leaves spare, in few segments, and less the
/// straight line that the shortest remnants follow. Every pattern of a piece loses the same by that line, provided
/// that it comes off the blanks' worths too.
/// </summary>
internal sealed class RemnantSegments
{
    public RemnantSegments(Job job, Length longestStrip)
    {
        SawRules rules = job.CreateRules();
        long leastNm = -rules.RoomNm(0);
        Stretch[] stretches = [.. Stretch.Of(Simplified(job.RemnantValue)).Where(stretch => stretch.ToNm > Math.Max(leastNm, 0))];
        Stretch scrap = stretches[0];
        ScrapPerNm = scrap.ValuePerNm;
        Segments = [.. stretches.Skip(1).Select(stretch =>
            (Math.Max(0, stretch.FromNm - leastNm), stretch.At(stretch.FromNm) - scrap.At(stretch.FromNm), stretch.ValuePerNm - scrap.ValuePerNm))];

        // A straight segment has its best rate at one of its ends.
        (long SpareNm, double Value)[] ends = [.. stretches
            .SelectMany(stretch => new[] { stretch.FromNm, stretch.ToNm }.Where(_ => stretch.FromNm <= longestStrip.Nanometres)
                .Select(endNm => Math.Clamp(endNm, 0, longestStrip.Nanometres))
                .Select(endNm => (endNm - leastNm, stretch.At(endNm) - scrap.At(endNm))))];
        BestPerNm = ends.Select(end => end.Value / Math.Max(1, end.SpareNm)).Append(0).Max();
        Spread = ends.Select(end => Math.Abs(end.Value)).Append(0).Max();
    }

    public double ScrapPerNm { get; }

    public IReadOnlyList<(long StartNm, double Value, double ValuePerNm)> Segments { get; }

    public double BestPerNm { get; }

    /// <summary>The furthest that any remnant of the stock is from the line.</summary>
    public double Spread { get; }

    /// <summary>Drops the point that matters least until few enough are left.</summary>
    private static Curve Simplified(Curve curve)
    {
        List<(Length Length, double Money)> points = [.. curve.Points];
        while (points.Count > PricedFormat.MaxRemnantSegments)
        {
            points.RemoveAt(Enumerable.Range(1, points.Count - 2).MinBy(AreaAt));
        }

        return new Curve(points);

        double AreaAt(int point) =>
            Math.Abs(new Curve(points[point - 1], points[point + 1]).At(points[point].Length) - points[point].Money)
            * (points[point + 1].Length - points[point - 1].Length).Nanometres;
    }
}
