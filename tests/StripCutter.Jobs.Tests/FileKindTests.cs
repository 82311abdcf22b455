using System.Text;
using StripCutter.Tests;

namespace StripCutter.Jobs.Tests;

[TestClass]
public sealed class FileKindTests
{
    private const string Job = "# doors\nunits = \"mm\"\n[stock]\nlengths = [[6000, 1]]";

    [TestMethod]
    [DataRow("n.txt", Job, false)]
    [DataRow("n.csv", Job, false)]
    [DataRow("n", Job, false)]
    [DataRow("n.job", "unit = mm", false)]
    [DataRow("n.toml", "length\n500", false)]
    [DataRow("n.dat", "length,qty\n500,2", true)]
    [DataRow("n", "sep=;\nlength;qty\n500;2", true)]
    [DataRow("n.txt", "units = mm\nlength\n500", true)]
    public void A_file_is_known_by_what_it_holds(string name, string text, bool isList)
    {
        using var folder = new ScratchFolder();
        foreach (Encoding encoding in new[] { Encoding.ASCII, Encoding.UTF8, Encoding.Unicode })
        {
            File.WriteAllText(folder.PathOf(name), text, encoding);

            Assert.AreEqual(isList, FileKind.IsList(folder.PathOf(name)), encoding.WebName);
        }
    }
}
