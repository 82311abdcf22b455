using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>A checked job, with what its reader has to say about the files that it came from.</summary>
internal sealed class LoadedJob(Job job, string path, Setting root)
{
    public Job Job { get; } = job;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Adds the file and line to a refusal that knows only the key at fault.</summary>
    public InputException Locate(InputException e) => e.File is null ? e.At(path, e.Line ?? root.LineOf(e.Key ?? "")) : e;
}
