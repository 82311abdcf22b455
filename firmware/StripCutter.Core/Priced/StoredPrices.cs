using StripCutter.Core.Tables;

namespace StripCutter.Core.Priced;

/// <summary>Keeps one stage's prices in memory, and reads the next from flash when the order gets there.</summary>
internal sealed class StoredPrices(SectionReader body, int sizeCount) : IPrices
{
    private const int NoStage = -1;

    private readonly int[] _prices = new int[sizeCount + PricedFormat.RatesForAllSizes];
    private int _stage = NoStage;

    public int StageBytes => _prices.Length * 4;

    public int[] OfStage(int stage)
    {
        if (stage != _stage)
        {
            _stage = NoStage;
            int at = stage * StageBytes;
            for (int i = 0; i < _prices.Length; i++, at += 4)
            {
                _prices[i] = body.Int32At(at);
            }

            _stage = stage;
        }

        return _prices;
    }
}
