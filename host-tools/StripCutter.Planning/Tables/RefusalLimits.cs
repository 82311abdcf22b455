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
    /// <param name="refusedFirst">How many strips may be refused before that chance applies.</param>
    public void Allow(int blanksWanted, double takeChance, int refusedFirst = 0)
    {
        double strips = takeChance >= 1 ? 1 : Math.Ceiling(Math.Log(FalseAlarmChance) / Math.Log(Math.Min(1 - takeChance, 1 - 1e-12)));
        int index = Math.Min(blanksWanted, _limits.Length) - 1;
        _limits[index] = (int)Math.Clamp(refusedFirst + strips, _limits[index], int.MaxValue);
    }
}
