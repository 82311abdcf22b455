namespace StripCutter.Planning.Tests;

/// <summary>
/// The paper's recurrences, written out plainly over subsets of single blanks and true lengths. It shares no rule,
/// curve or root finder with the planner, so that the two can check each other.
/// </summary>
internal sealed class PaperRecurrences(Job job)
{
    private readonly long[] _blanks = [.. job.Blanks.SelectMany(blank => Enumerable.Repeat(blank.Length.Nanometres, blank.Quantity))];
    private readonly Dictionary<(long, int), double> _m = [];
    private readonly Dictionary<int, double> _f = [];

    public int WholeOrder => (1 << _blanks.Length) - 1;

    /// <summary>F(K), by bisection on equation (5).</summary>
    public double F(int k)
    {
        if (_f.TryGetValue(k, out double known))
        {
            return known;
        }

        double total = job.Stock.Sum(strip => strip.Weight);
        double low = -1e7;
        double high = 1e7;
        for (int i = 0; i < 80; i++)
        {
            double x = (low + high) / 2;
            double right = job.Stock.Sum(strip => strip.Weight / total * (Z(strip.Length.Nanometres) + Best(strip.Length.Nanometres, true, k, x)));
            (low, high) = right > x ? (x, high) : (low, x);
        }

        return _f[k] = low;
    }

    /// <summary>M(l, K), or the same for a new strip.</summary>
    public double M(long l, int k, bool isNew = false) =>
        k == 0 ? -C(l)
        : isNew ? Best(l, true, k, F(k))
        : _m.TryGetValue((l, k), out double known) ? known
        : _m[(l, k)] = Best(l, false, k, F(k));

    private double Best(long l, bool isNew, int k, double f)
    {
        double cut = Cut(isNew ? l - job.Saw.Trim.Nanometres : l, k);
        bool mayReject = job.MaxRejectLength is not { } critical || l <= critical.Nanometres || double.IsInfinity(cut);
        return mayReject ? Math.Min(cut, f - C(l)) : cut;
    }

    private double Cut(long l, int k) => Enumerable.Range(0, _blanks.Length)
        .Where(i => (k & (1 << i)) != 0 && l - _blanks[i] >= job.Saw.Grip.Nanometres)
        .Select(i => M(Math.Max(0, l - _blanks[i] - job.Saw.Kerf.Nanometres), k & ~(1 << i)))
        .DefaultIfEmpty(double.PositiveInfinity)
        .Min();

    private double Z(long d) => job.Price is null ? d / 1e6 : Read(job.Price, d);

    private double C(long l) => Read(job.RemnantValue, l);

    private static double Read(Curve curve, long l)
    {
        double money = 0;
        for (int i = 0; i < curve.Points.Count && curve.Points[i].Length.Nanometres <= l; i++)
        {
            var (from, to) = (curve.Points[i], curve.Points[Math.Min(i + 1, curve.Points.Count - 1)]);
            money = from == to ? from.Money : from.Money + ((to.Money - from.Money) * (l - from.Length.Nanometres) / (to.Length - from.Length).Nanometres);
        }

        return money;
    }
}
