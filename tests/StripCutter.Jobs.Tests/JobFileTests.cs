using StripCutter.Planning;
using StripCutter.Tests;

namespace StripCutter.Jobs.Tests;

[TestClass]
public sealed class JobFileTests : IDisposable
{
    private const string Plain = """
        units = "mm"
        blanks = [
          { length = 500, quantity = 2 },
          { length = 700 },
        ]
        [stock]
        lengths = [[3000, 1]]
        [saw]
        kerf = 3
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void Version_1_is_read_in_full()
    {
        Job job = JobFile.Load(Repository.PathOf("tests/StripCutter.Jobs.Tests/Samples/job-v1.toml"));

        Assert.AreEqual(("sash windows", Unit.Millimetre, Length.Mm(0.5m)), (job.Name, job.Units, job.Resolution));
        CollectionAssert.AreEqual(new Blank[] { new(Length.Mm(1180.5m), 4, "stile"), new(Length.Mm(640), 1) }, job.Blanks.ToArray());
        CollectionAssert.AreEqual(new StockLength[] { new(Length.Mm(3000)), new(Length.Mm(3900), 2.5) }, job.Stock.ToArray());
        Assert.AreEqual(7.8, job.Price.At(Length.Mm(3900)), 1e-12);
        Assert.AreEqual(0.25, job.RemnantValue.At(Length.Mm(500)));
        Assert.AreEqual(Length.Mm(900), job.MaxRejectLength);
        Assert.AreEqual(new Saw(Length.Mm(3.2m), Length.Mm(12.7m), Length.Mm(40)), job.Saw);
    }

    [TestMethod]
    public void Any_TOML_spelling_gives_the_same_job()
    {
        Job job = Load("""
            "units" = 'mm'
            saw.kerf = 3
            [stock.range]
            min = 3_000
            max = 3.025e3
            step = 10
            [[blanks]]
            length = 500
            quantity = 2
            [[blanks]]
            length = 700
            """);

        Assert.AreEqual(("job", Length.Mm(3)), (job.Name, job.Saw.Kerf));
        CollectionAssert.AreEqual(Load(Plain).Blanks.ToArray(), job.Blanks.ToArray());
        CollectionAssert.AreEqual(new[] { 3000.0, 3010, 3020 }, job.Stock.Select(strip => strip.Length.In(Unit.Millimetre)).ToArray());
    }

    [TestMethod]
    [DataRow("kerf = 3", "kerf = 3,2", 9, "not valid TOML")]
    [DataRow("kerf = 3", "kerf = 3\nkerf = 4", 10, "not valid TOML")]
    [DataRow("kerf = 3", "kref = 3", 9, "Did you mean 'kerf'?")]
    [DataRow("quantity = 2", "qty = 2", 3, "Did you mean 'quantity'?")]
    [DataRow("[saw]", "", 9, "Move it under [saw]")]
    [DataRow("kerf = 3", "name = 'late'", 9, "top of the file")]
    [DataRow("kerf = 3", "kerf = -3", 9, "-3")]
    [DataRow("kerf = 3", "kerf = nan", 9, "finite")]
    [DataRow("kerf = 3", "kerf = 1e300", 9, "finite")]
    [DataRow("kerf = 3", "kerf = true", 9, "not a length")]
    [DataRow("quantity = 2", "quantity = 2.5", 3, "whole number")]
    [DataRow("quantity = 2", "quantity = 0", 3, "1 or more")]
    [DataRow("quantity = 2", "quantity = 99999999999", 3, "1,000,000")]
    [DataRow("700", "3100", 4, "3100 mm fits no strip: the longest is 3000 mm")]
    [DataRow("\"mm\"", "\"yd\"", 1, "mm, cm, m, in or ft")]
    [DataRow("units", "version = 2\nnovelty = 1\nunits", 1, "newer version")]
    [DataRow("[[3000, 1]]", "[3000, 1]", 7, "[length, weight]")]
    [DataRow("[[3000, 1]]", "[[3000, inf]]", 7, "finite")]
    [DataRow("[saw]", "measured = 'x.csv'\n[saw]", 8, "both given")]
    [DataRow("lengths = [[3000, 1]]", "measured = 'x.csv'", 7, "does not exist")]
    [DataRow("lengths = [[3000, 1]]", "range = { min = 1, max = 1e6, step = 1e-6 }", 7, "the limit is 100,000")]
    [DataRow("lengths = [[3000, 1]]", "range = { min = 1, max = 9, step = 0 }", 7, "step is 0")]
    [DataRow("[saw]", "price_per_foot = -1\n[saw]", 8, "price_per_foot is -1")]
    [DataRow("[saw]", "[remnant]\nvalue = [[0, 0], [3000, 3000]]\n[saw]", 9, "free or profitable")]
    public void A_bad_job_is_refused_at_its_line(string good, string bad, int line, string words)
    {
        var e = Assert.ThrowsExactly<InputException>(() => Load(Plain.Replace(good, bad)));

        Assert.Contains(words, e.Message);
        Assert.AreEqual((_folder.PathOf("job.toml"), line), (e.File, e.Line));
    }

    private Job Load(string toml) => JobFile.Load(_folder.Write("job.toml", toml));
}
