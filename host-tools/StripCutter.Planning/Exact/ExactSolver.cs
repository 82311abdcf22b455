using System.Collections.Concurrent;

namespace StripCutter.Planning.Exact;

/// <summary>
/// The paper's problem P: fills the columns M(l, K) from the empty order upwards. Neighbouring columns form a block, which
/// one core solves while they are in its cache. Blocks that want equally many blanks do not depend on each other, and are
/// solved at the same time.
/// </summary>
internal sealed class ExactSolver(GridJob job, Columns columns)
{
    // Enough work to be worth handing to another core, in rows.
    private const int LeastBlockRows = 1 << 17;

    private readonly KeptColumns _kept = new(job, columns);
    private readonly ConcurrentBag<(ColumnSolver Solver, ColumnVerdicts Verdicts)> _idle = [];

    /// <summary>Every column but the finished order, by rising number.</summary>
    public IEnumerable<SolvedColumn> Solve(IProgress<double>? progress, CancellationToken cancellation)
    {
        int reach = columns.Reach;
        int block = Enumerable.Range(0, columns.SizeCount).Select(columns.Stride).Where(stride => (long)stride * job.Rows >= LeastBlockRows).Append(reach).Min();
        int[][] waves = [.. Enumerable.Range(0, reach / block).Select(index => index * block).GroupBy(columns.TotalWanted).OrderBy(wave => wave.Key).Select(wave => wave.ToArray())];
        var solved = new SolvedColumn[reach];
        for (int layer = 0, done = 0; layer < columns.Count; layer += reach)
        {
            foreach (int[] wave in waves)
            {
                Cores.For(wave.Length, index => SolveBlock(layer + wave[index], solved.AsSpan(wave[index], block)), cancellation);
                progress?.Report((double)(done += wave.Length * block) / columns.Count);
            }

            foreach (SolvedColumn column in solved.Skip(layer == 0 ? 1 : 0))
            {
                yield return column;
            }
        }
    }

    /// <summary>Solves everything, and opens up the column of the whole order.</summary>
    public ColumnSolver SolveWholeOrder(IProgress<double>? progress, CancellationToken cancellation)
    {
        var solver = new ColumnSolver(job, columns, _kept);
        solver.Solve(Solve(progress, cancellation).Last().Column);
        return solver;
    }

    private void SolveBlock(int firstColumn, Span<SolvedColumn> solved)
    {
        if (!_idle.TryTake(out var worker))
        {
            worker.Solver = new ColumnSolver(job, columns, _kept);
            worker.Verdicts = new ColumnVerdicts(job, worker.Solver);
        }

        for (int column = Math.Max(1, firstColumn); column < firstColumn + solved.Length; column++)
        {
            worker.Solver.Solve(column);
            solved[column - firstColumn] = worker.Verdicts.Read();
            if (column < columns.Count - 1)
            {
                worker.Solver.Keep();
            }
        }

        _idle.Add(worker);
    }
}
