using StripCutter.Planning.Bounds;
using StripCutter.Planning.Exact;
using StripCutter.Planning.Priced;

namespace StripCutter.Planning;

/// <summary>Finds the strategy that cuts a job at the least expected cost.</summary>
public static class Planner
{
    /// <summary>Makes the table. The same job and options always give the same bytes.</summary>
    /// <param name="job">What to cut, and from what.</param>
    /// <param name="options">The kind of table, its budget and the effort.</param>
    /// <param name="progress">Hears the share of the work that is done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The job cannot be cut, or its table does not fit the budget.</exception>
    public static Plan Plan(Job job, PlanOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new PlanOptions();
        options.Check();
        JobCheck.Run(job);
        if (options.Method == PlanMethod.Exact && ExactPlanner.Obstacle(job, options.BudgetBytes) is { } obstacle)
        {
            throw obstacle;
        }

        Relaxation relaxation = ColumnGeneration.Solve(job, cancellation);
        string? whyPriced = WhyPriced(job, options);
        if (whyPriced is null)
        {
            try
            {
                return new Plan(ExactPlanner.Write(job, relaxation.LowerBound, options.BudgetBytes, progress, cancellation))
                {
                    Reason = options.Method == PlanMethod.Exact ? "An exact table was asked for." : $"The exact table fits the budget of {ByteSize.Show(options.BudgetBytes)}.",
                };
            }
            catch (InputException overBudget) when (options.Method == PlanMethod.Auto)
            {
                whyPriced = overBudget.Cause;
            }
        }

        return new Plan(PricedPlanner.Write(job, relaxation, options, progress, cancellation)) { Reason = whyPriced };
    }

    /// <summary>
    /// Costs each choice for one piece, while all of the job's blanks are still wanted: exactly where the job is small
    /// enough, and otherwise by following its priced table.
    /// </summary>
    /// <param name="job">The job. For a later point in an order, give it only the blanks that remain.</param>
    /// <param name="piece">The piece's length; for a new strip, before the trim.</param>
    /// <param name="isNewStrip">Whether nothing has been cut from it yet.</param>
    /// <param name="progress">Hears the share of the work that is done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The job cannot be cut, or the piece is past the limits.</exception>
    public static Explanation Explain(Job job, Length piece, bool isNewStrip, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        JobCheck.Run(job);
        return new Question(job, new OrderSheet(job).NewOrder(), piece, isNewStrip).Answer(new PlanOptions(), progress, cancellation);
    }

    /// <returns>Why the job gets a priced table, if that is clear without solving it.</returns>
    internal static string? WhyPriced(Job job, PlanOptions options) => options.Method switch
    {
        PlanMethod.Exact => null,
        PlanMethod.Priced => "A priced table was asked for.",
        _ => ExactPlanner.Obstacle(job, options.BudgetBytes)?.Cause
            ?? (ExactPlanner.IsQuick(job, options.BudgetBytes) ? null : "Solving exactly would take long, with so many grid steps or stock lengths."),
    };
}
