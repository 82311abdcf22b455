using StripCutter.Core.Control;
using StripCutter.Core.Cutting;
using StripCutter.Core.Faults;
using StripCutter.Core.Hardware;
using StripCutter.Core.Progress;
using StripCutter.Link;
using StripCutter.Planning;
using StripCutter.Simulator;

namespace StripCutter.Cli.Panel.Simulated;

/// <summary>A simulated machine that is fed with strips, and whose buttons are left to a person. Use it from one thread.</summary>
internal sealed class Bench : IDisposable
{
    private const double HoldMs = Button.HoldMs + Workshop.TapMs;
    private const int MostPressesWaiting = 4;

    private readonly Shift _shift;
    private readonly Plan _plan;
    private readonly Queue<(Inputs Button, double Ms)> _presses = new();
    private Lookahead _lookahead;
    private double _fingerFreeAtMs;

    public Bench(Plan plan, Shift shift)
    {
        (_plan, _shift, _lookahead, Sheet) = (plan, shift, new Lookahead(plan), new OrderSheet(plan.Job));
        Shop.Happened += (happening, _, progress) => Foresee(happening, progress);
        LetSettle();
    }

    /// <summary>The emergency stop is left out, since it has a button of its own.</summary>
    public static IReadOnlyList<Mishap> Mishaps { get; } = [.. Mishap.All.Where(mishap => mishap.Name != "emergency-stop")];

    public Job Job => _plan.Job;

    public OrderSheet Sheet { get; }

    public Workshop Shop => _shift.Shop;

    public OrderProgress Progress => Shop.Firmware.Setup.Progress;

    public bool IsRunning => Shop.HasPower && Shop.Controller.State == MachineState.Running;

    /// <summary>Strikes at the next point of the cycle where it can.</summary>
    public Mishap? Coming { get; set; }

    /// <summary>Has struck, and has not been put right.</summary>
    public Mishap? Struck { get; private set; }

    /// <summary>Whether something needs a hand at the machine before start can help.</summary>
    public bool NeedsRepair => Struck is not null || !Shop.HasPower || (Shop.Controller.Fault == Fault.CutInterrupted && Shop.Saw.Lane is { Piece: not null } or { IsOffcutAtBlade: true });

    public CutBlank? LastBlank => Progress.LastSize == OrderProgress.NoSize ? null : Sheet.BlankAfter(Progress.LastSize, Progress.Order.Made(Progress.LastSize) - 1);

    /// <summary>The blanks that the piece in hand has yet to give.</summary>
    public IEnumerable<int> SizesLeft => _lookahead.SizesLeft(Progress.Order);

    /// <summary>What a real machine would tell the link, except that the next blank is known as soon as the piece is measured.</summary>
    public OrderStatus ReadOrder()
    {
        Order order = Progress.Order;
        bool hasPiece = Progress.Holding != Holding.Nothing;
        int next = hasPiece ? SizesLeft.FirstOrDefault(Decision.Reject) : Decision.Reject;
        return new OrderStatus
        {
            Job = Job,
            Checksum = _plan.Checksum,
            Remaining = [.. Sheet.StillWanted(order)],
            LastBlank = LastBlank,
            NextBlank = next == Decision.Reject ? null : Sheet.BlankAfter(next, order.Made(next)),
            Holding = Progress.Holding,
            Piece = hasPiece ? new Length(Progress.PieceNm) : null,
            Strips = Progress.Strips,
            Surprises = Progress.Surprises,
            Yield = Progress.UsedNm > 0 ? (double)Progress.BlanksNm / Progress.UsedNm : null,
        };
    }

    public void Press(Inputs button, bool isHeld = false)
    {
        if (_presses.Count < MostPressesWaiting)
        {
            _presses.Enqueue((button, isHeld ? HoldMs : Workshop.TapMs));
        }
    }

    public void SetEmergencyStop(bool isPressed)
    {
        Shop.Saw.IsEmergencyStopped = isPressed;
        LetSettle();
    }

    /// <summary>Does by hand what the remedy asks for. Releasing the emergency stop stays a deliberate act.</summary>
    public void Repair()
    {
        bool isStopped = Shop.Saw.IsEmergencyStopped;
        _shift.Operator.RemoveCause();
        SetEmergencyStop(isStopped);
        Struck = null;
        if (!Shop.HasPower)
        {
            Shop.PowerUp();
            _lookahead = new Lookahead(_plan);
            Foresee(Happening.PieceMeasured, Progress);
        }
    }

    /// <summary>One turn of the control loop.</summary>
    public void Tick()
    {
        if (Shop.Saw.NowMs >= _fingerFreeAtMs && _presses.TryDequeue(out var press))
        {
            Shop.Press(press.Button, press.Ms);
            _fingerFreeAtMs = Shop.Saw.NowMs + press.Ms + Workshop.TapMs;
        }

        if (IsRunning)
        {
            _shift.Operator.LoadStrip();
        }

        Shop.Tick();
        if (IsRunning && Coming?.TryStrike(Shop) == true)
        {
            (Struck, Coming) = (Coming, null);
        }
    }

    public void Dispose() => _shift.Dispose();

    // A mouse is quicker than a hand, and the firmware ignores a press that comes before its inputs have settled.
    private void LetSettle() => _fingerFreeAtMs = Math.Max(_fingerFreeAtMs, Shop.Saw.NowMs + (2 * Workshop.TapMs));

    private void Foresee(Happening happening, OrderProgress progress)
    {
        if (happening is Happening.StripMeasured or Happening.PieceMeasured or Happening.BlankSpoiled && progress.Holding != Holding.Nothing)
        {
            _lookahead.Foresee(progress.PieceNm, progress.Holding == Holding.NewStrip, progress.Order);
        }
    }
}
