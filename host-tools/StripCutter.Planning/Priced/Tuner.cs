namespace StripCutter.Planning.Priced;

/// <summary>Improves a job's prices by rehearsing orders with many variants of them, all on the same strips.</summary>
internal static class Tuner
{
    private const long Seed = 1988;
    private const int Generations = 250;
    private const int MostOrdersPerTrial = 2_000;

    // Before its last few hundred strips, an order does best at the relaxation's own prices.
    private const double MostStrips = 300;

    // What making one price costs, in steps of the search.
    private const double StepsPerPrice = 0.5;

    public static PriceList Tune(PricedJob job, long work, IProgress<double>? progress, CancellationToken cancellation)
    {
        double share = Math.Min(1, MostStrips / job.Strips);
        var model = new PriceModel(job, share * job.Strips);
        var rehearsal = new Rehearsal(job);
        var dice = new Dice(Seed);
        var evolution = new Evolution(model.SettingCount, dice);
        double[] settled = new double[model.SettingCount];
        double settledWeight = 0;
        int orders = 1;
        for (double done = 0; done < 1;)
        {
            double[][] trials = evolution.NextTrials();
            long seed = dice.NextSeed();
            var results = Cores.Map(trials.Length, trial => rehearsal.Run(job.CreateStrategy(model.Prices(trials[trial])), job.Sheet.Quantities, share, orders, seed, cancellation), cancellation);
            double spent = (double)results.Sum(result => result.Work) / work;
            done += spent + (trials.Length * StepsPerPrice * job.StageStrips.Length * job.PitchesNm.Length / work);
            evolution.Learn([.. results.Select(result => result.Excesses.Average())], stride: 1 - (Math.Min(done, 1) / 2));

            // The settings never come to rest in the noise, but their mean over the second half does.
            if (done > 0.5)
            {
                settledWeight += spent;
                settled = [.. settled.Zip(evolution.Settings, (mean, now) => mean + ((now - mean) * spent / settledWeight))];
            }

            // Rough costs do at first. Later generations must tell finer differences apart.
            orders = (int)Math.Clamp(Math.Round(orders * (0.4 + (2 * done)) / Generations / spent), 1, MostOrdersPerTrial);
            progress?.Report(Math.Min(done, 1));
        }

        return model.Prices(settled);
    }
}
