using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>Reads a length that stands alone, in a job file or on the command line.</summary>
internal static class LengthParser
{
    public static Length Parse(string text, Unit bareUnit)
    {
        WrittenLength written = Read(text);
        if (written.Amount is { Mark: DecimalMark.Comma, AsThousands: not null })
        {
            throw new InputException(TwoReadings(text, written.Amount), "Write it without the comma.");
        }

        return Make(written.Amount.Value, written.Unit ?? (written.IsFraction ? UnitOfFraction(text, bareUnit) : bareUnit), text);
    }

    public static WrittenLength Read(string text) =>
        WrittenLength.Read(text) ?? throw (Typing.Fold(text) is ['-', >= '0' and <= '9' or '.', ..]
            ? new InputException($"{Quote.Text(text)} is negative.", "Give a length of 0 or more.")
            : new InputException($"{Quote.Text(text)} is not a length.", "Write it like 2400, 2.4 m, 23 5/8 in or 7' 10 1/2\"."));

    public static Length Make(decimal amount, Unit unit, string text) =>
        amount <= (decimal)Limits.Longest.Nanometres / unit.Nanometres()
            ? Length.Of(amount, unit)
            : throw new InputException($"{Quote.Text(text)} is past the limit of {Limits.Longest.ToString(Unit.Metre)}.", "Check the number and its unit.");

    public static string TwoReadings(string text, Numeral number) =>
        $"{Quote.Text(text)} may mean {Numeral.Show(number.Under(DecimalMark.Point))} or {Numeral.Show(number.Under(DecimalMark.Comma))}.";

    // Nobody measures in eighths of a millimetre, but half a foot and half an inch are both common.
    private static Unit UnitOfFraction(string text, Unit bareUnit) =>
        bareUnit != Unit.Foot ? Unit.Inch : throw new InputException($"{Quote.Text(text)} may be feet or inches.", "Add ft or in to it.");
}
