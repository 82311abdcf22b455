namespace StripCutter.Jobs;

/// <summary>Tells a row of totals from a piece, by its words and by the sums of the rows above it.</summary>
internal sealed class Totals
{
    private Sums _all;
    private Sums _sinceSubtotal;
    private long _shortestNm = long.MaxValue;
    private long _longestNm;
    private int _largestQuantity;

    public int RowsAbove { get; private set; }

    /// <summary>Whether a row's first words are "total" or the like, and name no part.</summary>
    public static bool IsNamed(Row row) =>
        row.FirstWords() is var words && Vocabulary.Total.HasAny(words) && words.All(word =>
            word is "grand" or "sub" or "sous" or "general" || Vocabulary.Total.Has(word) || Vocabulary.Length.Has(word) || Vocabulary.Quantity.Has(word) || UnitNames.Find(word) is not null);

    /// <summary>Whether "total" is among a row's first words, as in "oak total" and in "total station leg".</summary>
    public static bool IsMentioned(Row row) => Vocabulary.Total.HasAny(row.FirstWords());

    public void Add(Entry piece)
    {
        _all = _all.With(piece);
        _sinceSubtotal = _sinceSubtotal.With(piece);
        _shortestNm = Math.Min(_shortestNm, piece.Length.Nanometres);
        _longestNm = Math.Max(_longestNm, piece.Length.Nanometres);
        _largestQuantity = Math.Max(_largestQuantity, piece.Quantity);
        RowsAbove++;
    }

    public void StartGroup() => _sinceSubtotal = default;

    public bool AddUpTo(Entry entry, bool hasQuantity) => _all.Match(entry, hasQuantity) || _sinceSubtotal.Match(entry, hasQuantity);

    /// <summary>For a row that is called a total, one right figure is proof enough.</summary>
    public bool Explain(Entry total, bool hasQuantity) => _all.MatchInPart(total, hasQuantity) || _sinceSubtotal.MatchInPart(total, hasQuantity);

    /// <summary>A stale total is far longer or more numerous than any piece, and one in metres far shorter.</summary>
    public bool IsSizedLikeAPiece(Entry total) =>
        RowsAbove == 0 || (total.Length.Nanometres >= _shortestNm / 10 && total.Length.Nanometres <= _longestNm * 2 && total.Quantity <= _largestQuantity);

    private readonly record struct Sums(Int128 LengthsNm, Int128 MaterialNm, long Pieces, int Rows)
    {
        public Sums With(Entry piece) =>
            new(LengthsNm + piece.Length.Nanometres, MaterialNm + ((Int128)piece.Length.Nanometres * piece.Quantity), Pieces + piece.Quantity, Rows + 1);

        public bool Match(Entry entry, bool hasQuantity) =>
            (entry.Length.Nanometres == LengthsNm || entry.Length.Nanometres == MaterialNm) && (!hasQuantity || entry.Quantity == Pieces);

        public bool MatchInPart(Entry entry, bool hasQuantity) => Match(entry, hasQuantity: false) || (hasQuantity && Rows > 1 && entry.Quantity == Pieces);
    }
}
