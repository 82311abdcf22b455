namespace StripCutter.Jobs;

/// <summary>Finds the word that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestWord = 64;

    public static string Nearest(string typed, IEnumerable<string> words) =>
        words.OrderBy(word => (double)Distance(typed, word) / Math.Max(typed.Length, word.Length)).First();

    /// <summary>The nearest word, if a slip of the finger explains the difference.</summary>
    public static string? Near(string typed, IEnumerable<string> words) => words.FirstOrDefault(word => Distance(typed, word) <= 1);

    // Levenshtein's distance, one row at a time.
    private static int Distance(string typed, string word)
    {
        int[] row = [.. Enumerable.Range(0, word.Length + 1)];
        foreach (char letter in typed.Take(LongestWord).Select(char.ToLowerInvariant))
        {
            int diagonal = row[0]++;
            for (int i = 1; i < row.Length; i++)
            {
                int replace = diagonal + (letter == word[i - 1] ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(replace, Math.Min(row[i], row[i - 1]) + 1);
            }
        }

        return row[^1];
    }
}
