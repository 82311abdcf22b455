namespace StripCutter.Planning;

/// <summary>A length in whole nanometres, so that 0.001 mm and 1/64 in are both exact.</summary>
/// <param name="Nanometres">The length in nanometres.</param>
public readonly record struct Length(long Nanometres) : IComparable<Length>
{
    /// <summary>Makes a length from a number of units, to the nearest nanometre.</summary>
    /// <exception cref="OverflowException">The length does not fit 64 bits.</exception>
    public static Length Of(decimal amount, Unit unit) =>
        new((long)decimal.Round(amount * unit.Nanometres(), MidpointRounding.AwayFromZero));

    /// <summary>Makes a length from millimetres.</summary>
    public static Length Mm(decimal millimetres) => Of(millimetres, Unit.Millimetre);

    /// <summary>This length as a number of units.</summary>
    public double In(Unit unit) => (double)Nanometres / unit.Nanometres();

    /// <summary>The length as a shop writes it, such as <c>412.5 mm</c> or <c>23 5/8 in</c>.</summary>
    public string ToString(Unit unit) => LengthText.WithUnit(this, unit);

    /// <summary>The length in millimetres.</summary>
    public override string ToString() => ToString(Unit.Millimetre);

    /// <inheritdoc/>
    public int CompareTo(Length other) => Nanometres.CompareTo(other.Nanometres);

    /// <summary>Adds two lengths.</summary>
    public static Length operator +(Length left, Length right) => new(left.Nanometres + right.Nanometres);

    /// <summary>Subtracts two lengths.</summary>
    public static Length operator -(Length left, Length right) => new(left.Nanometres - right.Nanometres);

    /// <summary>Whether the left length is shorter.</summary>
    public static bool operator <(Length left, Length right) => left.Nanometres < right.Nanometres;

    /// <summary>Whether the left length is longer.</summary>
    public static bool operator >(Length left, Length right) => left.Nanometres > right.Nanometres;

    /// <summary>Whether the left length is no longer.</summary>
    public static bool operator <=(Length left, Length right) => left.Nanometres <= right.Nanometres;

    /// <summary>Whether the left length is no shorter.</summary>
    public static bool operator >=(Length left, Length right) => left.Nanometres >= right.Nanometres;
}
