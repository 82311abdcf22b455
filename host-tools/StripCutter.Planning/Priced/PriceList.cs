using StripCutter.Core.Priced;

namespace StripCutter.Planning.Priced;

/// <summary>The prices of every stage, packed as the table holds them.</summary>
internal sealed class PriceList(int[][] stages) : IPrices
{
    private const double RatePerLevel = 1 << PricedFormat.RateShift;

    public static int Pack(double levelRate, double gainRate)
    {
        int level = (int)Math.Clamp(Math.Round(levelRate / RatePerLevel), -PricedFormat.MaxLevel, PricedFormat.MaxLevel);
        int gainRoot = (int)Math.Min(Math.Round(Math.Sqrt(gainRate / RatePerLevel)), PricedFormat.MaxGainRoot);
        return (level << PricedFormat.GainRootBits) | gainRoot;
    }

    public int[] OfStage(int stage) => stages[stage];

    public void Write(BinaryWriter section) => Array.ForEach(stages, prices => Array.ForEach(prices, section.Write));
}
