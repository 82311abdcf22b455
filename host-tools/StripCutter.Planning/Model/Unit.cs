namespace StripCutter.Planning;

/// <summary>The unit in which a job's lengths are written and shown. Tables store these numbers.</summary>
public enum Unit
{
    /// <summary>mm</summary>
    Millimetre = 0,

    /// <summary>cm</summary>
    Centimetre = 1,

    /// <summary>m</summary>
    Metre = 2,

    /// <summary>in</summary>
    Inch = 3,

    /// <summary>ft</summary>
    Foot = 4,
}

internal static class Units
{
    public static long Nanometres(this Unit unit) => Describe(unit).Nanometres;

    public static string Symbol(this Unit unit) => Describe(unit).Symbol;

    public static bool IsImperial(this Unit unit) => unit is Unit.Inch or Unit.Foot;

    private static (string Symbol, long Nanometres) Describe(Unit unit) => unit switch
    {
        Unit.Millimetre => ("mm", 1_000_000),
        Unit.Centimetre => ("cm", 10_000_000),
        Unit.Metre => ("m", 1_000_000_000),
        Unit.Inch => ("in", 25_400_000),
        Unit.Foot => ("ft", 304_800_000),
        _ => throw new ArgumentOutOfRangeException(nameof(unit)),
    };
}
