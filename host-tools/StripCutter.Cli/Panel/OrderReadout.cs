using StripCutter.Cli.Output;
using StripCutter.Core.Cutting;
using StripCutter.Core.Progress;
using StripCutter.Planning;

namespace StripCutter.Cli.Panel;

/// <summary>A large figure with a line under it.</summary>
internal sealed record Card(string Figure, string Unit = "", string Caption = "")
{
    public static Card Empty(string caption = "") => new("–", Caption: caption);

    public static Card Of(CutBlank blank, Unit units) =>
        new(LengthText.Bare(blank.Length, units), units == Planning.Unit.Foot ? "" : units.Symbol(), Words.Plain(blank.Label));
}

internal sealed record WantedLine(int Quantity, string Length, string Label);

/// <summary>An order's progress, as the operator reads it.</summary>
internal sealed record OrderReadout(string Name, Card Last, Card Next, Card Yield, Card Wanted, double ShareDone, IReadOnlyList<WantedLine> Lines, string MoreLines)
{
    /// <summary>An order can have thousands of lines, and they travel with every frame.</summary>
    private const int MostLines = 60;

    /// <summary>For a machine whose order is not known.</summary>
    public static OrderReadout Unknown { get; } = new("No order", Card.Empty(), Card.Empty(), Card.Empty(), Card.Empty(), 0, [], "");

    public static OrderReadout Of(Job job, OrderSheet sheet, Reading reading)
    {
        Order order = reading.Order;
        Blank[] lines = [.. sheet.StillWanted(order)];
        return new OrderReadout(
            Words.Plain(job.Name),
            reading.LastSize == OrderProgress.NoSize
                ? Card.Empty()
                : Card.Of(sheet.BlankAfter(reading.LastSize, order.Made(reading.LastSize) - 1), job.Units),
            NextCard(job, sheet, reading),
            reading.BlanksNm == 0 ? Card.Empty() : new Card(Words.Percent((double)reading.BlanksNm / reading.UsedNm), Caption: Words.Count(reading.Strips, "strip")),
            new Card($"{order.TotalWanted:N0}", $"of {order.TotalQuantity:N0}"),
            1 - ((double)order.TotalWanted / order.TotalQuantity),
            [.. lines.Take(MostLines).Select(line => new WantedLine(line.Quantity, LengthText.Bare(line.Length, job.Units), Words.Plain(line.Label)))],
            lines.Length > MostLines ? $"and {Words.Count(lines.Length - MostLines, "more line")}" : "");
    }

    private static Card NextCard(Job job, OrderSheet sheet, Reading reading) => reading.NextSize switch
    {
        null => reading.Order.IsComplete ? Card.Empty() : new Card("New strip"),
        Decision.Reject => new Card("Reject", Caption: job.Show(OnGrid(job, reading.PieceNm))),
        int size => Card.Of(sheet.BlankAfter(size, reading.Order.Made(size)), job.Units),
    };

    // A measured length has digits that no tape shows.
    private static Length OnGrid(Job job, long pieceNm) => new(pieceNm - (pieceNm % job.GridStep.Nanometres));
}
