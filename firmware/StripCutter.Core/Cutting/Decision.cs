namespace StripCutter.Core.Cutting;

/// <summary>A decision is the size of the blank to cut, or <see cref="Reject"/>.</summary>
internal static class Decision
{
    public const int Reject = -1;
}
