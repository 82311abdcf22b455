using StripCutter.Planning;
using StripCutter.Tests;

namespace StripCutter.Jobs.Tests;

[TestClass]
public sealed class MeasuredStockTests
{
    private static readonly Job RandomLengths = new()
    {
        Units = Unit.Millimetre,
        Blanks = [new(Length.Mm(1474), 3), new(Length.Mm(1180), 3), new(Length.Mm(591), 2)],
        Stock = [.. Enumerable.Range(2400, 2401).Select(mm => new StockLength(Length.Mm(mm)))],
        Price = Curve.PerUnit(3.2, Unit.Metre),
        RemnantValue = new((Length.Mm(2000), 5.9), (Length.Mm(4800), 14.6)),
        Saw = new(Length.Mm(3), Length.Mm(10), Length.Mm(40)),
    };

    [TestMethod]
    public void Lengths_that_repeat_are_taken_as_they_are()
    {
        using var folder = new ScratchFolder();
        folder.Write("strips.txt", "96\n120\n96\n96\n120\n120\n96");

        LoadedJob loaded = JobFile.Read(folder.Write("job.toml", "units = 'in'\nblanks = [{ length = 120 }]\nstock.measured = 'strips.txt'"));

        CollectionAssert.AreEqual(new StockLength[] { new(Length.Of(96, Unit.Inch), 4), new(Length.Of(120, Unit.Inch), 3) }, loaded.Job.Stock.ToArray());
        Assert.AreEqual((7, 0), (loaded.Measured.Strips, loaded.Measured.SmoothedStrips));
    }

    [TestMethod]
    public void Noisy_standard_lengths_stay_apart_and_keep_their_shares()
    {
        IReadOnlyList<StockLength> law = Learn(2998, 2999.5m, 3001, 3002, 3000.2m, 3000.9m, 4199, 4200.4m, 4202, 3600).Law;
        double WeightNear(int mm) => law.Where(strip => Math.Abs(strip.Length.In(Unit.Millimetre) - mm) <= 5).Sum(strip => strip.Weight);

        Assert.AreEqual(6, WeightNear(3000), 0.05);
        Assert.AreEqual(1, WeightNear(3600), 0.05);
        Assert.AreEqual(3, WeightNear(4200), 0.05);
    }

    [TestMethod]
    public void A_few_random_lengths_fill_the_gaps_between_them_and_no_more()
    {
        MeasuredStock measured = Learn(2470.5m, 3012, 3333, 4105, 4660.5m);
        IReadOnlyList<StockLength> law = measured.Law;

        Assert.AreEqual(5, measured.SmoothedStrips);
        Assert.IsGreaterThanOrEqualTo(Length.Mm(2470.5m), law[0].Length);
        Assert.AreEqual(Length.Mm(4660.5m), law[^1].Length);
        Assert.IsLessThan(Length.Mm(25), law.Zip(law.Skip(1), (one, next) => next.Length - one.Length).Max());
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(20_000)]
    public void The_law_stays_small_and_keeps_the_mean(int count)
    {
        Length[] strips = [.. new StockLaw(RandomLengths).Draw(1).Take(count)];

        IReadOnlyList<StockLength> law = new MeasuredStock(strips, Length.Mm(1)).Law;

        Assert.IsLessThanOrEqualTo(MeasuredStock.MostLengths, law.Count);
        double meanMm = law.Sum(strip => strip.Weight * strip.Length.In(Unit.Millimetre)) / law.Sum(strip => strip.Weight);
        Assert.AreEqual(strips.Average(strip => strip.In(Unit.Millimetre)), meanMm, 10);
    }

    [TestMethod]
    [DataRow(8)]
    [DataRow(25)]
    public void On_unseen_random_strips_smoothing_lowers_the_cost(int measured)
    {
        (double raw, double smoothed) = PercentAboveBest(RandomLengths, measured);

        Assert.IsLessThan(raw, smoothed);
    }

    [TestMethod]
    [DataRow(8)]
    [DataRow(25)]
    public void On_unseen_standard_strips_smoothing_does_little_harm(int measured)
    {
        (int Mm, double Share)[] standards = [(3000, 3), (3600, 4), (4200, 2), (4800, 1)];
        Job job = RandomLengths with
        {
            Stock = [.. standards.SelectMany(standard => Enumerable.Range(standard.Mm - 4, 9).Select(mm => new StockLength(Length.Mm(mm), standard.Share)))],
        };

        (double raw, double smoothed) = PercentAboveBest(job, measured);

        Assert.IsLessThan(raw + 0.2, smoothed);
    }

    // Plans on samples of the job's stock, and cuts other strips. The best plan is the one that knows the stock.
    private static (double Raw, double Smoothed) PercentAboveBest(Job job, int measured)
    {
        var truth = new StockLaw(job);
        Length[] unseen = [.. truth.Draw(1000).Take(4000)];
        Length[][] samples = [.. Enumerable.Range(0, 24).Select(seed => truth.Draw(seed).Take(measured).ToArray())];
        double CostOn(IReadOnlyList<StockLength> law) => Planner.Plan(job with { Stock = law }).Replay(unseen).Average(order => order.Cost);

        double best = CostOn(job.Stock);
        double raw = 100 * ((samples.Average(sample => CostOn([.. sample.Select(strip => new StockLength(strip))])) / best) - 1);
        double smoothed = 100 * ((samples.Average(sample => CostOn(new MeasuredStock(sample, job.GridStep).Law)) / best) - 1);
        Console.WriteLine($"{measured} strips: {raw:F2}% above the best as measured, {smoothed:F2}% smoothed");
        return (raw, smoothed);
    }

    private static MeasuredStock Learn(params decimal[] mm) => new([.. mm.Select(Length.Mm)], Length.Mm(1));
}
