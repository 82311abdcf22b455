using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>Reads job files, as docs/job-file.md describes them.</summary>
public static class JobFile
{
    private const int Version = 1;

    /// <summary>Reads and checks a job, with the lists that it names.</summary>
    /// <param name="path">The job's TOML file.</param>
    /// <exception cref="InputException">A file is missing or wrong, or the job could never be finished.</exception>
    public static Job Load(string path) => Read(path).Job;

    internal static LoadedJob Read(string path, ListOptions? options = null) => InputFile.Read(path, bytes =>
    {
        Setting root = TomlTree.Parse(TextDecoder.Decode(bytes));
        CheckVersion(root["version"]);
        JobKeys.Check(root);
        var loaded = new LoadedJob(ReadJob(root, path), path, root);
        try
        {
            JobCheck.Run(loaded.Job);
            return loaded;
        }
        catch (InputException e)
        {
            throw loaded.Locate(e);
        }
    });

    private static void CheckVersion(Setting? version)
    {
        if (version is not null && version.Number() != Version)
        {
            throw version.Number() > Version
                ? version.Refuse($"This job file is of a newer version than {Version}, which this program reads.", "Update StripCutter.")
                : version.Refuse("There is no such version of the job file.", $"Write version = {Version}.");
        }
    }

    private static Job ReadJob(Setting root, string path)
    {
        Unit units = ReadUnits(root.Require("units", "units = \"mm\""));
        Setting stock = root.Require("stock", "[stock] and under it lengths = [[6000, 1]]");
        Length Saw(string name) => root["saw"]?[name]?.Length(units) ?? default;
        return new Job
        {
            Name = root["name"]?.Text() ?? Quote.Plain(Path.GetFileNameWithoutExtension(path), Limits.TextCharacters - 3),
            Units = units,
            Resolution = root["resolution"]?.Length(units),
            Blanks = ReadBlanks(root, units),
            Stock = StockSection.ReadLaw(stock, units, path),
            Price = StockSection.ReadPrice(stock, units),
            RemnantValue = root["remnant"]?["value"]?.Curve(units) ?? Curve.Zero,
            MaxRejectLength = root["remnant"]?["max_length"]?.Length(units),
            Saw = new Saw(Saw("kerf"), Saw("trim"), Saw("grip")),
        };
    }

    private static Unit ReadUnits(Setting units) =>
        UnitNames.Find(units.Text().Trim()) ?? throw units.Refuse($"{Quote.Text(units.Text())} is not a unit of length.", "Use mm, cm, m, in or ft.");

    private static Blank[] ReadBlanks(Setting root, Unit units)
    {
        const string Example = "blanks = [{ length = 826, quantity = 2 }]";
        return
        [
            .. root.Require("blanks", Example).List(Example).Select(blank => new Blank(
                blank.Require("length", "length = 826").Length(units),
                blank["quantity"]?.Count() ?? 1,
                blank["label"]?.Text() ?? "")),
        ];
    }
}
