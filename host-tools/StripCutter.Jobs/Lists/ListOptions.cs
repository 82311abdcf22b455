using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>What the user says about a cut list, where the file leaves it open.</summary>
internal sealed record ListOptions
{
    /// <summary>The unit of bare numbers.</summary>
    public Unit? Units { get; init; }
}
