namespace StripCutter.Planning.Bounds;

/// <summary>A straight stretch of the remnant's curve, with both its ends.</summary>
internal readonly record struct Stretch(long FromNm, long ToNm, double ValueAtZero, double ValuePerNm)
{
    private const long FarNm = long.MaxValue / 4;

    public double At(long lengthNm) => ValueAtZero + (ValuePerNm * lengthNm);

    /// <summary>The whole curve. Below zero it is level, since a last blank needs no room for the blade.</summary>
    public static IEnumerable<Stretch> Of(Curve curve)
    {
        var points = curve.Points;
        if (points.Count == 0)
        {
            return [new Stretch(-FarNm, FarNm, 0, 0)];
        }

        return
        [
            new Stretch(-FarNm, points[0].Length.Nanometres - 1, curve.At(default), 0),
            .. points.Zip(points.Skip(1), Between),
            new Stretch(points[^1].Length.Nanometres, FarNm, points[^1].Money, 0),
        ];
    }

    /// <summary>Stretches whose highest value at a length is the most that a piece up to so much shorter can be worth.</summary>
    public static IEnumerable<Stretch> Above(Curve curve, long shorterNm) => shorterNm == 0 ? Of(curve) : Of(curve).SelectMany<Stretch, Stretch>(stretch =>
        stretch.ValuePerNm >= 0
            ? [stretch, new(stretch.ToNm, stretch.ToNm + shorterNm, stretch.At(stretch.ToNm), 0)]
            : [new(stretch.FromNm, stretch.FromNm + shorterNm, stretch.At(stretch.FromNm), 0), new(stretch.FromNm + shorterNm, stretch.ToNm + shorterNm, stretch.At(-shorterNm), stretch.ValuePerNm)]);

    private static Stretch Between((Length Length, double Money) from, (Length Length, double Money) to)
    {
        double slope = (to.Money - from.Money) / (to.Length - from.Length).Nanometres;
        return new Stretch(from.Length.Nanometres, to.Length.Nanometres, from.Money - (slope * from.Length.Nanometres), slope);
    }
}
