using System.CommandLine;
using StripCutter.Cli.Output;
using StripCutter.Core.Configuration;
using StripCutter.Core.Faults;
using StripCutter.Core.Link;
using StripCutter.Link;
using StripCutter.Planning;

namespace StripCutter.Cli.Commands;

internal sealed class UploadCommand : ToolCommand
{
    private readonly PlanInput _input;
    private readonly PortOption _port = new();
    private readonly Option<bool> _replace = new("--replace") { Description = "Give up the rest of an order that is partly cut." };
    private readonly JsonOption _json = new();

    public UploadCommand()
        : base("upload", "Send a table to a machine, planning it first if given a job.", "upload doors.toml --port /dev/ttyUSB0")
    {
        _input = new PlanInput(this, takesTable: true);
        Add(_port);
        Add(_replace);
        Add(_json);
    }

    public override void Run(Invocation call)
    {
        Plan plan = _input.LoadOrPlan(call, beforePlanning: () => RequireMachine(call));
        using MachineClient machine = _port.Open(call);
        try
        {
            call.Terminal.WithProgress("Uploading", progress =>
            {
                machine.Upload(plan, call.Get(_replace), progress);
                return plan;
            });
        }
        catch (MachineException problem) when (problem.Refusal == Reply.TableUnfit)
        {
            throw Unfit(plan.Job.Saw, machine.ReadSettings().Settings);
        }

        Fault obstacle = machine.ReadObstacle();
        if (obstacle != Fault.None)
        {
            call.Terminal.Warn($"The machine cannot start yet. {FaultText.Cause(obstacle)} {FaultText.Remedy(obstacle)}");
        }

        if (call.Get(_json))
        {
            call.Terminal.PrintJson(new { Table = new { plan.Job.Name, plan.Checksum } }, PlanView.Json(plan));
            return;
        }

        call.Terminal.PrintFacts([("Job", plan.Job.Name), .. PlanView.Facts(plan), ("Machine", "has verified the table" + (obstacle == Fault.None ? ", and waits for start" : ""))]);
    }

    // The port is let go again, so that a panel can use it during the planning.
    private void RequireMachine(Invocation call)
    {
        using MachineClient machine = _port.Open(call);
        machine.ReadObstacle();
    }

    private static MachineException Unfit(Saw saw, Settings machine)
    {
        (string Name, Length Allowed, Length Needed)[] figures =
        [
            ("kerf", saw.Kerf, new Length(machine[Setting.KerfNm])),
            ("trim", saw.Trim, new Length(machine[Setting.MinTrimNm])),
            ("grip", saw.Grip, new Length(machine[Setting.MinGripNm])),
        ];
        IEnumerable<string> shortfalls = figures.Where(figure => figure.Allowed < figure.Needed)
            .Select(figure => $"a {figure.Name} of {figure.Allowed} where the machine needs {figure.Needed}");
        return new MachineException(
            $"The table allows {string.Join(", and ", shortfalls)}.",
            "Put the machine's figures under [saw] in the job, or correct them with 'stripcutter configure'.");
    }
}
