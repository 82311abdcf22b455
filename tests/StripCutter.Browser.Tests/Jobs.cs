using StripCutter.Tests;

namespace StripCutter.Browser.Tests;

internal static class Jobs
{
    public const string HostileName = "</title><script>document.title = 'ran'</script>";
    public const string HostileLabel = "<img src=x onerror=alert(1)>&amp;\"";

    /// <summary>Each strip gives one blank, so it takes two strips, and there is time to act in between.</summary>
    public static string WriteKit(this ScratchFolder folder, string name = "shelves", string label = "shelf") => folder.Write("kit.toml", $$"""
        name = '''{{name}}'''
        units = "mm"
        blanks = [{ length = 600, quantity = 2, label = '''{{label}}''' }]

        [stock]
        lengths = [[800, 1]]
        """);
}
