using StripCutter.Core.Tables;

namespace StripCutter.Planning.Tables;

/// <summary>Puts the firmware reader's refusals into words.</summary>
internal static class TableErrors
{
    private const string PlanAgain = "Copy it again, or plan the job again.";

    public static InputException InWords(this TableException problem) => problem.Problem switch
    {
        TableProblem.NotATable => new("This is not a StripCutter table.", "Make one from a job file with 'stripcutter plan'."),
        TableProblem.Newer => new("The table was written by a newer StripCutter.", "Update this one, or plan the job again with it."),
        TableProblem.WrongLength => new("The table is damaged: it is shorter or longer than its header says.", PlanAgain),
        TableProblem.DamagedPage => new($"The table is damaged: page {problem.Page} fails its checksum.", PlanAgain),
        _ => new("The table is damaged: its parts do not agree.", PlanAgain),
    };
}
