using StripCutter.Core.Priced;
using StripCutter.Planning.Costing;

namespace StripCutter.Planning.Priced;

/// <summary>
/// Learns the mean cost of an order from as few strips as possible. Prices paid are swayed by luck, so it takes off each
/// strip's price what the relaxation would lose or gain by that strip. That is zero on average, and leaves only what
/// the strategy does worse.
/// </summary>
internal sealed class Rehearsal
{
    private const int CostingBatches = 16;
    private const long CostingSeed = 1;

    // What a strip costs the host besides its search, in steps of the search.
    private const int StepsPerStrip = 8;

    private readonly PricedJob _job;
    private readonly double[] _outlays;

    public Rehearsal(PricedJob job)
    {
        _job = job;
        double[] losses = job.Relaxation.Losses;
        double meanLoss = job.Law.Strips.Zip(losses, (strip, loss) => strip.Probability * loss).Sum();
        _outlays = [.. job.Law.Strips.Zip(losses, (strip, loss) => job.Job.PriceOf(strip.Length) - loss + meanLoss)];
    }

    /// <summary>Cuts what is wanted, or that share of it, several times. One seed gives every strategy the same strips.</summary>
    /// <returns>Each order's cost beyond the worth of its blanks, and the work done, in steps of the search.</returns>
    public (double[] Excesses, long Work) Run(PricedStrategy strategy, IReadOnlyList<int> wanted, double share, int orders, long seed, CancellationToken cancellation)
    {
        var run = new RehearsedOrder(_job, _outlays, strategy, cancellation);
        var seeds = new Dice(seed);
        double[] excesses = [.. Enumerable.Range(0, orders).Select(_ => run.Excess(wanted, share, new Dice(seeds.NextSeed())))];
        return (excesses, strategy.Steps + (run.Strips * StepsPerStrip) + (strategy.Searches * SearchOverhead));
    }

    /// <summary>The expected cost of making what is wanted, from as many whole orders as the work pays for, and two at least.</summary>
    public Estimate Cost(Func<PricedStrategy> createStrategy, IReadOnlyList<int> wanted, long work, CancellationToken cancellation)
    {
        var seeds = new Dice(CostingSeed);
        List<double> excesses = [];
        bool isCertain = _job.Law.Strips.Count == 1;
        long ordersLeft = (work / RunBatches(isCertain ? 1 : 2, orders: 1)) - 2;
        if (!isCertain && ordersLeft > 0)
        {
            RunBatches((int)Math.Min(ordersLeft, CostingBatches), (int)Math.Clamp(ordersLeft / CostingBatches, 1, 100_000));
        }

        var excess = Estimate.Of(excesses);
        return excess with { Mean = excess.Mean + _job.WorthOf(wanted) };

        long RunBatches(int batches, int orders)
        {
            long[] batchSeeds = [.. Enumerable.Range(0, batches).Select(_ => seeds.NextSeed())];
            var results = Cores.Map(batches, batch => Run(createStrategy(), wanted, share: 1, orders, batchSeeds[batch], cancellation), cancellation);
            excesses.AddRange(results.SelectMany(result => result.Excesses));
            return Math.Max(1, results.Sum(result => result.Work) / batches / orders);
        }
    }

    // Every size is rated for every search, but only the shortlist is ranked.
    private long SearchOverhead => Math.Min(_job.PitchesNm.Length, PricedFormat.ShortlistLength) + (_job.PitchesNm.Length / 4);
}
