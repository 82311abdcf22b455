namespace StripCutter.Planning.Bounds;

/// <summary>What strips cost and what they give, as a mean for one strip.</summary>
/// <param name="Cost">Price less remnant.</param>
/// <param name="Counts">Blanks, by size.</param>
internal sealed record Use(double Cost, double[] Counts);

/// <summary>The best use of every strip of the law, if blanks could be sold at given worths.</summary>
internal sealed class StripChoices
{
    private const int Refused = -1;

    private readonly LawStrip[] _strips;
    private readonly IReadOnlyList<int> _quantities;
    private readonly Knapsack _knapsack;
    private readonly Stretch[] _stretches;
    private readonly int[] _rows;
    private readonly double[] _costs;
    private readonly int[] _window;

    public StripChoices(LawStrip[] strips, Curve remnantValue, long[] pitchesNm, IReadOnlyList<int> quantities)
    {
        _strips = strips;
        _quantities = quantities;
        _knapsack = new Knapsack(pitchesNm, quantities, _strips[^1].RoomNm);
        _stretches = [.. Stretch.Above(remnantValue, _knapsack.RoundingNm)];
        _rows = new int[_strips.Length];
        _costs = new double[_strips.Length];
        _window = new int[_knapsack.Worths.Length];
        Losses = new double[_strips.Length];
    }

    /// <summary>By strip: the cost of its best use, less the worth of the blanks that it gives.</summary>
    public double[] Losses { get; }

    public bool IsRounded => _knapsack.RoundingNm > 0;

    /// <summary>The work of one <see cref="Choose"/>, in cells of the knapsack.</summary>
    public long Work => _knapsack.Cells + (4L * _stretches.Length * (_strips.Length + _window.Length));

    /// <returns>The mean of <see cref="Losses"/>.</returns>
    public double Choose(double[] worths)
    {
        _knapsack.Solve(worths);
        for (int strip = 0; strip < _strips.Length; strip++)
        {
            _rows[strip] = Refused;
            Losses[strip] = _costs[strip] = _strips[strip].RefuseCost;
        }

        Array.ForEach(_stretches, TryRemnantsOn);
        return _strips.Select((strip, index) => strip.Probability * Losses[index]).Sum();
    }

    public double ProbabilityOf(Range strips) => _strips[strips].Sum(strip => strip.Probability);

    /// <summary>The mean use of some strips, as last chosen.</summary>
    public Use UseOf(Range strips)
    {
        double probability = ProbabilityOf(strips);
        double[] counts = new double[_quantities.Count];
        double cost = 0;
        double share = 0;
        for (int strip = strips.Start.Value; strip < strips.End.Value; strip++)
        {
            cost += _strips[strip].Probability / probability * _costs[strip];
            share += _strips[strip].Probability / probability;
            if (strip + 1 == strips.End.Value || _rows[strip + 1] != _rows[strip])
            {
                _knapsack.AddPattern(_rows[strip], share, counts);
                share = 0;
            }
        }

        return new Use(cost, counts);
    }

    /// <summary>A poor use that always meets the order: one blank from each strip that fits any, in the order's proportions.</summary>
    public Use SingleBlanks(Range strips)
    {
        double probability = ProbabilityOf(strips);
        double worstRemnant = _stretches.Min(stretch => Math.Min(stretch.At(stretch.FromNm), stretch.At(stretch.ToNm)));
        double cutShare = _strips[strips].Where(strip => strip.FitsAll).Sum(strip => strip.Probability) / probability / _quantities.Sum();
        return new Use(
            _strips[strips].Sum(strip => strip.Probability * (strip.FitsAll ? strip.Price - worstRemnant : strip.RefuseCost)) / probability,
            [.. _quantities.Select(quantity => cutShare * quantity)]);
    }

    // The rows that leave a remnant on one stretch form a window, which slides up as the strips grow longer.
    private void TryRemnantsOn(Stretch stretch)
    {
        double[] worths = _knapsack.Worths;
        long rowNm = _knapsack.RowNm;
        double valuePerRow = stretch.ValuePerNm * rowNm;
        int first = 0;
        int end = 0;
        int row = 0;
        for (int strip = 0; strip < _strips.Length; strip++)
        {
            (long usableNm, long roomNm, _, double price, _, _) = _strips[strip];
            for (long mostNm = Math.Min(roomNm, usableNm - stretch.FromNm); row < worths.Length && row * rowNm <= mostNm; row++)
            {
                while (end > first && worths[_window[end - 1]] + (valuePerRow * (row - _window[end - 1])) <= worths[row])
                {
                    end--;
                }

                _window[end++] = row;
            }

            while (first < end && _window[first] * rowNm < usableNm - stretch.ToNm)
            {
                first++;
            }

            if (first < end)
            {
                int best = _window[first];
                double cost = price - stretch.At(usableNm - (best * rowNm));
                if (cost - worths[best] < Losses[strip])
                {
                    (_rows[strip], _costs[strip], Losses[strip]) = (best, cost, cost - worths[best]);
                }
            }
        }
    }
}
