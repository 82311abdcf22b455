using System;

namespace StripCutter.Core.Tables;

internal enum TableProblem
{
    NotATable = 1,
    Newer = 2,
    WrongLength = 3,
    DamagedPage = 4,

    /// <summary>Every page passes its own check, but together they are not a table that a planner wrote.</summary>
    Inconsistent = 5,
}

/// <summary>The only exception that reading a table throws, whatever its bytes are.</summary>
internal sealed class TableException(TableProblem problem, int page = 0) : Exception
{
    public TableProblem Problem { get; } = problem;

    /// <summary>The page at fault, for <see cref="TableProblem.DamagedPage"/>.</summary>
    public int Page { get; } = page;

    public static void Require(bool isConsistent)
    {
        if (!isConsistent)
        {
            throw new TableException(TableProblem.Inconsistent);
        }
    }
}
