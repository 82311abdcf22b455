using StripCutter.Cli.Output;
using StripCutter.Planning;

namespace StripCutter.Cli.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private readonly JobInput _input;
    private readonly JsonOption _json = new();

    public CheckCommand()
        : base("check", "Show what was read from a job, and which kind of table it needs.", "check doors.toml")
    {
        _input = new JobInput(this);
        Add(_json);
    }

    public override void Run(Invocation call)
    {
        Job job = _input.Read(call).Job;
        if (call.Get(_json))
        {
            call.Terminal.PrintJson(JobView.Json(job), PlanView.OutlookJson(job));
            return;
        }

        JobView.Print(call.Terminal, job);
        call.Terminal.PrintFacts(PlanView.Outlook(job));
    }
}
