using StripCutter.Core.Storage;
using StripCutter.Core.Tables;
using StripCutter.Planning;
using StripCutter.Planning.Tables;

namespace StripCutter.Link.Tests;

/// <summary>Small orders for strips of 900 mm, with a kerf of 3.</summary>
internal static class Tables
{
    public static Plan A { get; } = Of("A", Blanks(1, 500, "a"));

    public static Plan B { get; } = Of("B", Blanks(1, 600, "b"));

    /// <summary>Three strips, each giving a blank of 500 and one of 350.</summary>
    public static Plan Kit { get; } = Of("kit", Blanks(1, 500, "rail"), Blanks(2, 500, "stile"), Blanks(3, 350, "muntin"));

    public static Blank Blanks(int quantity, decimal mm, string label = "") => new(Length.Mm(mm), quantity, label);

    public static Job JobOf(string name, params Blank[] blanks) => new()
    {
        Name = name,
        Units = Unit.Millimetre,
        Blanks = blanks,
        Stock = [new(Length.Mm(900))],
        Saw = new Saw(Kerf: Length.Mm(3)),
    };

    public static Plan Of(string name, params Blank[] blanks) => JobOf(name, blanks).PlanQuickly();

    /// <summary>The link does not care how good a plan is.</summary>
    public static Plan PlanQuickly(this Job job, PlanMethod method = PlanMethod.Auto) => Planner.Plan(job, new PlanOptions { Method = method, Effort = 0.001 });

    /// <summary>The same strategy, followed by pages of noise that it never reads.</summary>
    public static Plan GrownTo(this Plan plan, int kibibytes)
    {
        byte[] bytes = new byte[kibibytes * TableFormat.PageBytes];
        new Random(kibibytes).NextBytes(bytes);
        plan.Bytes.CopyTo(bytes, 0);
        LittleEndian.WriteInt32(bytes, TableFormat.PageCountAt, kibibytes);
        TableWriter.Seal(bytes);
        return new Plan(bytes);
    }
}
