namespace StripCutter.Planning.Priced;

/// <summary>Where tuning begins. Orders differ too much in these two respects for small steps to get from one to another.</summary>
/// <param name="Contrast">How far rates differ between sizes. Where patterns waste almost nothing, they must hardly differ.</param>
/// <param name="PlainStrips">With this much material left, rates are halfway from the dual prices to one plain price.</param>
internal readonly record struct PriceStart(double Contrast, double PlainStrips)
{
    public static IReadOnlyList<PriceStart> All { get; } = [new(1, 8), new(1, 1), new(0.3, 8), new(0.3, 1), new(0.05, 4), new(0.002, 4)];
}
