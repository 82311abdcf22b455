using static StripCutter.Planning.Tests.Shop;

namespace StripCutter.Planning.Tests;

/// <summary>The edges at which cutting tools tend to go wrong, from the job to the replayed table.</summary>
[TestClass]
public sealed class SawRulesTests
{
    [TestMethod]
    public void A_blank_at_the_end_of_a_strip_needs_no_room_for_the_blade()
    {
        Job(1500, Blanks(1, 1500)).WithSaw(kerf: 3).AssertRemnantsMm(0);
        Job(1500, Blanks(1, 1498)).WithSaw(kerf: 3).AssertRemnantsMm(0);
        Assert.Contains("fits no strip", Job(1500, Blanks(1, 1500)).WithSaw(kerf: 3, grip: 1).Refusal());
    }

    [TestMethod]
    public void Two_blanks_need_one_kerf_between_them()
    {
        Job(1003, Blanks(2, 500)).WithSaw(kerf: 3).AssertRemnantsMm(0);
        Job(1002, Blanks(2, 500)).WithSaw(kerf: 3).AssertRemnantsMm(499, 499);
    }

    [TestMethod]
    public void A_strip_that_divides_exactly_gives_its_full_count_unless_it_must_be_gripped()
    {
        Job(1000, Blanks(10, 100)).AssertRemnantsMm(0);

        CutOrder gripped = Job(1000, Blanks(10, 100)).WithSaw(grip: 50).Cut();
        Assert.HasCount(2, gripped.Strips);
        Assert.IsLessThanOrEqualTo(9, gripped.Strips.Max(strip => strip.Blanks.Count));
    }

    [TestMethod]
    public void Tenths_of_a_metre_add_up_exactly()
    {
        Job job = Job(300, new Blank(Length.Of(0.1m, Unit.Metre), 3)) with { Units = Unit.Metre, Stock = [new(Length.Of(0.3m, Unit.Metre))] };

        job.AssertRemnantsMm(0);
    }

    [TestMethod]
    public void A_blank_that_the_trim_rules_out_is_refused_with_the_longest_possible()
    {
        Job Inches(decimal blank) => (Job(96 * 25.4m, Blanks(3, blank * 25.4m)) with { Units = Unit.Inch }).WithSaw(kerf: 0.125m, trim: 0.25m);

        Assert.MatchesRegex("trim of 1/4 in.* 95 3/4 in", Inches(96).Refusal());
        Inches(95.75m).AssertRemnantsMm(0, 0, 0);
    }

    [TestMethod]
    [DataRow(1, 887.8)]
    [DataRow(2, 785.6)]
    [DataRow(3, 683.4)]
    public void A_fractional_kerf_changes_the_remnant_and_never_the_blanks(int quantity, double left)
    {
        Job job = Job(1000, Blanks(quantity, 99)).WithSaw(kerf: 3.2m, trim: 10) with { Resolution = Length.Mm(0.1m) };

        job.AssertRemnantsMm((decimal)left);
        Assert.IsTrue(job.Cut().Strips[0].Blanks.All(blank => blank.Length == Length.Mm(99)));
    }

    [TestMethod]
    public void Parts_of_one_length_share_a_count_and_keep_their_labels()
    {
        Job job = Job(3000, Blanks(2, 600, "rail"), Blanks(3, 600, "stile"));

        Assert.AreEqual(1, Planner.Plan(job).OpenTable().NewOrder().SizeCount);
        CollectionAssert.AreEqual(new[] { "rail", "rail", "stile", "stile", "stile" }, job.Cut().Strips.Single().Blanks.Select(blank => blank.Label).ToArray());
    }

    [TestMethod]
    [DataRow(597, 400, 8)]
    [DataRow(598, 399, 10)]
    public void A_remnant_has_value_from_its_minimum_length_on(int blank, int remnant, double cost)
    {
        Job job = Job(1000, Blanks(1, blank)).WithSaw(kerf: 3) with { Price = new Curve((default, 10)), RemnantValue = new Curve((Length.Mm(400), 2)) };

        job.AssertRemnantsMm(remnant);
        Assert.AreEqual(cost, job.Cut().Cost, 1e-9);
    }

    [TestMethod]
    public void A_long_blank_waits_for_the_longer_stock_and_one_too_long_is_refused()
    {
        Job Mixed(int blank) => Job(1, Blanks(1, blank)) with { Stock = [new(Length.Mm(2400)), new(Length.Mm(3000))] };
        Plan plan = Planner.Plan(Mixed(2800));
        CutOrder order = plan.Replay([Length.Mm(2400), Length.Mm(2400), Length.Mm(3000)]).Single();

        Assert.AreEqual(2, plan.ExpectedCost, 1e-9);
        CollectionAssert.AreEqual(new[] { 0, 0, 1 }, order.Strips.Select(strip => strip.Blanks.Count).ToArray());
        Assert.MatchesRegex("3100.*3000", Mixed(3100).Refusal());
    }

    [TestMethod]
    public void Free_rejects_are_refused_unless_long_strips_must_be_cut()
    {
        Job job = Job(1000, Blanks(1, 400)) with { RemnantValue = new Curve((Length.Mm(1000), 1)) };

        Assert.Contains("max_length", job.Refusal());
        (job with { MaxRejectLength = Length.Mm(999) }).AssertRemnantsMm(600);
    }

    [TestMethod]
    public void A_strip_longer_than_the_table_is_cut_and_is_a_surprise()
    {
        Plan plan = Planner.Plan(Job(1000, Blanks(5, 400)));

        Assert.HasCount(5, plan.Replay([Length.Mm(2500)]).Single().Strips.Single().Blanks);
        Assert.IsTrue(plan.OpenTable().IsSurprise(Length.Mm(2500).Nanometres));
        Assert.IsFalse(plan.OpenTable().IsSurprise(Length.Mm(1000).Nanometres));
    }
}
