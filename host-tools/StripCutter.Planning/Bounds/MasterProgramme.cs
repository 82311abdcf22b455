using Google.OrTools.LinearSolver;

namespace StripCutter.Planning.Bounds;

/// <summary>
/// Mixes the known uses of each group of strips so that the order is met at least cost, with the groups in the law's
/// proportions. Where there are very many sizes, the worths are straight between a few of them; that can only lower
/// the result, so it is still a bound.
/// </summary>
internal sealed class MasterProgramme : IDisposable
{
    public const int MostFreeSizes = 160;

    private readonly Solver _solver = new("master", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly List<(Use Use, Variable Strips)> _uses = [];
    private readonly (int Knot, double Weight)[][] _knotsOfSize;
    private readonly Constraint[] _demands;
    private readonly Constraint[] _groups;

    // The solver's tolerances are absolute, so it works with costs near 1.
    private readonly double _moneyUnit;

    public MasterProgramme(long[] pitchesNm, IReadOnlyList<int> quantities, IEnumerable<double> groupProbabilities, double moneyUnit)
    {
        _moneyUnit = moneyUnit;
        int count = Math.Min(pitchesNm.Length, MostFreeSizes);
        double[] knots = [.. Enumerable.Range(0, count).Select(knot => -(double)pitchesNm[knot * (pitchesNm.Length - 1) / Math.Max(1, count - 1)])];
        _knotsOfSize = [.. pitchesNm.Select(pitchNm => Arithmetic.KnotWeights(knots, -pitchNm).Index().Where(knot => knot.Item > 0).ToArray())];
        _demands = [.. ByKnot([.. quantities.Select(quantity => (double)quantity)], count).Select(demand => _solver.MakeConstraint(demand, demand))];

        Variable strips = NewAmount();
        _groups = [.. groupProbabilities.Select(probability =>
        {
            Constraint group = _solver.MakeConstraint(0, 0);
            group.SetCoefficient(strips, -probability);
            return group;
        })];

        // Presolving would throw away the last basis, from which the next solution is only a few pivots away.
        _solver.SetSolverSpecificParametersAsString("use_preprocessing: false");
    }

    public double Cost => _solver.Objective().Value() * _moneyUnit;

    /// <summary>The work of the last solve, in units of about one knapsack cell.</summary>
    public long Work => (_solver.Iterations() + 20) * 2 * (_demands.Length + _groups.Length) * (_demands.Length + _groups.Length + (_uses.Count / 4));

    /// <summary>Each known use, with the number of strips that the last solution gives it.</summary>
    public (Use Use, double Strips)[] Mix() => [.. _uses.Select(known => (known.Use, known.Strips.SolutionValue()))];

    public void Add(int group, Use use)
    {
        Variable strips = NewAmount();
        _solver.Objective().SetCoefficient(strips, use.Cost / _moneyUnit);
        _groups[group].SetCoefficient(strips, 1);
        foreach ((int knot, double count) in ByKnot(use.Counts, _demands.Length).Index().Where(knot => knot.Item != 0))
        {
            _demands[knot].SetCoefficient(strips, count);
        }

        _uses.Add((use, strips));
    }

    /// <summary>Gives the dual prices: what one more blank of each size costs, and one more strip of each group.</summary>
    /// <returns>False if the numbers were too ill-matched for the solver.</returns>
    public bool TrySolve(out double[] worths, out double[] groupLosses)
    {
        bool isSolved = _solver.Solve() == Solver.ResultStatus.OPTIMAL;
        double[] atKnots = isSolved ? [.. _demands.Select(demand => demand.DualValue() * _moneyUnit)] : [];
        worths = isSolved ? [.. _knotsOfSize.Select(knots => knots.Sum(knot => knot.Weight * atKnots[knot.Knot]))] : [];
        groupLosses = isSolved ? [.. _groups.Select(group => group.DualValue() * _moneyUnit)] : [];
        return isSolved;
    }

    public void Dispose() => _solver.Dispose();

    private Variable NewAmount() => _solver.MakeNumVar(0, double.PositiveInfinity, "");

    private double[] ByKnot(double[] counts, int knotCount)
    {
        double[] byKnot = new double[knotCount];
        for (int size = 0; size < counts.Length; size++)
        {
            foreach ((int knot, double weight) in _knotsOfSize[size])
            {
                byKnot[knot] += weight * counts[size];
            }
        }

        return byKnot;
    }
}
