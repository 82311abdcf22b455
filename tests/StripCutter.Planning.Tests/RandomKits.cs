namespace StripCutter.Planning.Tests;

/// <summary>Small seeded jobs that mix every option of the model.</summary>
internal static class RandomKits
{
    /// <param name="count">How many jobs.</param>
    /// <param name="partsPerMm">1 keeps every length on the grid.</param>
    public static IEnumerable<Job> Take(int count, int partsPerMm = 1) =>
        Enumerable.Range(0, int.MaxValue).Select(seed => Make(seed, partsPerMm)).Where(IsAccepted).Take(count);

    private static Job Make(int seed, int partsPerMm)
    {
        var random = new Random(seed);
        Length Mm(int least, int most) => Length.Mm((decimal)random.Next(least * partsPerMm, (most * partsPerMm) + 1) / partsPerMm);
        Length Sometimes(int most) => random.Next(2) == 0 ? default : Mm(1, most);
        T[] Some<T>(int most, Func<int, T> make) => [.. Enumerable.Range(0, random.Next(1, most + 1)).Select(make)];

        return new Job
        {
            Name = $"seed {seed}",
            Units = Unit.Millimetre,
            Blanks = Some(3, line => new Blank(Mm(5, 70), random.Next(1, 3), $"part {line}")),
            Stock = Some(5, _ => new StockLength(Mm(3, 160), random.Next(1, 6))),
            Price = random.Next(4) == 0 ? null : new Curve((default, random.Next(3)), (Mm(50, 200), random.Next(5, 20))),
            RemnantValue = random.Next(4) == 0 ? Curve.Zero : new Curve(Some(4, i => (Mm(45 * i, (45 * i) + 10), ((random.NextDouble() * 5) - 1) * (i + 1)))),
            MaxRejectLength = random.Next(2) == 0 ? null : Mm(0, 120),
            Saw = new Saw(Sometimes(4), Sometimes(8), Sometimes(10)),
        };
    }

    private static bool IsAccepted(Job job)
    {
        try
        {
            JobCheck.Run(job);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
