namespace StripCutter.Core.Hardware;

/// <summary>How many bits <see cref="Inputs"/> and <see cref="Outputs"/> use. The device cannot list an enum's values.</summary>
internal static class Signals
{
    public const int InputCount = 13;
    public const int OutputCount = 11;
}
