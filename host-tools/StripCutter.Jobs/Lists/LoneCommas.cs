using System.Text.RegularExpressions;
using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>Decides whether lines such as <c>412,5</c> are one length each, or a length and a quantity.</summary>
internal static partial class LoneCommas
{
    /// <param name="lines">The file read as one column.</param>
    /// <param name="options">What the user has said.</param>
    public static bool AreInsideNumbers(IEnumerable<Row> lines, ListOptions options)
    {
        Row[] rows = [.. lines.Where(row => !row.IsComment)];
        Row[] data = [.. rows.SkipWhile(row => !row.HasNumbers).Where(row => !Totals.IsNamed(row))];
        if (data.Length == 0 || !data.All(row => WrittenLength.Read(row[0].Text) is not null))
        {
            return false;
        }

        var heading = new Heading(rows.TakeWhile(row => !row.HasNumbers).LastOrDefault()?[0].Text ?? "");
        bool headsLengths = heading.RoleOver(numbers: true) == Role.Length;
        if (IsTwoHeadings(heading.Text, data))
        {
            return false;
        }

        string[] tails = [.. data.Select(row => row[0].Text.Split(',') is [_, .., var tail] ? tail : "")];
        return options switch
        {
            _ when heading.IsJustLength || tails.Any(tail => tail.Any(char.IsLetter) && Quantities.Read(tail) is null) => true,
            { IsOfStrips: true } => tails.All(tail => tail.Length <= 3 || tail.Contains('.')),
            { QuantityColumn: { } column } => column == ListOptions.NoColumn && options.LengthColumn is null,
            { Decimal: DecimalMark.Comma } => true,
            { Decimal: DecimalMark.Point } => tails.All(tail => tail.Length == 0 || Thousands().IsMatch(tail)),
            _ when headsLengths || tails.Any(tail => !Count().IsMatch(tail)) || tails.All(tail => tail is "5" or "25" or "75") => throw Refuse(data),
            _ => false,
        };
    }

    // "Length, mm" is one heading. "Feet,Inches" is two, and no one who measures in inches writes a decimal comma.
    private static bool IsTwoHeadings(string text, Row[] data) => text.Split(',') is [var first, var second, ..]
        && (UnitNames.Find(second) is not { } unit || new Heading(first).Units.Length > 0 || (unit.IsImperial() && data.Any(row => row[0].Text.Contains(','))));

    private static InputException Refuse(Row[] data)
    {
        Row row = data.First(row => row[0].Text.Contains(','));
        return new InputException(
            $"{Quote.Text(row[0].Text)} may be one number or two columns.",
            "For one length a line, give --decimal comma, or --decimal point if the comma marks thousands. For two columns, give --length-column and --quantity-column.")
        {
            Line = row.Line,
        };
    }

    [GeneratedRegex(@"^[0-9]{3}(?:\.[0-9]+)?$")]
    private static partial Regex Thousands();

    // Unlike decimals and thousands, a quantity has no leading zero and seldom three digits.
    [GeneratedRegex("^(?:[1-9][0-9]?|[1-9][0-9]{3,})$")]
    private static partial Regex Count();
}
