using StripCutter.Core.Tables;

namespace StripCutter.Core.Priced;

/// <summary>The part of a priced table that holds all through an order.</summary>
internal sealed class PricedTerms
{
    public PricedTerms(SectionReader section)
    {
        Patience = section.NextInt32(0, PricedFormat.MaxPatience);
        TrimWorth = section.NextInt64(-PricedFormat.MaxWorth, PricedFormat.MaxWorth);
        Remnants = new RemnantWorth(section);
        StageEnds = new int[section.NextInt32(1, PricedFormat.MaxStages)];
        for (int stage = 0; stage < StageEnds.Length; stage++)
        {
            StageEnds[stage] = section.NextInt32(0, Worths.WholeOrder);
        }
    }

    /// <summary>After refusing so many usable strips in a row, cut the next.</summary>
    public int Patience { get; }

    /// <summary>What a strip rejected whole is worth beyond <see cref="Remnants"/>, for still having its trim.</summary>
    public long TrimWorth { get; }

    public RemnantWorth Remnants { get; }

    /// <summary>Each stage lasts while more than this share of the order's material is still wanted.</summary>
    public int[] StageEnds { get; }
}
