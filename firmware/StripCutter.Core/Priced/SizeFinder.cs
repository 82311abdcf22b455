using StripCutter.Core.Cutting;

namespace StripCutter.Core.Priced;

/// <summary>Finds the longest size that fits some room, nearly always with a single look.</summary>
internal sealed class SizeFinder
{
    private const int Bands = 512;

    private readonly long[] _lengthsNm;
    private readonly long _kerfNm;
    private readonly int _bandShift;

    // For each band of lengths, the first size that is shorter than all of it.
    private readonly short[] _firstBelowBand = new short[Bands + 1];

    public SizeFinder(long[] lengthsNm, SawRules rules)
    {
        _lengthsNm = lengthsNm;
        _kerfNm = rules.KerfNm;
        while (lengthsNm[0] >> _bandShift >= Bands)
        {
            _bandShift++;
        }

        int size = 0;
        for (int band = Bands; band >= 0; band--)
        {
            while (size < lengthsNm.Length && lengthsNm[size] >> _bandShift >= band)
            {
                size++;
            }

            _firstBelowBand[band] = (short)size;
        }
    }

    /// <returns>The number of sizes, if none fits.</returns>
    public int FirstThatFits(long roomNm)
    {
        long longestNm = roomNm - _kerfNm;
        if (longestNm >= _lengthsNm[0])
        {
            return 0;
        }

        int band = longestNm > 0 ? (int)(longestNm >> _bandShift) : 0;
        int low = _firstBelowBand[band + 1];
        int high = _firstBelowBand[band];
        while (low < high)
        {
            int middle = (low + high) >> 1;
            if (_lengthsNm[middle] > longestNm)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
