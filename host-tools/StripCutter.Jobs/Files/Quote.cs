using System.Globalization;

namespace StripCutter.Jobs;

/// <summary>Puts a user's text into a message: short, on one line, and unable to steer a terminal.</summary>
internal static class Quote
{
    public static string Text(string text) => $"'{Plain(text, 40)}'";

    public static string Plain(string text, int longest)
    {
        string start = string.Concat(text.Take(longest).Select(c => IsHidden(c) ? ' ' : c));
        return text.Length > longest ? start + "..." : start;
    }

    private static bool IsHidden(char c) => char.IsControl(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format;
}
