namespace StripCutter.Planning;

/// <summary>One outcome of a draw in a <see cref="StoppingProblem"/>.</summary>
/// <param name="Probability">The chance of drawing it.</param>
/// <param name="TakeCost">The cost of finishing with it; infinity if it must be refused.</param>
/// <param name="RefuseCost">The cost of refusing it and drawing again; infinity if it must be taken.</param>
public readonly record struct Offer(double Probability, double TakeCost, double RefuseCost)
{
    /// <summary>Whether the strategy with this threshold takes the offer.</summary>
    public bool IsTakenAt(double threshold) =>
        double.IsFinite(TakeCost) && (double.IsInfinity(RefuseCost) || TakeCost <= threshold + RefuseCost);
}
