using StripCutter.Core.Tables;

namespace StripCutter.Planning.Tables;

/// <summary>
/// How many whole strips rejected in a row tell the machine that the stock is not what was planned for. A plan grows
/// choosy near the end of an order, so each of the last blanks has a limit of its own; the last limit serves the rest.
/// </summary>
internal sealed class RefusalLimits(int totalQuantity)
{
    private const double FalseAlarmChance = 1e-9;
    private const int Least = 10;

    private readonly int[] _limits = [.. Enumerable.Repeat(Least, Math.Min(totalQuantity, TableFormat.MaxRefusalLimits))];

    public IReadOnlyList<int> ByBlanksWanted => _limits;

    /// <summary>Makes room for a state in which a strip of the law is cut with this chance.</summary>
    /// <param name="blanksWanted">The blanks still wanted in that state.</param>
    /// <param name="takeChance">The chance that the next strip is cut.</param>
    /// <param name="takenAtTry">How many such strips it can take before one is cut.</param>
    public void Allow(int blanksWanted, double takeChance, int takenAtTry = 1)
    {
        double strips = takeChance >= 1 ? takenAtTry
            : takenAtTry == 1 ? Math.Ceiling(Math.Log(FalseAlarmChance) / Math.Log(Math.Min(1 - takeChance, 1 - 1e-12)))
            : Math.Ceiling(MeanThatReaches(takenAtTry) / takeChance);
        int index = Math.Min(blanksWanted, _limits.Length) - 1;
        _limits[index] = (int)Math.Clamp(strips, _limits[index], int.MaxValue);
    }

    // By Chernoff's bound, a count with mean m stays below k with a chance of at most exp(-(m - k)² / 2m).
    private static double MeanThatReaches(int count)
    {
        double log = -Math.Log(FalseAlarmChance);
        return count + log + Math.Sqrt((log * log) + (2 * log * count));
    }
}
