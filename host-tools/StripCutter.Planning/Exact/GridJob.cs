using StripCutter.Core.Cutting;

namespace StripCutter.Planning.Exact;

/// <summary>A strip of the law, as the solver meets it.</summary>
/// <param name="Length">Its true length.</param>
/// <param name="Probability">The chance of drawing it.</param>
/// <param name="Row">The row of its length after the trim; -1 if it is shorter than the trim.</param>
/// <param name="Price">z(d).</param>
/// <param name="RefuseCost">z(d) - c(d).</param>
/// <param name="MayReject">Whether the rule lets it go back whole.</param>
internal readonly record struct GridStrip(Length Length, double Probability, int Row, double Price, double RefuseCost, bool MayReject)
{
    /// <summary>The strip as an offer, given cut(l, K) by row.</summary>
    public Offer OfferAt(double[] cutCosts)
    {
        double takeCost = Row < 0 ? double.PositiveInfinity : Price + cutCosts[Row];
        bool mustTake = !MayReject && double.IsFinite(takeCost);
        return new Offer(Probability, takeCost, mustTake ? double.PositiveInfinity : RefuseCost);
    }
}

/// <summary>A job with its lengths rounded to rows of the table, and its curves read off at every row.</summary>
internal sealed class GridJob
{
    public GridJob(Job job, Length longestPiece = default)
    {
        SawRules rules = job.CreateRules();
        var grid = new Grid(job.GridStep);
        var law = new StockLaw(job);
        var sheet = new OrderSheet(job);

        Rows = grid.Down(Math.Max(law.Longest.Nanometres, longestPiece.Nanometres)) + 1;
        Needs = [.. sheet.Lengths.Select(blank => grid.Up(rules.NeedNm(blank.Nanometres)))];
        Pitches = [.. sheet.Lengths.Select(blank => grid.Up(rules.PitchNm(blank.Nanometres)))];
        Strips = [.. law.Strips.Select(strip => new GridStrip(
            strip.Length,
            strip.Probability,
            grid.Down(rules.UsableNm(strip.Length.Nanometres, isNewStrip: true)),
            job.PriceOf(strip.Length),
            job.CostOf(strip.Length, remnant: strip.Length),
            rules.MayReject(strip.Length.Nanometres)))];

        Length[] pieces = [.. Enumerable.Range(0, Rows).Select(grid.LengthOf)];
        PieceValues = [.. pieces.Select(job.RemnantValue.At)];
        NewStripValues = [.. pieces.Select(piece => job.RemnantValue.At(piece + job.Saw.Trim))];
        RejectablePieceRows = pieces.Count(piece => rules.MayReject(piece.Nanometres));
        RejectableNewStripRows = pieces.Count(piece => rules.MayReject((piece + job.Saw.Trim).Nanometres));
        LargestValue = PieceValues.Max(Math.Abs);
        IsOnGrid = job.IsOnGrid();
    }

    public int Rows { get; }

    /// <summary>For each size, the first row that it fits.</summary>
    public int[] Needs { get; }

    /// <summary>For each size, the rows that cutting it takes away.</summary>
    public int[] Pitches { get; }

    public GridStrip[] Strips { get; }

    /// <summary>c(l) for a piece in hand, by row.</summary>
    public double[] PieceValues { get; }

    /// <summary>c(l) for the untrimmed strip that a row stands for.</summary>
    public double[] NewStripValues { get; }

    /// <summary>The rows below this may be rejected although a blank fits.</summary>
    public int RejectablePieceRows { get; }

    public int RejectableNewStripRows { get; }

    public double LargestValue { get; }

    /// <summary>Whether nothing was rounded, so that the solver's costs are the true ones.</summary>
    public bool IsOnGrid { get; }
}
