using StripCutter.Core.Priced;

namespace StripCutter.Planning.Priced;

/// <summary>
/// Turns the tuner's settings into prices: the relaxation's dual prices, corrected for what it cannot see. All settings at
/// zero give a sound start, and a change of 1 in any of them matters about as much as in any other.
/// </summary>
internal sealed class PriceModel
{
    private const double FirstKnotStrips = 0.7;
    private const double KnotRatio = 3.5;
    private const int MostGroups = 40;

    // What a setting of 1 does: to a level as a share of the job's rate scale, to a gain as a logarithm.
    private const double LevelUnit = 0.02;
    private const double GainUnit = 0.3;
    private const double PullUnit = 0.2;
    private const double FirstGain = 0.1;

    private readonly PricedJob _job;
    private readonly double[] _knotStrips;
    private readonly double[][] _knotWeightsOfStage;
    private readonly double[] _longness;
    private readonly double[] _extremeness;
    private readonly double[] _commonness;
    private readonly int _groups;

    public PriceModel(PricedJob job, double tunedStrips)
    {
        _job = job;
        List<double> knots = [Math.Min(FirstKnotStrips, tunedStrips)];
        while (knots[^1] * 1.3 < tunedStrips)
        {
            knots.Add(Math.Min(knots[^1] * KnotRatio, tunedStrips));
        }

        _knotStrips = [.. knots];
        _knotWeightsOfStage = [.. job.StageStrips.Select(strips => Arithmetic.KnotWeights([.. knots.Select(knot => Math.Log(knot))], Math.Log(strips)))];
        _longness = Standardised(job.PitchesNm);
        _extremeness = Standardised([.. _longness.Select(longness => longness * longness)]);
        _commonness = Standardised([.. job.Sheet.Quantities.Select(quantity => Math.Log(quantity))]);
        _groups = Math.Min(job.PitchesNm.Length, MostGroups);
    }

    /// <summary>Settings for all sizes. Each has a value for the whole order, and one more at each knot along it.</summary>
    private enum Shared
    {
        Level,
        LevelOfLong,
        LevelOfExtreme,
        LevelOfCommon,
        LevelOfScarce,
        Pull,
        Gain,
        GainOfLong,
        CutBonus,
    }

    /// <summary>Settings for one size, or for a group of neighbours where there are many.</summary>
    private enum Own
    {
        Level,
        LateLevel,
        Gain,
    }

    public int SettingCount => OwnAt + (_groups * OwnCount);

    private static int SharedCount => (int)Shared.CutBonus + 1;

    private static int OwnCount => (int)Own.Gain + 1;

    private int OwnAt => (_knotStrips.Length + 1) * SharedCount;

    public PriceList Prices(double[] settings) => new([.. Enumerable.Range(0, _job.StageStrips.Length).Select(stage => PricesOf(stage, settings))]);

    private static double[] Standardised(double[] values)
    {
        double mean = values.Average();
        double deviation = Math.Sqrt(values.Average(value => (value - mean) * (value - mean)));
        return [.. values.Select(value => deviation > 1e-9 * Math.Abs(mean) ? (value - mean) / deviation : 0)];
    }

    private int[] PricesOf(int stage, double[] settings)
    {
        double[] shared = SharedAt(stage, settings);
        double Of(Shared setting) => shared[(int)setting];

        // Corrections matter most near the end, and fade away before the part of the order that was tuned.
        double strips = _job.StageStrips[stage];
        double lateness = 1 / Math.Sqrt(1 + (strips / 4));
        double fade = Math.Min(1, _knotStrips[^1] / strips);
        double pull = (1 / (1 + (strips / 8))) + (PullUnit * fade * Math.Sqrt(lateness) * Of(Shared.Pull));
        double sharedGain = FirstGain * Math.Pow(1 + (Math.Min(strips, _knotStrips[^1]) / 4), -0.2);

        int sizes = _job.PitchesNm.Length;
        int[] prices = new int[sizes + 1];
        for (int size = 0; size < sizes; size++)
        {
            ReadOnlySpan<double> own = settings.AsSpan(OwnAt + (size * _groups / sizes * OwnCount), OwnCount);
            double onPace = _job.Sheet.Quantities[size] * strips / _job.Strips;
            double late = (4 * Of(Shared.Level)) + (Of(Shared.LevelOfLong) * _longness[size]) + (Of(Shared.LevelOfExtreme) * _extremeness[size])
                + (Of(Shared.LevelOfCommon) * _commonness[size]) + (Of(Shared.LevelOfScarce) * (1 - onPace) / (1 + onPace)) + own[(int)Own.LateLevel];
            double correction = LevelUnit * fade * ((lateness * late) + (Math.Sqrt(lateness) * own[(int)Own.Level] / 2));
            double gain = sharedGain * Math.Exp(GainUnit * (Of(Shared.Gain) + (Of(Shared.GainOfLong) * _longness[size] / 2) + (own[(int)Own.Gain] / 1.5)));

            // The level is that of a size which is on pace, whatever its gain.
            double usual = Math.Max(1, onPace + (0.5 / (1 + onPace)));
            double usualLag = (usual - onPace - 1) / (usual + onPace + 1);
            double dual = _job.DualRates[size];
            prices[size] = PriceList.Pack(dual + (pull * (_job.PlainRate - dual)) + (_job.RateScale * (correction - (gain * usualLag))), _job.RateScale * gain);
        }

        prices[sizes] = (int)Math.Clamp(_job.RateScale * 1.5 * LevelUnit * lateness * fade * Of(Shared.CutBonus), -PricedFormat.MaxRate, PricedFormat.MaxRate);
        return prices;
    }

    private double[] SharedAt(int stage, double[] settings)
    {
        double[] shared = [.. settings[..SharedCount].Select(setting => 0.7 * setting)];
        foreach ((int knot, double weight) in _knotWeightsOfStage[stage].Index().Where(knot => knot.Item > 0))
        {
            for (int i = 0; i < shared.Length; i++)
            {
                shared[i] += weight * settings[((knot + 1) * SharedCount) + i];
            }
        }

        return shared;
    }
}
