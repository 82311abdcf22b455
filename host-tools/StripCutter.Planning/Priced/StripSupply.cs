namespace StripCutter.Planning.Priced;

/// <summary>
/// The law as a rehearsal draws from it. Each strip's price has its <see cref="Bounds.Relaxation.Luck"/> added, and strips
/// that are too short for anything wanted are never drawn: the mean cost of waiting them out is charged instead.
/// </summary>
internal sealed class StripSupply
{
    private readonly Length[] _lengths;
    private readonly double[] _outlays;

    // Summed from the longest strip down, which keeps a rare long strip's chance from being rounded away.
    private readonly double[] _chanceFromLongest;
    private readonly (int Strips, double WaitingCost)[] _bySize;

    public StripSupply(PricedJob job)
    {
        var strips = job.Law.Strips.Zip(job.Relaxation.Luck(job.Law), (strip, luck) => (strip.Length, strip.Probability, Outlay: job.Job.PriceOf(strip.Length) + luck)).Reverse().ToArray();
        double chance = 0;
        _lengths = [.. strips.Select(strip => strip.Length)];
        _outlays = [.. strips.Select(strip => strip.Outlay)];
        _chanceFromLongest = [.. strips.Select(strip => chance += strip.Probability)];

        _bySize = new (int, double)[job.PitchesNm.Length];
        double tooShortCost = 0;
        for (int size = _bySize.Length - 1, fitting = strips.Length; size >= 0; size--)
        {
            for (; job.RoomNm(_lengths[fitting - 1]) < job.PitchesNm[size]; fitting--)
            {
                tooShortCost += strips[fitting - 1].Probability * (_outlays[fitting - 1] - job.Job.RemnantValue.At(_lengths[fitting - 1]));
            }

            _bySize[size] = (fitting, tooShortCost / _chanceFromLongest[fitting - 1]);
        }
    }

    /// <summary>The next strip that fits a size, for a uniform number in [0, 1), and what it and the wait for it cost.</summary>
    public (Length Strip, double Outlay) Draw(int size, double share)
    {
        (int strips, double waitingCost) = _bySize[size];
        double chance = share * _chanceFromLongest[strips - 1];
        int strip = 0;
        for (int span = strips; span > 1; span -= span / 2)
        {
            strip += _chanceFromLongest[strip + (span / 2) - 1] <= chance ? span / 2 : 0;
        }

        return (_lengths[strip], _outlays[strip] + waitingCost);
    }
}
