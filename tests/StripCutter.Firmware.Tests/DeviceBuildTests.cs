using System.Xml.Linq;
using Mono.Cecil;
using StripCutter.Tests;

namespace StripCutter.Firmware.Tests;

/// <summary>What can be checked of the device's build with the .NET SDK alone.</summary>
[TestClass]
public sealed class DeviceBuildTests
{
    [TestMethod]
    public void Core_uses_nothing_that_the_device_cannot_run()
    {
        using var core = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, "device", "StripCutter.Core.dll"));
        AssemblyNameReference library = core.AssemblyReferences.Single();

        Assert.AreEqual(("mscorlib", new Version(1, 17, 11, 0)), (library.Name, library.Version));
        Assert.IsNotNull(core.GetType("StripCutter.Core.Firmware"));
        Assert.AreEqual("", string.Join('\n', core.GetTypes().SelectMany(DeviceRules.BrokenBy)));
    }

    [TestMethod]
    [DataRow(nameof(Forbidden.Delegate), "generics")]
    [DataRow(nameof(Forbidden.Generic), "generics")]
    [DataRow(nameof(Forbidden.Grid), "dimensions")]
    [DataRow(nameof(Forbidden.Stack), "stackalloc")]
    [DataRow(nameof(Forbidden.Checked), "checked")]
    [DataRow(nameof(Forbidden.Name), "enum")]
    public void The_inspection_finds_each_forbidden_thing(string method, string problem)
    {
        using var tests = ModuleDefinition.ReadModule(typeof(Forbidden).Assembly.Location);
        string[] found = [.. DeviceRules.BrokenBy(tests.GetTypes().Single(type => type.Name == nameof(Forbidden)))];

        Assert.Contains(line => line.StartsWith($"Forbidden.{method}:", StringComparison.Ordinal) && line.Contains(problem), found);
    }

    [TestMethod]
    [DataRow("firmware/StripCutter.Esp32/StripCutter.Esp32.nfproj", "firmware/StripCutter.Core", "firmware/StripCutter.Board", "firmware/StripCutter.Esp32")]
    [DataRow("tests/StripCutter.DeviceTests/StripCutter.DeviceTests.nfproj", "firmware/StripCutter.Core", "firmware/StripCutter.Board/NativeCrc32.cs", "tests/StripCutter.DeviceTests")]
    public void A_device_project_lists_every_source_file_and_package(string project, params string[] sources)
    {
        string folder = Path.GetDirectoryName(Repository.PathOf(project))!;
        XElement[] elements = [.. XDocument.Load(Repository.PathOf(project)).Descendants()];
        string[] listed = [.. elements.Where(e => e.Name.LocalName == "Compile").Select(e => Path.GetFullPath(e.Attribute("Include")!.Value.Replace('\\', '/'), folder))];
        string[] onDisk = [.. sources.Select(Repository.PathOf).SelectMany(SourceFiles)];
        var referenced = elements.Where(e => e.Name.LocalName == "HintPath").Select(e => e.Value.Split('\\')[^3]).Distinct();
        var restored = XDocument.Load(Path.Combine(folder, "packages.config")).Descendants("package").Select(e => $"{e.Attribute("id")!.Value}.{e.Attribute("version")!.Value}");

        Assert.AreEqual("", string.Join('\n', onDisk.Except(listed)), $"{project} lacks these files.");
        Assert.AreEqual("", string.Join('\n', listed.Except(onDisk)), $"{project} lists files that do not exist.");
        CollectionAssert.AreEquivalent(referenced.ToArray(), restored.ToArray());
    }

    private static IEnumerable<string> SourceFiles(string path) => File.Exists(path)
        ? [path]
        : Directory.GetFiles(path, "*.cs", SearchOption.AllDirectories).Where(file => Path.GetRelativePath(path, file).Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj"));

    private static class Forbidden
    {
        public enum Colour
        {
            Red,
        }

        public static Func<int> Delegate() => () => 1;

        public static T Generic<T>(T value) => value;

        public static int Grid(int size) => new int[size, size].Length;

        public static int Stack(int size) => (stackalloc int[size]).Length;

        public static int Checked(int value) => checked(value + 1);

        public static string Name(Colour colour) => colour.ToString();
    }
}
