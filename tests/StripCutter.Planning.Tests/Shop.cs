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

    public static Blank Blanks(int quantity, decimal mm, string label = "") => new(Length.Mm(mm), quantity, label);

    public static Job WithSaw(this Job job, decimal kerf = 0, decimal trim = 0, decimal grip = 0) =>
        job with { Saw = new Saw(Length.Of(kerf, job.Units), Length.Of(trim, job.Units), Length.Of(grip, job.Units)) };

    public static CutOrder Cut(this Job job) => Planner.Plan(job).Replay(new StockLaw(job).Draw(seed: 1)).First();

    public static string Refusal(this Job job) => Assert.ThrowsExactly<InputException>(() => Planner.Plan(job)).Message;

    public static void AssertRemnantsMm(this Job job, params decimal[] remnants) =>
        CollectionAssert.AreEqual(remnants.Select(Length.Mm).ToArray(), job.Cut().Strips.Select(strip => strip.Remnant).ToArray());
}
