using System.CommandLine;
using StripCutter.Cli.Output;
using StripCutter.Planning;

namespace StripCutter.Cli.Commands;

internal sealed class PlanCommand : ToolCommand
{
    private readonly PlanInput _input;
    private readonly Option<string> _output = new("--output", "-o") { Description = "The table file to write.", HelpName = "TABLE", Required = true };
    private readonly JsonOption _json = new();

    public PlanCommand()
        : base("plan", "Plan a job and write its table.", "plan doors.toml -o doors.table")
    {
        _input = new PlanInput(this, takesTable: false);
        Add(_output);
        Add(_json);
    }

    public override void Run(Invocation call)
    {
        string output = call.Require(_output);
        CheckOutput(output);
        Plan plan = _input.Plan(call);
        call.Cancellation.ThrowIfCancellationRequested();
        plan.Save(output);

        if (call.Get(_json))
        {
            call.Terminal.PrintJson(PlanView.Json(plan));
        }
        else
        {
            call.Terminal.PrintFacts([.. PlanView.Facts(plan), ("Written to", output)]);
        }
    }

    // Before the work, so that a slip of the keyboard costs neither a long wait nor a job file.
    private static void CheckOutput(string path)
    {
        if (File.Exists(path) && new FileInfo(path).Length > 0 && !PlanInput.LooksLikeTable(path))
        {
            throw new InputException("This file exists and is not a table.", "Choose another name for the table, or delete the file first.") { File = path };
        }

        if (Path.GetDirectoryName(path) is { Length: > 0 } folder && !Directory.Exists(folder))
        {
            throw new InputException("The table cannot be written: its folder does not exist.", "Make the folder, or choose another.") { File = path };
        }
    }
}
