using System.Globalization;
using System.Text.RegularExpressions;
using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>Reads lengths as people type them.</summary>
internal static partial class LengthParser
{
    private const string Amount = @"(?:(?:[0-9]{1,9}[ -]+)?[0-9]{1,9}/[1-9][0-9]{0,8}|[0-9]{1,15}(?:\.[0-9]*)?|\.[0-9]+)";

    public static Length Parse(string text, Unit bareUnit)
    {
        Match match = Pattern().Match(text.Trim());
        if (!match.Success)
        {
            throw new InputException($"{Quote.Text(text)} is not a length.", "Write a number from 0 up, with a unit if you like, as in 2400, 2.4 m, 23 5/8 or 7' 10 1/2\".");
        }

        decimal nm = match.Groups["feet"].Success
            ? (Value(match.Groups["feet"].Value) * Unit.Foot.Nanometres()) + (Value(match.Groups["amount"].Value) * Unit.Inch.Nanometres())
            : Value(match.Groups["amount"].Value) * (UnitNames.Find(match.Groups["unit"].Value) ?? bareUnit).Nanometres();
        return nm <= Limits.Longest.Nanometres
            ? new Length((long)decimal.Round(nm, MidpointRounding.AwayFromZero))
            : throw new InputException($"{Quote.Text(text)} is past the limit of {Limits.Longest.ToString(Unit.Metre)}.", "Check the number and its unit.");
    }

    private static decimal Value(string amount)
    {
        decimal[] parts = [.. amount.Split([' ', '-', '/'], StringSplitOptions.RemoveEmptyEntries).Select(part => decimal.Parse(part, CultureInfo.InvariantCulture))];
        return parts.Length == 1 ? parts[0] : parts[..^2].Sum() + (parts[^2] / parts[^1]);
    }

    [GeneratedRegex($"""^(?:(?<amount>{Amount}) *(?<unit>mm|cm|m|in|ft|'|")?|(?<feet>{Amount}) *(?:'|ft)[ -]*(?<amount>{Amount}) *(?:"|in)?)$""")]
    private static partial Regex Pattern();
}
