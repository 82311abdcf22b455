namespace StripCutter.Planning.Tests;

[TestClass]
public sealed class StoppingProblemTests
{
    private const double Never = double.PositiveInfinity;

    [TestMethod]
    public void The_root_solves_equation_5_and_is_the_best_threshold_under_formula_9()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            Offer[] offers = RandomOffers(new Random(seed));
            var problem = new StoppingProblem(offers);
            double root = problem.LeastCost;
            double[] thresholds = [.. offers.Select(offer => offer.TakeCost - offer.RefuseCost + 1e-9)];

            Assert.AreEqual(root, offers.Sum(offer => offer.Probability * Math.Min(offer.TakeCost, root + offer.RefuseCost)), 1e-9, $"seed {seed}");
            Assert.AreEqual(root, thresholds.Min(threshold => Formula9(offers, threshold)), 1e-9, $"seed {seed}");
            Assert.AreEqual(root, problem.CostOf(root), 1e-9, $"seed {seed}");
            Array.ForEach(thresholds, threshold => Assert.AreEqual(Formula9(offers, threshold), problem.CostOf(threshold), 1e-9, $"seed {seed}"));
        }
    }

    [TestMethod]
    public void Offers_that_must_be_taken_or_refused_are()
    {
        Offer[] offers = [new(0.25, 100, Never), new(0.25, Never, 2), new(0.5, 10, 1)];
        var problem = new StoppingProblem(offers);

        Assert.AreEqual((25 + 0.5 + 5) / 0.75, problem.LeastCost, 1e-12);
        CollectionAssert.AreEqual(new[] { true, false, true }, offers.Select(problem.Takes).ToArray());
    }

    [TestMethod]
    public void A_threshold_that_takes_nothing_never_finishes()
    {
        Assert.AreEqual(Never, new StoppingProblem([new(1, 10, 1)]).CostOf(0));
    }

    [TestMethod]
    [DataRow(1, 10, 0)]
    [DataRow(1, Never, 1)]
    [DataRow(1, double.NaN, 1)]
    [DataRow(0.5, 10, 1)]
    public void A_problem_without_an_answer_is_refused(double probability, double takeCost, double refuseCost)
    {
        Assert.ThrowsExactly<ArgumentException>(() => new StoppingProblem([new(probability, takeCost, refuseCost)]));
    }

    // Some refusals earn money, but the first offer outweighs them.
    private static Offer[] RandomOffers(Random random)
    {
        int[] weights = [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => random.Next(1, 4))];
        return [.. weights.Select((weight, i) => new Offer((double)weight / weights.Sum(), random.Next(-20, 100), i == 0 ? 22 : random.Next(-1, 10)))];
    }

    private static double Formula9(Offer[] offers, double threshold)
    {
        var byTaken = offers.ToLookup(offer => offer.TakeCost <= threshold + offer.RefuseCost);
        double p = byTaken[true].Sum(offer => offer.Probability);
        double q = byTaken[false].Sum(offer => offer.Probability);
        double meanTaken = byTaken[true].Sum(offer => offer.Probability * offer.TakeCost) / p;
        double meanRefused = q == 0 ? 0 : byTaken[false].Sum(offer => offer.Probability * offer.RefuseCost) / q;
        return meanTaken + (meanRefused * q / p);
    }
}
