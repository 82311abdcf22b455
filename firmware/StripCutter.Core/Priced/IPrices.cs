namespace StripCutter.Core.Priced;

/// <summary>Where the prices lie: in a table, or in the planner's memory while it tunes them.</summary>
internal interface IPrices
{
    /// <returns>A price for each size, then the rates for all sizes. Valid until the next call.</returns>
    int[] OfStage(int stage);
}
