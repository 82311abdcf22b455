using StripCutter.Core.Tables;
using StripCutter.Planning.Tables;
using static System.FormattableString;

namespace StripCutter.Planning.Exact;

/// <summary>Solves a job exactly and writes its table, or says early that it will not fit.</summary>
internal static class ExactPlanner
{
    private const double MostMemoryBytes = 2.0 * (1 << 30);

    // Every column rejects its shortest pieces and cuts its longest.
    private const int FewestRunsPerColumn = 2;

    /// <summary>A rough size, good to a factor of about three, from the number of columns alone.</summary>
    public static double EstimateBytes(Job job)
    {
        IReadOnlyList<int> quantities = new OrderSheet(job).Quantities;
        return Columns.CountFor(quantities) * (FewestRunsPerColumn + (2.0 * quantities.Count)) * ExactFormat.RunBytes;
    }

    public static byte[] Write(Job job, long budgetBytes, IProgress<double>? progress, CancellationToken cancellation)
    {
        IReadOnlyList<int> quantities = new OrderSheet(job).Quantities;
        if (Columns.CountFor(quantities) * FewestRunsPerColumn * ExactFormat.RunBytes > budgetBytes)
        {
            throw OverBudget(EstimateBytes(job), budgetBytes);
        }

        var gridJob = new GridJob(job);
        var columns = new Columns(quantities);
        ExactSolver solver = CreateSolver(gridJob, quantities);
        var verdicts = new ColumnVerdicts(gridJob);
        var pages = new RunPages(gridJob.Rows, columns);
        var refusals = new RefusalLimits(quantities.Sum());
        var writer = new TableWriter(job, TableKind.Exact);
        while (solver.TrySolveNextColumn())
        {
            cancellation.ThrowIfCancellationRequested();
            foreach ((int firstRow, int verdict) in verdicts.Runs(solver))
            {
                pages.Add(solver.Column, firstRow, verdict);
            }

            double takeChance = gridJob.Strips.Where((_, strip) => solver.Takes(strip)).Sum(strip => strip.Probability);
            refusals.Allow(columns.TotalWanted(solver.Column), takeChance);

            double done = solver.Column / (columns.Count - 1.0);
            if (writer.TableBytes(pages.StrategyBytes, pages.BodyBytes) > budgetBytes)
            {
                throw OverBudget(writer.TableBytes(pages.StrategyBytes, (long)(pages.BodyBytes / done)), budgetBytes);
            }

            progress?.Report(done);
        }

        byte[] Table(double cost) => writer.Write(new Forecast(cost), refusals, pages.StrategySection(), pages.BodySection());
        byte[] table = Table(solver.EmptyHandedCost);
        return gridJob.IsOnGrid ? table : Table(TableCost.Of(job, TableImage.Open(table), columns, cancellation));
    }

    /// <exception cref="InputException">The columns would not fit in memory.</exception>
    public static ExactSolver CreateSolver(GridJob job, IReadOnlyList<int> quantities)
    {
        double count = Columns.CountFor(quantities);
        if (count > 1 << ExactFormat.MaxSizes || ExactSolver.MemoryBytes(job.Rows, new Columns(quantities)) > MostMemoryBytes)
        {
            throw new InputException(
                Invariant($"Solving {count:G3} columns of {job.Rows:N0} grid steps exactly needs more than {ByteSize.Show(MostMemoryBytes)} of memory."),
                "Set a coarser resolution, or split the order.")
            { Key = "blanks" };
        }

        return new ExactSolver(job, new Columns(quantities));
    }

    private static InputException OverBudget(double estimatedBytes, long budgetBytes) => new(
        $"The exact table would take about {ByteSize.Show(estimatedBytes)}, over the budget of {ByteSize.Show(budgetBytes)}.",
        "Split the order, or raise --budget if the machine has the flash for it.")
    { Key = "blanks" };
}
