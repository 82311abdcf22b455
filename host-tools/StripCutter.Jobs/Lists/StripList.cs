using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>Reads the lengths of strips, in the order in which they came, from a list or from a machine's log.</summary>
internal static class StripList
{
    public static IReadOnlyList<Length> Read(string path, Unit bareUnit, Action<string>? warn = null)
    {
        ListFile list = ListFile.Read(path, new ListOptions { JobUnits = bareUnit, IsOfStrips = true }, AdaptToLog);
        foreach (string warning in list.Warnings)
        {
            warn?.Invoke(warning);
        }

        return list.Entries.Sum(entry => (long)entry.Quantity) <= FileLimits.Strips
            ? [.. list.Entries.SelectMany(entry => Enumerable.Repeat(entry.Length, entry.Quantity))]
            : throw new InputException(FormattableString.Invariant($"The list is past the limit of {FileLimits.Strips:N0} strips."), "Keep the most recent.") { File = path };
    }

    private static ListOptions AdaptToLog(ListTable table, ListOptions options)
    {
        if (table.Columns.FirstOrDefault(column => column.Heading.Is("event")) is not { } events)
        {
            return options;
        }

        return table.Body.Any(row => Typing.Fold(row[events.Index].Text) == "strip")
            ? options with { QuantityColumn = ListOptions.NoColumn, Where = [($"{events.Index + 1}", "strip")], LengthColumn = LengthOfLog(table) }
            : throw new InputException("The log has no measured strips.", "Read the log again once the machine has measured some.");
    }

    // A later version of the log may add other lengths after this one.
    private static string? LengthOfLog(ListTable log) =>
        log.Columns.FirstOrDefault(column => column.Role == Role.Length) is { } lengths ? $"{lengths.Index + 1}" : null;
}
