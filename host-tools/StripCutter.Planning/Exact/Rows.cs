using System.Numerics;
using System.Runtime.InteropServices;

namespace StripCutter.Planning.Exact;

/// <summary>
/// The solver's inner loops, on vectors along a column. They only add, subtract and compare lane by lane, so the width
/// of the processor's vectors cannot change a result.
/// </summary>
internal static class Rows
{
    private static int Width => Vector<double>.Count;

    /// <summary>Lowers each cost to the other, where that is less.</summary>
    public static void Lower(Span<double> costs, ReadOnlySpan<double> others)
    {
        Span<Vector<double>> wide = MemoryMarshal.Cast<double, Vector<double>>(costs);
        ReadOnlySpan<Vector<double>> wideOthers = Wide(others)[..wide.Length];
        for (int i = 0; i < wide.Length; i++)
        {
            wide[i] = Vector.MinNative(wide[i], wideOthers[i]);
        }

        for (int row = wide.Length * Width; row < costs.Length; row++)
        {
            costs[row] = double.MinNative(costs[row], others[row]);
        }
    }

    /// <summary>Sets each cost to the lesser of cutting, and of starting afresh less the piece's value.</summary>
    public static void CutOrReject(Span<double> costs, ReadOnlySpan<double> cuts, double fresh, ReadOnlySpan<double> values)
    {
        Span<Vector<double>> wide = MemoryMarshal.Cast<double, Vector<double>>(costs);
        ReadOnlySpan<Vector<double>> wideCuts = Wide(cuts)[..wide.Length];
        ReadOnlySpan<Vector<double>> wideValues = Wide(values)[..wide.Length];
        var wideFresh = new Vector<double>(fresh);
        for (int i = 0; i < wide.Length; i++)
        {
            wide[i] = Vector.MinNative(wideCuts[i], wideFresh - wideValues[i]);
        }

        for (int row = wide.Length * Width; row < costs.Length; row++)
        {
            costs[row] = double.MinNative(cuts[row], fresh - values[row]);
        }
    }

    /// <summary>For how many rows from the start rejecting keeps beating cutting, or keeps not doing so.</summary>
    public static int CountWhileRejecting(bool rejects, ReadOnlySpan<double> cuts, double fresh, ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> wideCuts = Wide(cuts);
        ReadOnlySpan<Vector<double>> wideValues = Wide(values)[..wideCuts.Length];
        var wideFresh = new Vector<double>(fresh);
        Vector<long> expected = rejects ? Vector<long>.AllBitsSet : Vector<long>.Zero;
        int i = 0;
        while (i < wideCuts.Length && Vector.LessThan(wideFresh - wideValues[i], wideCuts[i]) == expected)
        {
            i++;
        }

        int row = i * Width;
        while (row < cuts.Length && (fresh - values[row] < cuts[row]) == rejects)
        {
            row++;
        }

        return row;
    }

    /// <summary>For how many rows from the start some costs stay within a margin of the best.</summary>
    public static int CountWhileTied(ReadOnlySpan<double> best, ReadOnlySpan<double> costs, double margin)
    {
        ReadOnlySpan<Vector<double>> wideBest = Wide(best);
        ReadOnlySpan<Vector<double>> wideCosts = Wide(costs)[..wideBest.Length];
        var wideMargin = new Vector<double>(margin);
        int i = 0;
        while (i < wideBest.Length && Vector.LessThanOrEqualAll(wideCosts[i], wideBest[i] + wideMargin))
        {
            i++;
        }

        int row = i * Width;
        while (row < best.Length && costs[row] <= best[row] + margin)
        {
            row++;
        }

        return row;
    }

    private static ReadOnlySpan<Vector<double>> Wide(ReadOnlySpan<double> rows) => MemoryMarshal.Cast<double, Vector<double>>(rows);
}
