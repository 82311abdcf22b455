using StripCutter.Core.Cutting;

namespace StripCutter.Planning.Bounds;

/// <summary>A strip of the law, as the relaxation meets it.</summary>
/// <param name="UsableNm">Its length after the trim.</param>
/// <param name="RoomNm">The most that pitches can add up to in it.</param>
/// <param name="Probability">The chance of drawing it.</param>
/// <param name="Price">z(d).</param>
/// <param name="RefuseCost">z(d) - c(d); infinity if it can never be rejected whole.</param>
/// <param name="FitsAll">Whether it fits the longest blank.</param>
internal readonly record struct LawStrip(long UsableNm, long RoomNm, double Probability, double Price, double RefuseCost, bool FitsAll)
{
    public static LawStrip[] AllOf(Job job, long longestPitchNm)
    {
        SawRules rules = job.CreateRules();
        return [.. new StockLaw(job).Strips.Select(strip =>
        {
            long usableNm = rules.UsableNm(strip.Length.Nanometres, isNewStrip: true);
            bool fitsAll = rules.RoomNm(usableNm) >= longestPitchNm;

            // A strip above max_length can still be rejected whole, once the blanks that fit it have all been made.
            double refuseCost = fitsAll && !rules.MayReject(strip.Length.Nanometres) ? double.PositiveInfinity : job.CostOf(strip.Length, strip.Length);
            return new LawStrip(usableNm, rules.RoomNm(usableNm), strip.Probability, job.PriceOf(strip.Length), refuseCost, fitsAll);
        })];
    }
}
