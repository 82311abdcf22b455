namespace StripCutter.Planning;

/// <summary>Which kind of table to make.</summary>
public enum PlanMethod
{
    /// <summary>Exact where that fits the budget, otherwise priced.</summary>
    Auto,

    /// <summary>The optimal decision for every piece and every state of the order.</summary>
    Exact,

    /// <summary>A worth for each blank, by which the machine searches each strip.</summary>
    Priced,
}

/// <summary>How to plan.</summary>
public sealed record PlanOptions
{
    internal const long LargestBudgetBytes = 1 << 30;

    /// <summary>Which kind of table to make.</summary>
    public PlanMethod Method { get; init; }

    /// <summary>The most that the table may take. The default, 1 MiB, is what the reference machine holds.</summary>
    public long BudgetBytes { get; init; } = 1 << 20;
}
