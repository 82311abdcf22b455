using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>The blanks of a list. Rows of the same length and label are counted together.</summary>
internal sealed class CutList
{
    private readonly int[] _lines;

    private CutList(ListFile file)
    {
        Entry[][] groups = [.. file.Entries.GroupBy(entry => (entry.Length, entry.Label)).Select(group => group.ToArray())];
        File = file;
        Blanks = [.. groups.Select(rows => new Blank(rows[0].Length, (int)Math.Min(rows.Sum(row => (long)row.Quantity), int.MaxValue), rows[0].Label))];
        _lines = [.. groups.Select(rows => rows[0].Row.Line)];
    }

    public ListFile File { get; }

    public IReadOnlyList<Blank> Blanks { get; }

    public static CutList Read(string path, ListOptions options)
    {
        var list = new CutList(ListFile.Read(path, options));
        try
        {
            JobCheck.CheckBlanks(list.Blanks, list.File.Units);
            return list;
        }
        catch (InputException e)
        {
            throw list.Locate(e);
        }
    }

    /// <summary>Points a refusal of the blanks, or of one blank, at this list.</summary>
    public InputException Locate(InputException e) =>
        e.At(File.Path, e.Key?.Split('[', ']') is [_, var position, ..] && int.TryParse(position, out int index) ? _lines[index] : null);
}
