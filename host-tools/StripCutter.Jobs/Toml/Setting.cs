using System.Globalization;
using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>A number as it was written, so that a length never passes through floating point.</summary>
internal readonly record struct TomlNumber(string Digits, double Value);

/// <summary>One value of a job file, which knows its key and line for messages.</summary>
/// <param name="Key">The full key, such as <c>blanks[2].length</c>; empty for the whole file.</param>
/// <param name="Line">Counted from 1; null for the whole file.</param>
/// <param name="Value">Text, a <see cref="TomlNumber"/>, a list or a table of settings, or null for any other kind.</param>
internal sealed record Setting(string Key, int? Line, object? Value)
{
    /// <summary>The key without its list positions, as the user thinks of it.</summary>
    public string Name => string.Concat(Key.Split('[', ']').Where((_, part) => part % 2 == 0));

    public Setting? this[string name] => Table().GetValueOrDefault(name);

    public Setting Require(string name, string example) =>
        this[name] ?? throw Refuse($"{(Key.Length == 0 ? "The job" : Name)} has no {name}.", $"Add it, as in: {example}");

    /// <summary>The one of several rival keys that is given, if any.</summary>
    public (string Name, Setting Setting)? OneOf(params string[] names)
    {
        (string Name, Setting Setting)[] given = [.. Table().Where(entry => names.Contains(entry.Key)).Select(entry => (entry.Key, entry.Value))];
        return given switch
        {
            [] => null,
            [var only] => only,
            _ => throw given[1].Setting.Refuse($"{given[0].Setting.Name} and {given[1].Setting.Name} are both given.", "Keep one of them."),
        };
    }

    public Dictionary<string, Setting> Table() =>
        Value as Dictionary<string, Setting> ?? throw Refuse($"{Name} is not a table.", "Write its keys in braces, as in { key = 1 }, or under a [heading].");

    public IReadOnlyList<Setting> List(string example) =>
        Value as List<Setting> ?? throw Refuse($"{Name} is not a list.", $"Write it as in: {example}");

    public (Setting First, Setting Second) Pair(string shape) =>
        Value is List<Setting> and [var first, var second]
            ? (first, second)
            : throw Refuse($"An entry of {Name} is not a pair.", $"Write each as {shape}, with a point for decimals.");

    public string Text() => Value as string ?? throw Refuse($"{Name} is not text.", "Put it in quotes.");

    public double Number() => Value switch
    {
        TomlNumber { Value: var number } when double.IsFinite(number) => number,
        TomlNumber number => throw Refuse($"{Name} has the value {number.Digits}.", "Give a finite number."),
        _ => throw Refuse($"{Name} has a value that is not a number.", "Write digits without quotes, as in 12.5."),
    };

    public int Count()
    {
        double number = Number();
        return double.IsInteger(number) && Math.Abs(number) <= Limits.Blanks
            ? (int)number
            : throw Refuse($"{Name} is {((TomlNumber)Value!).Digits}.", FormattableString.Invariant($"Give a whole number from 1 to {Limits.Blanks:N0}."));
    }

    public Length Length(Unit bareUnit)
    {
        string text = Value switch
        {
            string written => written,
            TomlNumber number when decimal.TryParse(number.Digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal exact) =>
                exact.ToString(CultureInfo.InvariantCulture),
            TomlNumber number => throw Refuse($"{Name} has the length {number.Digits}.", "Give a finite length of at most 1000 m."),
            _ => throw Refuse($"{Name} has a value that is not a length.", "Write a number, or text such as \"2.4 m\" or \"23 5/8 in\"."),
        };

        return Parse(text, written => LengthParser.Parse(written, bareUnit));
    }

    public Unit Unit() => Parse(Text(), UnitNames.Parse);

    public Curve Curve(Unit bareUnit) => new(List("[[0, 0], [4200, 10.5]]")
        .Select(point => point.Pair("[length, money]"))
        .Select(point => (point.First.Length(bareUnit), point.Second.Number())));

    /// <summary>The file that this setting names, which is looked for beside the job file.</summary>
    public string FileBeside(string jobPath)
    {
        string path = Path.Combine(Path.GetDirectoryName(jobPath) ?? "", Text());
        return File.Exists(path)
            ? path
            : throw Refuse($"{Name} names the file '{Quote.Plain(path, 260)}', which does not exist.", "Give its path from the job file's folder, with / between folders.");
    }

    /// <summary>The line of a key under this table, or of the nearest thing that holds it.</summary>
    public int? LineOf(string key)
    {
        Setting nearest = this;
        foreach (string part in key.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries))
        {
            Setting? next = nearest.Value switch
            {
                Dictionary<string, Setting> table => table.GetValueOrDefault(part),
                List<Setting> list when int.TryParse(part, CultureInfo.InvariantCulture, out int index) => list.ElementAtOrDefault(index),
                _ => null,
            };
            if (next is null)
            {
                break;
            }

            nearest = next;
        }

        return nearest.Line;
    }

    public InputException Refuse(string cause, string remedy) => new(cause, remedy) { Line = Line };

    private T Parse<T>(string text, Func<string, T> parse)
    {
        try
        {
            return parse(text);
        }
        catch (InputException e)
        {
            throw Refuse($"In {Name}, {e.Cause}", e.Remedy);
        }
    }
}
