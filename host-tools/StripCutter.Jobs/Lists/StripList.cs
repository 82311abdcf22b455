using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>Reads the lengths of strips, in the order in which they came, from a list or from a machine's log.</summary>
internal static class StripList
{
    public static IReadOnlyList<Length> Read(string path, Unit bareUnit, Action<string>? warn = null)
    {
        var plain = new ListOptions { JobUnits = bareUnit, IsOfStrips = true };
        bool isLog = false;
        ListFile list = ListFile.Read(path, plain, table => (isLog = IsLog(table)) ? ForLog(table, plain) : plain);

        // A log's other events are left out as a matter of course.
        foreach (string warning in isLog ? [] : list.Warnings)
        {
            warn?.Invoke(warning);
        }

        return list.Entries.Sum(entry => (long)entry.Quantity) <= FileLimits.Strips
            ? [.. list.Entries.SelectMany(entry => Enumerable.Repeat(entry.Length, entry.Quantity))]
            : throw new InputException(FormattableString.Invariant($"The list is past the limit of {FileLimits.Strips:N0} strips."), "Keep the most recent.") { File = path };
    }

    private static bool IsLog(ListTable table) => table.Columns.Count(column => column.Heading.Is("event") || column.Heading.Is("length_mm")) == 2;

    private static ListOptions ForLog(ListTable log, ListOptions plain)
    {
        int events = log.Named("event", "The log").Index;
        return log.Body.Any(row => Typing.Fold(row[events].Text) == "strip")
            ? plain with { LengthColumn = "length_mm", QuantityColumn = ListOptions.NoColumn, Where = [("event", "strip")] }
            : throw new InputException("The log has no measured strips.", "Read the log again once the machine has measured some.");
    }
}
