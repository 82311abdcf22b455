using System.Globalization;
using System.Text;

namespace StripCutter.Cli.Output;

/// <summary>Numbers and users' text, as the tool writes them for people.</summary>
internal static class Words
{
    public static string Count(long count, string thing) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {thing}{(count == 1 ? "" : "s")}");

    /// <summary>Small amounts get more decimals, so that a saving of a percent still shows.</summary>
    public static string Money(double amount) => amount.ToString(Math.Abs(amount) < 10 ? "0.000" : "0.00", CultureInfo.InvariantCulture);

    public static string Percent(double share) => (100 * share).ToString("0.0", CultureInfo.InvariantCulture) + "%";

    /// <summary>Spells out whatever a terminal would obey instead of show: escapes, line breaks, changes of direction.</summary>
    public static string Plain(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (char character in text)
        {
            bool isObeyed = char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
            plain.Append(isObeyed ? $"\\u{(int)character:x4}" : character.ToString());
        }

        return plain.ToString();
    }
}
