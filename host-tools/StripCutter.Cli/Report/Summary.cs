using System.Globalization;
using StripCutter.Cli.Output;
using StripCutter.Planning;
using StripCutter.Planning.Costing;

namespace StripCutter.Cli.Report;

/// <summary>A number in words, with its standard error; that is empty if the number is exact.</summary>
internal sealed record Figure(string Value, string Error = "")
{
    /// <summary>Sums of equal costs differ by so much through rounding alone.</summary>
    private const double Rounding = 1e-9;

    public static Figure Money(Estimate cost) => Of(cost, Words.Money, leastError: 0.001);

    public static Figure Percent(Estimate share) => Of(share, PlanView.FinePercent, leastError: 0.0001);

    public static Figure Count(Estimate count) => Of(count, value => value.ToString(value < 10 ? "#,0.0#" : "N1", CultureInfo.InvariantCulture), leastError: 0.01);

    public static bool IsRounding(double amount, double of) => Math.Abs(amount) <= Rounding * Math.Abs(of);

    private static Figure Of(Estimate estimate, Func<double, string> show, double leastError) =>
        new(show(estimate.Mean), IsRounding(estimate.StandardError, estimate.Mean) ? "" : show(Math.Max(estimate.StandardError, leastError)));
}

/// <summary>The plan against one rule of thumb.</summary>
/// <param name="Rule">The rule's name.</param>
/// <param name="Verdict">"less" or "more" for the plan's cost, or "same" if chance could explain the difference.</param>
/// <param name="Saving">As a share of the rule's cost or, where that is not above zero, in money.</param>
/// <param name="Amount">The difference in money, without its sign.</param>
internal sealed record Comparison(string Rule, string Verdict, Figure Saving, string Amount)
{
    public static Comparison Of(Trial plan, Trial rule)
    {
        double saved = Figure.IsRounding(rule.Cost.Mean - plan.Cost.Mean, rule.Cost.Mean) ? 0 : rule.Cost.Mean - plan.Cost.Mean;
        double error = double.Hypot(rule.Cost.StandardError, plan.Cost.StandardError);
        error = Figure.IsRounding(error, rule.Cost.Mean) ? 0 : error;
        return new Comparison(
            rule.Name.ToLowerInvariant(),
            Math.Abs(saved) <= rule.ErrorsOfChance * error ? "same" : saved > 0 ? "less" : "more",
            rule.Cost.Mean > 0 ? Figure.Percent(new Estimate(saved / rule.Cost.Mean, error / rule.Cost.Mean)) : Figure.Money(new Estimate(saved, error)),
            Words.Money(Math.Abs(saved)));
    }
}

/// <summary>One row of the table of strategies.</summary>
internal sealed record StrategyRow(string Name, Figure Cost, Figure Yield, Figure Strips, string RejectedWhole, string EnoughStrips)
{
    public static StrategyRow Of(Trial trial) => new(
        trial.Name,
        Figure.Money(trial.Cost),
        Figure.Percent(trial.Yield),
        Figure.Count(trial.Strips),
        Figure.Count(trial.Mean(order => order.RejectedWhole)).Value,
        $"{trial.EnoughStrips:N0}");
}

/// <summary>The figures at the head of the report.</summary>
internal sealed class Summary(Study study)
{
    private readonly Plan _plan = study.Plan;

    public IReadOnlyList<StrategyRow> Strategies { get; } = [.. study.Trials.Select(StrategyRow.Of)];

    public IReadOnlyList<Comparison> Comparisons { get; } = [.. study.OfRules.Select(rule => Comparison.Of(study.OfPlan, rule))];

    public string OrdersTried { get; } = Words.Count(study.OfPlan.Orders.Count, "simulated order");

    public string LowerBound => Words.Money(_plan.LowerBound);

    /// <summary>How much of the plan's cost lies above the bound.</summary>
    public Figure Gap => _plan.LowerBound > 0
        ? Figure.Percent(new Estimate(GapInMoney / _plan.ExpectedCost, _plan.StandardError / _plan.ExpectedCost))
        : Figure.Money(new Estimate(GapInMoney, _plan.StandardError));

    private double GapInMoney => Math.Max(0, _plan.ExpectedCost - _plan.LowerBound);
}
