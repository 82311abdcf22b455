namespace StripCutter.Planning;

/// <summary>The paper's problem B: draw offers until one is taken, paying for each that is refused.</summary>
public sealed class StoppingProblem
{
    private readonly Offer[] _offers;

    /// <summary>States the problem and solves it.</summary>
    /// <exception cref="ArgumentException">The offers are no probability law, or the problem has no single least cost.</exception>
    public StoppingProblem(IEnumerable<Offer> offers)
    {
        Offer[] given = [.. offers];
        _offers = [.. given.Where(offer => offer.Probability > 0)];
        Require(given.All(offer => offer.Probability >= 0), "A probability is negative or not a number.");
        Require(Math.Abs(_offers.Sum(offer => offer.Probability) - 1) < 1e-9, "The probabilities must add up to 1.");
        Require(_offers.All(offer => double.IsFinite(Math.Min(offer.TakeCost, offer.RefuseCost))), "Each offer needs a finite cost for taking it or for refusing it.");
        Require(_offers.Any(offer => double.IsFinite(offer.TakeCost)), "No offer can be taken.");
        Require(_offers.Sum(offer => offer.Probability * offer.RefuseCost) > 0, "Refusing must cost something on average, or drawing for ever is best.");
        LeastCost = Root(_offers);

        static void Require(bool condition, string message)
        {
            if (!condition)
            {
                throw new ArgumentException(message, nameof(offers));
            }
        }
    }

    /// <summary>The least expected cost, which is also the best threshold: the root of the paper's equation (5).</summary>
    public double LeastCost { get; }

    /// <summary>Whether the optimal strategy takes an offer.</summary>
    public bool Takes(Offer offer) => offer.IsTakenAt(LeastCost);

    /// <summary>The expected cost of any threshold, by the paper's formula (9); infinity if it takes no offer.</summary>
    public double CostOf(double threshold) => CostOf(_offers, threshold);

    /// <summary>
    /// Equation (5) is straight between offers, so Newton's method lands on its root exactly, and a Newton step is just
    /// the cost of the last threshold. Each step refuses at least one more offer, and nothing needs sorting.
    /// </summary>
    internal static double Root(ReadOnlySpan<Offer> offers)
    {
        double threshold = double.PositiveInfinity;
        for (double cost = CostOf(offers, threshold); cost < threshold; cost = CostOf(offers, threshold))
        {
            threshold = cost;
        }

        return threshold;
    }

    // Formula (9), with both means multiplied out.
    private static double CostOf(ReadOnlySpan<Offer> offers, double threshold)
    {
        double takeChance = 0;
        double costOfOneDraw = 0;
        foreach (Offer offer in offers)
        {
            bool isTaken = offer.IsTakenAt(threshold);
            takeChance += isTaken ? offer.Probability : 0;
            costOfOneDraw += offer.Probability * (isTaken ? offer.TakeCost : offer.RefuseCost);
        }

        return takeChance > 0 ? costOfOneDraw / takeChance : double.PositiveInfinity;
    }
}
