namespace StripCutter.Planning.Bounds;

/// <summary>
/// A simpler relaxation, in which blanks can be poured into a strip to any depth. With very many short blanks that is
/// nearly true, and it beats a knapsack that has had to round them.
/// </summary>
internal static class MaterialBound
{
    public static Relaxation Solve(LawStrip[] strips, Curve remnantValue, long[] pitchesNm, int[] quantities)
    {
        Stretch[] stretches = [.. Stretch.Of(remnantValue)];

        // Newton's method for the price of material at which the best use of the strips just breaks even.
        (double Cost, long UsedNm)[] uses = [.. strips.Select(strip => strip.FitsAll ? Use(strip, strip.RoomNm) : (strip.RefuseCost, 0))];
        double price = double.PositiveInfinity;
        while (BreakEvenPrice() is var lower && lower < price)
        {
            price = lower;
            uses = [.. strips.Select(BestUse)];
        }

        double[] worths = [.. pitchesNm.Select(pitchNm => price * pitchNm)];
        return new Relaxation(Arithmetic.Dot(quantities, worths), worths, [.. uses.Select(Loss)], Mix: [], Work: 0);

        double BreakEvenPrice() =>
            strips.Zip(uses, (strip, use) => strip.Probability * use.Cost).Sum() / strips.Zip(uses, (strip, use) => strip.Probability * use.UsedNm).Sum();

        double Loss((double Cost, long UsedNm) use) => use.Cost - (price * use.UsedNm);

        (double, long) Use(LawStrip strip, long usedNm) => (strip.Price - remnantValue.At(new Length(Math.Max(0, strip.UsableNm - usedNm))), usedNm);

        // Along a straight stretch of the curve, the best remnant is at one end.
        (double, long) BestUse(LawStrip strip)
        {
            (double, long) best = (strip.RefuseCost, 0);
            for (int end = 0; end < 2 * stretches.Length && strip.RoomNm >= pitchesNm[^1]; end++)
            {
                long remnantNm = end % 2 == 0 ? stretches[end / 2].FromNm : stretches[end / 2].ToNm;
                (double, long) use = Use(strip, Math.Clamp(strip.UsableNm - remnantNm, pitchesNm[^1], strip.RoomNm));
                best = Loss(use) < Loss(best) ? use : best;
            }

            return best;
        }
    }
}
