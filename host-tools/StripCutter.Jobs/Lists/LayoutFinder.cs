using System.Text.RegularExpressions;
using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>The columns that hold a list's lengths, quantities and labels.</summary>
internal sealed record Layout(Column Length, Column? Quantity, Column? Label);

/// <summary>Chooses a list's columns, and refuses where more than one choice makes sense.</summary>
internal sealed partial class LayoutFinder(ListTable table, ListOptions options, Action<string> warn)
{
    // Without headings, how many times larger than the quantities the lengths must be to be told from them.
    private const int ClearlyLarger = 5;

    private bool IsHeaded => table.Header is not null;

    public Layout Find()
    {
        bool isQuantityGiven = options.QuantityColumn is not null;
        Column? quantity = options.QuantityColumn is { } name && !name.Equals(ListOptions.NoColumn, StringComparison.OrdinalIgnoreCase)
            ? table.Named(name, "--quantity-column")
            : null;
        Column length = options.LengthColumn is { } lengthName ? table.Named(lengthName, "--length-column") : FindLength(quantity);
        quantity = isQuantityGiven ? quantity : FindQuantity(length);
        if (length == quantity)
        {
            throw Refuse($"The lengths and the quantities are both said to be in {length}.", "Name two different columns.");
        }

        return new Layout(length, quantity, FindLabel([.. table.Columns.Where(column => column != length && column != quantity && !column.IsEmpty)]));
    }

    private Column FindLength(Column? quantity)
    {
        Column[] headed = Headed(Role.Length, quantity);
        headed = headed.Length == 0 && options.IsOfStrips ? Headed(Role.StockLength, quantity) : headed;
        if (headed.Length > 0)
        {
            return headed is [var only] ? only : throw WhichLength(headed);
        }

        Column[] numeric = [.. table.Columns.Where(column => column != quantity && column.HoldsLengths && (IsOpen(column) || column.Role == Role.Size))];
        RefuseLengthsInText();
        Column length = numeric switch
        {
            [] => throw Refuse("No column holds lengths.", options.Remedy("Name it with --length-column", "head it 'length', with one length a row")),
            [var only] => only,
            [var first, var second] when !IsHeaded && AreQuantities(second, first) != AreQuantities(first, second) => AreQuantities(second, first) ? first : second,
            _ => throw WhichLength(numeric),
        };
        if (IsHeaded)
        {
            warn($"No heading says 'length'. The lengths were read from {length}, the only column that can hold them.");
        }

        return length;
    }

    private Column? FindQuantity(Column length)
    {
        Column[] headed = Headed(Role.Quantity, length);
        if (headed.Length > 0)
        {
            return headed is [var only] ? only : throw WhichQuantity(headed);
        }

        Column[] counts = [.. table.Columns.Where(column => column != length && column.HoldsCounts && MayCount(column))];
        if (counts.Length == 0 || (options.IsOfStrips && IsHeaded))
        {
            return null;
        }

        if (IsHeaded || options.IsOfStrips || counts.Length > 1 || !AreQuantities(counts[0], length))
        {
            throw WhichQuantity(counts);
        }

        warn($"The list has no headings. The lengths were read from {length}, and the quantities from {counts[0]}.");
        return counts[0];
    }

    private static Column? FindLabel(Column[] others) =>
        others.FirstOrDefault(column => column.Role == Role.Label && column.HoldsText && column.Heading.Resembles("label"))
        ?? others.FirstOrDefault(column => column.Role == Role.Label && column.HoldsText)
        ?? others.FirstOrDefault(column => column.Role is Role.Label or Role.Mark && !column.CountsUp)
        ?? others.FirstOrDefault(column => column.Role is Role.Unknown or Role.Number && column.HoldsText && !column.HoldsUnits);

    // Columns that say the same in every row are one candidate, and an empty one counts only when it is alone.
    private Column[] Headed(Role role, Column? taken)
    {
        Column[] all = [.. table.Columns.Where(column => column.Role == role && column != taken)];
        Column[] filled = [.. all.Where(column => column.HoldsLengths || column.HoldsCounts)];
        return filled.Length == 0 ? [.. all.Take(1)] : [filled[0], .. filled.Skip(1).Where(column => !AreSame(column, filled[0]))];
    }

    private bool AreSame(Column one, Column other) =>
        one.Heading.Units.SequenceEqual(other.Heading.Units) && table.Body.All(row => row[one.Index] == row[other.Index] || !row.HasNumbers);

    /// <summary>Whether nothing says what a column holds: it is not known by its heading, nor row numbers, nor a stray cell.</summary>
    private bool IsOpen(Column column) => column.Role switch
    {
        Role.Number => !(IsFirst(column) && column.Rises && (column.Counts[0] <= 1 || column.Counts.Length > 2)),
        Role.Label => !(IsFirst(column) && column.Rises),
        Role.Unknown when IsHeaded => !(IsFirst(column) && column.CountsUp && column.Counts.Length > 2) && !(column.Heading.Text.Length == 0 && column.IsSparse),
        Role.Unknown => true,
        _ => false,
    };

    // Under headings, a column of ones gives the same order whatever it means.
    private bool MayCount(Column column) =>
        (IsOpen(column) || column.Heading.Is("x")) && (!IsHeaded || table.Body.Any(row => row[column.Index] is { IsNumeric: true, Text: not "1" }));

    private bool IsFirst(Column column) => table.Columns.Take(column.Index).All(before => before.IsEmpty);

    private bool AreQuantities(Column counts, Column lengths)
    {
        bool mayBeRowNumbers = IsFirst(counts) && counts.CountsUp;
        bool areMarked = lengths.Lengths.Count(length => length.Unit is not null || length.IsFraction) * 2 >= lengths.Lengths.Length;
        double Mean(Column column) => column.Lengths.Select(length => (double)(length.Amount.AsThousands ?? length.Amount.Value)).DefaultIfEmpty().Average();
        return counts.HoldsCounts && !mayBeRowNumbers && (areMarked || Mean(lengths) >= ClearlyLarger * Mean(counts));
    }

    private void RefuseLengthsInText()
    {
        if (table.Columns.FirstOrDefault(column => column.HoldsText && column.Any(LengthInText().IsMatch)) is { } column)
        {
            throw Refuse(
                $"No heading says 'length', and the lengths seem to stand inside the text of {column}, after 'L='.",
                "Give the lengths a column of their own, headed 'length', and the whole number of pieces another, headed 'quantity'.");
        }
    }

    private InputException WhichLength(Column[] columns) => Refuse(
        $"The lengths may be in {Quote.List(columns.Select(column => column.WithExamples), 6, "or")}.",
        options.Remedy("Name the column with --length-column", "head only that column 'length'") + (IsHeaded ? "" : " If all of them are lengths, put them in one column."));

    private InputException WhichQuantity(Column[] columns) => Refuse(
        $"The quantities may be in {Quote.List(columns.Select(column => column.WithExamples), 6, "or")}.",
        options.Remedy($"Name the column with --quantity-column ({ListOptions.NoColumn} for one piece a row)", "head the columns 'length' and 'quantity'"));

    private InputException Refuse(string cause, string remedy) => new(cause, remedy) { Line = table.Line };

    [GeneratedRegex(@"\b[Ll] ?= ?[0-9]")]
    private static partial Regex LengthInText();
}
