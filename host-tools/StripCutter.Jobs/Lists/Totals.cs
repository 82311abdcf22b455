namespace StripCutter.Jobs;

/// <summary>Tells a row of totals from a piece, by its words and by the sums of the rows above it.</summary>
internal sealed class Totals
{
    private const int LongestText = 60;

    private Sums _all;
    private Sums _sinceSubtotal;

    public int RowsAbove { get; private set; }

    /// <summary>Whether a row's first words are "total" or the like, and name no part.</summary>
    public static bool IsNamed(Row row) =>
        FirstWords(row) is var words && Vocabulary.Total.HasAny(words) && words.All(word =>
            word is "grand" or "sub" or "sous" or "general" || Vocabulary.Total.Has(word) || Vocabulary.Length.Has(word) || Vocabulary.Quantity.Has(word) || UnitNames.Find(word) is not null);

    /// <summary>Whether "total" is among a row's first words, as in "oak total" and in "total station leg".</summary>
    public static bool IsMentioned(Row row) => Vocabulary.Total.HasAny(FirstWords(row));

    public void Add(Entry piece)
    {
        _all = _all.With(piece);
        _sinceSubtotal = _sinceSubtotal.With(piece);
        RowsAbove++;
    }

    public void StartGroup() => _sinceSubtotal = default;

    public bool AddUpTo(Entry entry, bool hasQuantity) => _all.Match(entry, hasQuantity) || _sinceSubtotal.Match(entry, hasQuantity);

    private static string[] FirstWords(Row row) =>
        row.Filled.FirstOrDefault(cell => !cell.IsNumeric).Text is { Length: <= LongestText } text ? Typing.Words(text) : [];

    private readonly record struct Sums(Int128 LengthsNm, Int128 MaterialNm, long Pieces)
    {
        public Sums With(Entry piece) =>
            new(LengthsNm + piece.Length.Nanometres, MaterialNm + ((Int128)piece.Length.Nanometres * piece.Quantity), Pieces + piece.Quantity);

        public bool Match(Entry entry, bool hasQuantity) =>
            (entry.Length.Nanometres == LengthsNm || entry.Length.Nanometres == MaterialNm) && (!hasQuantity || entry.Quantity == Pieces);
    }
}
