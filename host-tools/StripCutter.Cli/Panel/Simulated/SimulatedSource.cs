using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using StripCutter.Core.Control;
using StripCutter.Core.Faults;
using StripCutter.Core.Hardware;
using StripCutter.Link;
using StripCutter.Planning;
using StripCutter.Simulator;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace StripCutter.Cli.Panel.Simulated;

/// <summary>Runs a <see cref="Bench"/> by the wall clock, and lets the page's requests at it one at a time.</summary>
internal sealed class SimulatedSource : IPanelSource
{
    private const int SliceMs = 15;

    /// <summary>A computer that cannot keep up runs the machine more slowly, and still answers the page.</summary>
    private const double MostWallMsAtOnce = 50;

    private static readonly int[] Speeds = [1, 4, 16, 64];

    private readonly Lock _turn = new();
    private readonly Bench _bench;
    private readonly MaterialPicture _material;
    private readonly BedPicture _bed;
    private int _speed = 4;

    public SimulatedSource(Bench bench)
    {
        _bench = bench;
        _material = new MaterialPicture(bench);
        _bed = MachinePicture.BedOf(bench.Shop.Saw.Spec, bench.Sheet.Lengths[0].In(Unit.Millimetre));
    }

    private Workshop Shop => _bench.Shop;

    public Frame Look()
    {
        lock (_turn)
        {
            OrderStatus order = _bench.ReadOrder();
            var machine = new MachinePicture(Shop, _bed, _material.Parts(), _material.Offcut());
            return new Frame(
                "Simulated machine, real firmware",
                Shop.HasPower ? StatusBand.Of(Shop.Controller.State, Shop.Controller.Fault) : StatusBand.NoPower,
                OrderReadout.Of(order, isRejecting: order.NextBlank is null || Shop.Controller.Step.IsRejecting()),
                new SimulatorFrame(machine, LookAtControls()));
        }
    }

    public void Follow(CancellationToken cancellation)
    {
        var sinceSlice = Stopwatch.StartNew();
        double owedMs = 0;
        while (!cancellation.WaitHandle.WaitOne(SliceMs))
        {
            owedMs += Math.Min(sinceSlice.Elapsed.TotalMilliseconds, MostWallMsAtOnce);
            sinceSlice.Restart();
            lock (_turn)
            {
                while (owedMs > 0)
                {
                    owedMs -= Tick();
                }
            }
        }
    }

    public void MapControls(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder controls = routes.MapGroup("/simulator");
        foreach ((string name, Inputs button) in new[] { ("start", Inputs.StartButton), ("reject", Inputs.RejectButton) })
        {
            Map($"/tap/{name}", () => _bench.Press(button));
            Map($"/hold/{name}", () => _bench.Press(button, isHeld: true));
        }

        foreach (int speed in Speeds)
        {
            Map($"/speed/{speed}", () => _speed = speed);
        }

        foreach (Mishap mishap in Bench.Mishaps)
        {
            Map($"/inject/{mishap.Name}", () => _bench.Coming = mishap);
        }

        Map("/stop/true", () => _bench.SetEmergencyStop(true));
        Map("/stop/false", () => _bench.SetEmergencyStop(false));
        Map("/repair", _bench.Repair);

        void Map(string path, Action action) => controls.MapPost(path, context =>
        {
            lock (_turn)
            {
                action();
            }

            return TypedResults.NoContent().ExecuteAsync(context);
        });
    }

    /// <returns>The wall time that the turn stands for. Time at a standstill is not sped up, so that the lamps blink their true code.</returns>
    private double Tick()
    {
        double beforeMs = Shop.Saw.NowMs;
        _bench.Tick();
        return (Shop.Saw.NowMs - beforeMs) / (_bench.IsRunning ? _speed : 1);
    }

    private ControlsPicture LookAtControls()
    {
        Outputs outputs = Shop.Saw.Commanded;
        bool isStanding = Shop.HasPower && !_bench.IsRunning && Shop.Controller.Fault == Fault.None;
        return new ControlsPicture
        {
            Lamps = new LampsPicture(outputs.HasFlag(Outputs.ReadyLamp), outputs.HasFlag(Outputs.RunningLamp), outputs.HasFlag(Outputs.FaultLamp)),
            IsStartDown = Shop.Saw.ButtonsDown.HasFlag(Inputs.StartButton),
            IsRejectDown = Shop.Saw.ButtonsDown.HasFlag(Inputs.RejectButton),
            IsStopped = Shop.Saw.IsEmergencyStopped,
            CanRestart = isStanding && Shop.Controller.State == MachineState.Complete,
            CanRemake = isStanding && _bench.LastBlank is not null,
            CanRepair = _bench.NeedsRepair,
            Note = _bench.NeedsRepair ? "Put it right, then press start."
                : _bench.Coming is { } coming ? $"Coming as the machine works: {coming.Name.Replace('-', ' ')}."
                : "",
            Speed = _speed,
            Speeds = Speeds,
            Mishaps = Bench.Mishaps.Select(mishap => mishap.Name),
        };
    }
}
