using System.Numerics;
using StripCutter.Core.Tables;

namespace StripCutter.Planning.Exact;

/// <summary>Turns a solved column into as few runs of equal verdicts as its ties allow.</summary>
internal sealed class ColumnVerdicts(GridJob job)
{
    private const int RejectBoth = ExactFormat.RejectPiece | ExactFormat.RejectNewStrip;
    private const uint AnySize = uint.MaxValue;

    private readonly int[] _rejects = new int[job.Rows];

    // One bit for each size that is as good as the best. Ties are the rule, since blanks can come in any order.
    private readonly uint[] _bestSizes = new uint[job.Rows];

    public IEnumerable<(int FirstRow, int Verdict)> Runs(ExactSolver solver)
    {
        FindRejects(solver);
        FindBestSizes(solver);
        for (int row = 0; row < job.Rows;)
        {
            int firstRow = row;
            uint sizes = AnySize;
            for (; row < job.Rows && _rejects[row] == _rejects[firstRow] && (sizes & SizesAt(row)) != 0; row++)
            {
                sizes &= SizesAt(row);
            }

            yield return (firstRow, _rejects[firstRow] | BitOperations.TrailingZeroCount(sizes));
        }
    }

    private uint SizesAt(int row) => _rejects[row] == RejectBoth ? AnySize : _bestSizes[row];

    private void FindRejects(ExactSolver solver)
    {
        double fresh = solver.EmptyHandedCost + solver.TieMargin;
        for (int row = 0; row < job.Rows; row++)
        {
            double cut = solver.CutCosts[row];
            bool rejectPiece = row < job.RejectablePieceRows && fresh - job.PieceValues[row] < cut;
            bool rejectNewStrip = row < job.RejectableNewStripRows && fresh - job.NewStripValues[row] < cut;
            _rejects[row] = double.IsInfinity(cut)
                ? RejectBoth
                : (rejectPiece ? ExactFormat.RejectPiece : 0) | (rejectNewStrip ? ExactFormat.RejectNewStrip : 0);
        }

        // An off-grid strip can be worth less than its row. The table must still take it, or it might take none.
        for (int strip = 0; strip < job.Strips.Length; strip++)
        {
            if (solver.Takes(strip))
            {
                _rejects[job.Strips[strip].Row] &= ~ExactFormat.RejectNewStrip;
            }
        }
    }

    private void FindBestSizes(ExactSolver solver)
    {
        Array.Clear(_bestSizes);
        double margin = solver.TieMargin;
        for (int size = 0; size < job.Needs.Length; size++)
        {
            if (solver.IsWanted(size))
            {
                double[] after = solver.CostsAfter(size);
                int pitch = job.Pitches[size];
                for (int row = job.Needs[size]; row < job.Rows; row++)
                {
                    _bestSizes[row] |= after[Math.Max(0, row - pitch)] <= solver.CutCosts[row] + margin ? 1u << size : 0;
                }
            }
        }
    }
}
