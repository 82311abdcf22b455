using StripCutter.Planning.Exact;

namespace StripCutter.Planning;

/// <summary>Finds the strategy that cuts a job at the least expected cost.</summary>
public static class Planner
{
    /// <summary>Makes the table. The same job and options always give the same bytes.</summary>
    /// <param name="job">What to cut, and from what.</param>
    /// <param name="options">The kind of table and its budget.</param>
    /// <param name="progress">Hears the share of the work that is done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The job cannot be cut, or its table does not fit the budget.</exception>
    public static Plan Plan(Job job, PlanOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new PlanOptions();
        if (options.BudgetBytes is < 1 or > PlanOptions.LargestBudgetBytes)
        {
            throw new InputException($"The budget is {options.BudgetBytes} bytes.", $"Give a size above 0 and up to {ByteSize.Show(PlanOptions.LargestBudgetBytes)}.");
        }

        JobCheck.Run(job);
        return new Plan(ExactPlanner.Write(job, options.BudgetBytes, progress, cancellation));
    }

    /// <summary>Costs each choice for one piece, while all of the job's blanks are still wanted.</summary>
    /// <param name="job">The job. For a later point in an order, give it only the blanks that remain.</param>
    /// <param name="piece">The piece's length; for a new strip, before the trim.</param>
    /// <param name="isNewStrip">Whether nothing has been cut from it yet.</param>
    /// <param name="progress">Hears the share of the work that is done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The job cannot be cut, or the piece is past the limits.</exception>
    public static Explanation Explain(Job job, Length piece, bool isNewStrip, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        JobCheck.Run(job);
        Length longest = new Grid(job.GridStep).LengthOf(Limits.GridSteps);
        if (piece.Nanometres < 0 || piece > longest)
        {
            throw new InputException($"The piece's length is {job.Show(piece)}.", $"Give a length from 0 to {job.Show(longest)}.");
        }

        return Explainer.Explain(job, piece, isNewStrip, progress, cancellation);
    }
}
