using System.Diagnostics;

namespace StripCutter.Browser.Tests;

/// <summary>The tool in a process of its own, as a user runs it.</summary>
internal sealed class RunningTool : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _errors;

    private RunningTool(string[] args)
    {
        // A test without a browser should be skipped before it does any work.
        Chromium.Find();
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        _process = Process.Start(new ProcessStartInfo(host, [Path.Combine(AppContext.BaseDirectory, "stripcutter.dll"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        })!;
        _errors = _process.StandardError.ReadToEndAsync();
    }

    /// <summary>The address of a panel, or the port of a device.</summary>
    public string FirstLine { get; private set; } = "";

    public static async Task<RunningTool> StartAsync(params string[] args)
    {
        var tool = new RunningTool(args);
        tool.FirstLine = await tool._process.StandardOutput.ReadLineAsync().WaitAsync(Tab.Patience) ?? throw new AssertFailedException(await tool._errors);
        return tool;
    }

    /// <summary>Runs a command that must succeed.</summary>
    public static async Task RunAsync(params string[] args)
    {
        using var tool = new RunningTool(args);
        await tool._process.StandardOutput.ReadToEndAsync().WaitAsync(Tab.Patience);
        await tool._process.WaitForExitAsync();
        Assert.AreEqual(0, tool._process.ExitCode, await tool._errors);
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
