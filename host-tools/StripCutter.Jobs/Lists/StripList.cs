using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>Reads the lengths of strips, in the order in which they came, from a list or from a machine's log.</summary>
internal static class StripList
{
    public static IReadOnlyList<Length> Read(string path, Unit bareUnit, Action<string>? warn = null)
    {
        ListFile list = ListFile.Read(path, new ListOptions { JobUnits = bareUnit, IsOfStrips = true }, (table, options) => AdaptToLog(table, options, doubt => warn?.Invoke($"{path}: {doubt}")));
        foreach (string warning in list.Warnings)
        {
            warn?.Invoke(warning);
        }

        return list.Entries.Sum(entry => (long)entry.Quantity) <= FileLimits.Strips
            ? [.. list.Entries.SelectMany(entry => Enumerable.Repeat(entry.Length, entry.Quantity))]
            : throw new InputException(FormattableString.Invariant($"The list is past the limit of {FileLimits.Strips:N0} strips."), "Keep the most recent.") { File = path };
    }

    private static ListOptions AdaptToLog(ListTable table, ListOptions options, Action<string> warn)
    {
        if (table.Columns.FirstOrDefault(column => column.Heading.Is("event")) is not { } events)
        {
            return options;
        }

        Row[] strips = [.. table.Body.Where(row => Typing.Fold(row[events.Index].Text) == "strip")];
        if (strips.Length == 0)
        {
            throw new InputException("The log has no measured strips.", "Read the log again once the machine has measured some.");
        }

        if (table.Columns.FirstOrDefault(column => column.Heading.Is("job")) is { } job && strips.Select(row => row[job.Index].Text).Distinct().ToArray() is { Length: > 1 } jobs)
        {
            warn($"The log has the strips of several jobs: {Quote.List(jobs.Select(name => Quote.Text(name)), 4)}. If they were of different stock, delete the rows of the others.");
        }

        return options with { QuantityColumn = ListOptions.NoColumn, Where = [($"{events.Index + 1}", "strip")], LengthColumn = LengthOfLog(table) };
    }

    // A later version of the log may add other lengths after this one.
    private static string? LengthOfLog(ListTable log) =>
        log.Columns.FirstOrDefault(column => column.Role == Role.Length) is { } lengths ? $"{lengths.Index + 1}" : null;
}
