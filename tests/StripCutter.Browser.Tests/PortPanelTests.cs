using System.Net;
using StripCutter.Tests;

namespace StripCutter.Browser.Tests;

[TestClass]
public sealed class PortPanelTests
{
    public TestContext TestContext { get; set; }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public async Task A_device_is_watched_through_an_order_and_through_a_lost_connection()
    {
        using var folder = new ScratchFolder();
        string[] startDevice = ["device", "--state", folder.PathOf("flash"), "--strips", folder.Write("strips.txt", "800\n800\n")];
        using RunningTool device = await RunningTool.StartAsync(startDevice);

        // A name that outlasts the device, as /dev/serial/by-id gives one.
        string port = File.CreateSymbolicLink(folder.PathOf("port"), device.FirstLine).FullName;
        using RunningTool panel = await RunningTool.StartAsync("panel", "--port", port, "--listen", "0");
        await using Tab tab = await Tab.OpenAsync(panel.FirstLine);
        await tab.SeeAsync("#status", "No table Upload a table.");

        await RunningTool.RunAsync("upload", folder.WriteKit(Jobs.HostileName, Jobs.HostileLabel), "--port", port);
        await tab.SeeAsync("#headline", "Order complete");
        Assert.AreEqual($"600 mm | {Jobs.HostileLabel}", await tab.TextAsync("#last p"));
        Assert.AreEqual("75.0% | 2 strips", await tab.TextAsync("#yield p"));
        Assert.AreEqual(0, await tab.CountAsync("body img, body script"));
        Assert.IsFalse(await tab.Page.EvaluateExpressionAsync<bool>("[...document.querySelectorAll('button')].some(button => button.checkVisibility())"));

        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        using HttpResponseMessage answer = await client.PostAsync($"{panel.FirstLine}simulator/tap/start", content: null, TestContext.CancellationToken);
        Assert.AreEqual(HttpStatusCode.NotFound, answer.StatusCode);

        // The name goes first, since the system may give the device's own to another program.
        File.Delete(port);
        device.Kill();
        await tab.SeeAsync("#status", "Connection lost What you see is out of date. There is no port");

        using RunningTool again = await RunningTool.StartAsync(startDevice);
        File.CreateSymbolicLink(port, again.FirstLine);
        await tab.SeeAsync("#headline", "Order complete");
        tab.AssertNoErrors();
        File.Delete(port);
    }
}
