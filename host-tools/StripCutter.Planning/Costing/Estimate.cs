namespace StripCutter.Planning.Costing;

/// <summary>A mean from samples, and how far it is likely to be off.</summary>
internal readonly record struct Estimate(double Mean, double StandardError)
{
    public static Estimate Of(IReadOnlyCollection<double> samples)
    {
        double mean = samples.Average();
        double squares = samples.Sum(sample => (sample - mean) * (sample - mean));
        return new Estimate(mean, Math.Sqrt(squares / Math.Max(1, samples.Count - 1) / samples.Count));
    }
}
