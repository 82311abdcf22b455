using StripCutter.Core.Cutting;

namespace StripCutter.Core.Priced;

/// <summary>
/// What each blank is worth just now, as a rate for its length. The stage of the order sets a level; a length that
/// lags behind the rest of the order grows dearer, and one that is ahead grows cheaper.
/// </summary>
internal sealed class Worths
{
    public const int ShareBits = 30;
    public const int WholeOrder = 1 << ShareBits;

    // Counts of blanks are held in these fractions.
    private const int CountBits = 16;

    private readonly IPrices _prices;
    private readonly int[] _stageEnds;
    private readonly long _kerfNm;
    private readonly long _wholeMaterialNm;
    private int[] _stagePrices;
    private long _shareWanted;

    public Worths(IPrices prices, int[] stageEnds, SawRules rules, Order wholeOrder)
    {
        _prices = prices;
        _stageEnds = stageEnds;
        _kerfNm = rules.KerfNm;
        _stagePrices = new int[0];
        _wholeMaterialNm = MaterialNm(wholeOrder);
    }

    /// <summary>The rate of a bonus for cutting a new strip rather than rejecting it whole.</summary>
    public int CutBonusRate => _stagePrices[_stagePrices.Length - 1];

    public void Update(Order order)
    {
        long wantedNm = MaterialNm(order);
        long wholeNm = _wholeMaterialNm;
        while (wholeNm > uint.MaxValue)
        {
            wantedNm >>= 4;
            wholeNm >>= 4;
        }

        _shareWanted = (wantedNm << ShareBits) / wholeNm;
        int stage = 0;
        while (stage < _stageEnds.Length - 1 && _shareWanted <= _stageEnds[stage])
        {
            stage++;
        }

        _stagePrices = _prices.OfStage(stage);
    }

    /// <summary>The rate of the next blank of a size, while so many of its whole quantity are wanted.</summary>
    public int Rate(int size, int wanted, int quantity)
    {
        long actual = (long)wanted << CountBits;
        long onPace = ((quantity * _shareWanted) >> (ShareBits - CountBits)) + (1 << CountBits);
        int price = _stagePrices[size];
        long gainRoot = price & PricedFormat.MaxGainRoot;
        long lagRate = ((gainRoot * gainRoot) << 4) * (actual - onPace) / ((actual + onPace) >> (PricedFormat.RateShift - 4));
        return ((price >> PricedFormat.GainRootBits) << PricedFormat.RateShift) + (int)lagRate;
    }

    private long MaterialNm(Order order)
    {
        long materialNm = order.TotalWanted * _kerfNm;
        for (int size = order.SizeCount - 1; size >= 0; size--)
        {
            materialNm += order.Wanted(size) * order.LengthNm(size);
        }

        return materialNm;
    }
}
