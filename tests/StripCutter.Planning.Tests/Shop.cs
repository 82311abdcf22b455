namespace StripCutter.Planning.Tests;

internal static class Shop
{
    /// <summary>Millimetres, an ideal saw, and strips of one length at a price of 1.</summary>
    public static Job Job(decimal strip, params Blank[] blanks) => new()
    {
        Units = Unit.Millimetre,
        Blanks = blanks,
        Stock = [new StockLength(Length.Mm(strip))],
        Price = new Curve((default, 1)),
    };

    /// <summary>Lengths spread unevenly over a range, from strips of 2.4 to 4.2 m whose longer remnants are worth half.</summary>
    public static Job DayOfWork(int lengths, int fromMm, int toMm, int each) => new()
    {
        Units = Unit.Millimetre,
        Blanks = [.. Enumerable.Range(0, lengths).Select(i => Blanks(each, Math.Round(fromMm + ((toMm - fromMm) * (i * 0.618034m % 1)), lengths > 100 ? 2 : 0)))],
        Stock = [.. Enumerable.Range(0, 19).Select(i => new StockLength(Length.Mm(2400 + (100 * i))))],
        Price = Curve.PerUnit(2, Unit.Metre),
        RemnantValue = new Curve((Length.Mm(600), 0.6), (Length.Mm(4200), 4.2)),
        Saw = new Saw(Kerf: Length.Mm(3), Trim: Length.Mm(10), Grip: Length.Mm(40)),
    };

    public static Plan PlanPriced(this Job job, double effort) => Planner.Plan(job, new PlanOptions { Method = PlanMethod.Priced, Effort = effort });

    public static Blank Blanks(int quantity, decimal mm, string label = "") => new(Length.Mm(mm), quantity, label);

    public static Job WithSaw(this Job job, decimal kerf = 0, decimal trim = 0, decimal grip = 0) =>
        job with { Saw = new Saw(Length.Of(kerf, job.Units), Length.Of(trim, job.Units), Length.Of(grip, job.Units)) };

    public static CutOrder Cut(this Job job) => Planner.Plan(job).Replay(new StockLaw(job).Draw(seed: 1)).First();

    public static string Refusal(this Job job) => Assert.ThrowsExactly<InputException>(() => Planner.Plan(job)).Message;

    public static void AssertRemnantsMm(this Job job, params decimal[] remnants) =>
        CollectionAssert.AreEqual(remnants.Select(Length.Mm).ToArray(), job.Cut().Strips.Select(strip => strip.Remnant).ToArray());
}
