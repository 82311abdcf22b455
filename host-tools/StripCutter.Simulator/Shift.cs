using StripCutter.Core.Configuration;
using StripCutter.Core.Control;
using StripCutter.Core.Faults;
using StripCutter.Planning;
using StripCutter.Simulator.Electronics;
using StripCutter.Simulator.Machine;

namespace StripCutter.Simulator;

/// <summary>One order on a freshly set-up machine, with an operator at it.</summary>
internal sealed class Shift : IDisposable
{
    /// <summary>So many faults without an entry in the journal mean that pressing start again will not help.</summary>
    private const int MostFaultsInARow = 20;

    private readonly Job _job;
    private int _faultsAtLastEntry;

    public Shift(Plan plan, IEnumerable<Length> strips, long seed, MachineSpec? spec = null, Settings? settings = null)
    {
        _job = plan.Job;
        spec ??= MachineSpec.FitTo(plan.Job);
        settings ??= spec.ToSettings();
        if (settings.FindProblem() is { } problem)
        {
            throw new InputException($"No machine can be built for this job: {problem}", "Check the job's units and saw figures.");
        }

        Flash = new SimulatedFlash();
        Flash.CapacityBytes += plan.TableBytes;
        Shop = new Workshop(spec, Flash, seed);
        Shop.Configure(settings);
        Shop.Install(plan);
        Shop.Happened += (_, _, _) => _faultsAtLastEntry = Shop.Faults.Count;
        Operator = new Operator(Shop, strips);
        Account = new OrderAccount(plan.Job, Shop);
    }

    public SimulatedFlash Flash { get; }

    public Workshop Shop { get; }

    public Operator Operator { get; }

    public OrderAccount Account { get; }

    /// <summary>Strikes once half of the blanks are cut.</summary>
    public Mishap? Mishap { get; set; }

    public bool IsComplete => Shop.HasPower && Shop.Controller.State == MachineState.Complete;

    public bool IsStuck => Operator.IsOutOfStrips || (Shop.Controller.Fault != Fault.None && (Operator.NeedsEngineer || Shop.Faults.Count - _faultsAtLastEntry > MostFaultsInARow));

    public double ShareDone => Shop.Firmware.Setup is { HasTable: true, Progress.Order: var order } ? 1 - ((double)order.TotalWanted / order.TotalQuantity) : 0;

    public Inspection Inspect() => Inspection.Of(_job, Shop.Saw.Lane.Offcuts);

    public void Tick()
    {
        Operator.Work();
        Shop.Tick();
        if (Mishap is not null && IsHalfDone() && Mishap.TryStrike(Shop))
        {
            Mishap = null;
        }
    }

    /// <returns>Whether the order was completed.</returns>
    public bool Finish(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        for (long ticks = 0; !IsComplete && !IsStuck; ticks++)
        {
            if (ticks % 4096 == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                progress?.Report(ShareDone);
            }

            Tick();
        }

        return IsComplete;
    }

    public void Dispose()
    {
        Operator.Dispose();
        Shop.Dispose();
    }

    private bool IsHalfDone() => Shop.Firmware.Setup.Progress.Order is var order && order.TotalWanted <= (order.TotalQuantity + 1) / 2;
}
