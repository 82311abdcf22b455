using StripCutter.Core.Tables;

namespace StripCutter.Core.Priced;

/// <summary>
/// What the room that a pattern leaves spare is worth. The planner has taken the value of scrap out of this curve and
/// out of the blanks' worths alike, so the curve is zero up to its first segment.
/// </summary>
internal sealed class RemnantWorth
{
    private readonly long[] _startsNm;
    private readonly long[] _worths;
    private readonly int[] _rates;

    public RemnantWorth(SectionReader section)
    {
        BestRate = section.NextInt32(0, PricedFormat.MaxRate);
        _startsNm = new long[section.NextInt32(0, PricedFormat.MaxRemnantSegments)];
        _worths = new long[_startsNm.Length];
        _rates = new int[_startsNm.Length];
        for (int segment = 0; segment < _startsNm.Length; segment++)
        {
            _startsNm[segment] = section.NextInt64(segment == 0 ? 0 : _startsNm[segment - 1], 2 * TableFormat.LongestNm);
            _worths[segment] = section.NextInt64(-PricedFormat.MaxWorth, PricedFormat.MaxWorth);
            _rates[segment] = section.NextInt32(-PricedFormat.MaxRate, PricedFormat.MaxRate);
        }

        ScrapBelowNm = _startsNm.Length > 0 ? _startsNm[0] : long.MaxValue;
    }

    /// <summary>No spare room is worth more than this rate.</summary>
    public int BestRate { get; }

    public long ScrapBelowNm { get; }

    public long Of(long spareNm)
    {
        int segment = _startsNm.Length - 1;
        while (segment >= 0 && _startsNm[segment] > spareNm)
        {
            segment--;
        }

        return segment < 0 ? 0 : _worths[segment] + (_rates[segment] * ((spareNm - _startsNm[segment]) >> PricedFormat.LengthShift));
    }
}
