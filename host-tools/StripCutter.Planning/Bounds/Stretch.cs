namespace StripCutter.Planning.Bounds;

/// <summary>A straight stretch of the remnant's curve, with both its ends, and its value at the first.</summary>
internal readonly record struct Stretch(long FromNm, long ToNm, double Value, double ValuePerNm = 0)
{
    private const long FarNm = long.MaxValue / 4;

    public double At(long lengthNm) => Value + (ValuePerNm * (lengthNm - FromNm));

    /// <summary>The whole curve. Below zero it is level, since a last blank needs no room for the blade.</summary>
    public static IEnumerable<Stretch> Of(Curve curve) => curve.Points is [var first, ..] points
        ? [new(-FarNm, first.Length.Nanometres - 1, curve.At(default)), .. points.Zip(points.Skip(1), Between), new(points[^1].Length.Nanometres, FarNm, points[^1].Money)]
        : [new(-FarNm, FarNm, 0)];

    /// <summary>Stretches whose highest value at a length is the most that a piece up to so much shorter can be worth.</summary>
    public static IEnumerable<Stretch> Above(Curve curve, long shorterNm) =>
        shorterNm == 0 ? Of(curve) : Of(curve).SelectMany(stretch => stretch.Widened(shorterNm));

    private static Stretch Between((Length Length, double Money) from, (Length Length, double Money) to) =>
        new(from.Length.Nanometres, to.Length.Nanometres, from.Money, (to.Money - from.Money) / (to.Length - from.Length).Nanometres);

    // The higher end is drawn out level.
    private Stretch[] Widened(long byNm) => ValuePerNm >= 0
        ? [this, new(ToNm, ToNm + byNm, At(ToNm))]
        : [new(FromNm, FromNm + byNm, Value), this with { FromNm = FromNm + byNm, ToNm = ToNm + byNm }];
}
