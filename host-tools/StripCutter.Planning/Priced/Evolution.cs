namespace StripCutter.Planning.Priced;

/// <summary>
/// Looks for the settings of least cost when costs are noisy: a separable natural evolution strategy. Each generation
/// tries mirrored pairs round the present settings, moves towards the better trials, and adjusts how widely it tries.
/// </summary>
internal sealed class Evolution(int settingCount, Dice dice)
{
    public const int Trials = 32;

    private const double FirstSpread = 0.7;
    private const double SpreadRate = 0.12;

    // By rank, best first. Ranks rather than costs, so that one wild trial cannot throw the settings.
    private static readonly double[] Utilities = RankUtilities();

    private readonly double[] _spreads = [.. Enumerable.Repeat(FirstSpread, settingCount)];
    private double[][] _offsets = [];

    public double[] Settings { get; } = new double[settingCount];

    public double[][] NextTrials()
    {
        _offsets = [.. Enumerable.Range(0, Trials / 2)
            .Select(_ => Array.ConvertAll(_spreads, _ => NextOffset()))
            .SelectMany(offsets => new[] { offsets, Array.ConvertAll(offsets, offset => -offset) })];
        return [.. _offsets.Select(offsets => offsets.Select((offset, i) => Settings[i] + (_spreads[i] * offset)).ToArray())];
    }

    /// <param name="costs">Of the last trials.</param>
    /// <param name="stride">How far to move, as a share of the usual.</param>
    public void Learn(double[] costs, double stride)
    {
        // Equal costs share their ranks, so that a tie moves nothing.
        double[] sorted = [.. costs.Order()];
        double[] utilities = [.. costs.Select(cost => Utilities.Where((_, rank) => sorted[rank].Equals(cost)).Average())];
        for (int i = 0; i < Settings.Length; i++)
        {
            double towards = 0;
            double outwards = 0;
            for (int trial = 0; trial < Trials; trial++)
            {
                towards += utilities[trial] * _offsets[trial][i];
                outwards += utilities[trial] * _offsets[trial][i] * _offsets[trial][i];
            }

            Settings[i] += stride * _spreads[i] * towards;
            _spreads[i] = Math.Min(_spreads[i] * Math.Exp(SpreadRate * outwards), 2 * FirstSpread);
        }
    }

    private static double[] RankUtilities()
    {
        double[] weights = [.. Enumerable.Range(1, Trials).Select(rank => Math.Max(0, Math.Log(((Trials / 2) + 1.0) / rank)))];
        return [.. weights.Select(weight => (weight / weights.Sum()) - (1.0 / Trials))];
    }

    // Bell-shaped, with mean 0 and variance 1.
    private double NextOffset() => dice.Between(-1, 1) + dice.Between(-1, 1) + dice.Between(-1, 1);
}
