namespace StripCutter.Core.Progress;

/// <summary>What a journal entry records. Each comes with a size and a length, where it has them. The numbers are stored.</summary>
internal enum Happening
{
    /// <summary>A new strip, with its length.</summary>
    StripMeasured = 1,

    /// <summary>The piece that was in the machine before a fault or a restart, with its length.</summary>
    PieceMeasured = 2,

    StrokeBegun = 3,

    /// <summary>With the length that is left.</summary>
    Trimmed = 4,

    /// <summary>With the blank's size and the length that is left.</summary>
    BlankCut = 5,

    /// <summary>By the table, with the remnant's length.</summary>
    Rejected = 6,

    /// <summary>By the operator's button or hand, with the remnant's length.</summary>
    RejectedByOperator = 7,

    /// <summary>The notched piece of an interrupted stroke, with its length.</summary>
    Scrapped = 8,

    /// <summary>The last blank was bad and is wanted again, with its size.</summary>
    BlankSpoiled = 9,

    OrderRestarted = 10,
}
