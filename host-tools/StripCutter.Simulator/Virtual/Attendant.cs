using StripCutter.Core.Configuration;
using StripCutter.Core.Control;
using StripCutter.Core.Hardware;
using StripCutter.Planning;

namespace StripCutter.Simulator.Virtual;

/// <summary>The virtual machine's operator, who cuts each order once and leaves the machine standing when there is no more to do.</summary>
internal sealed class Attendant : IDisposable
{
    /// <summary>So many faults without any progress mean that pressing start again will not help.</summary>
    private const int MostFaultsInARow = 20;

    private readonly Workshop _shop;
    private readonly Operator _operator;
    private readonly bool _hasStrips;
    private int _faultsAtLastEntry;

    public Attendant(Workshop shop, IReadOnlyList<Length> strips, int firstStrip)
    {
        _shop = shop;
        _operator = new Operator(shop, Take(strips));
        _hasStrips = firstStrip < strips.Count;
        NextStrip = firstStrip;
        shop.Happened += (_, _, _) => _faultsAtLastEntry = shop.Faults.Count;
    }

    public int NextStrip { get; private set; }

    public bool HasWork => _shop.Controller.State == MachineState.Running || CanGoOn;

    private bool CanGoOn => _hasStrips
        && _shop.Controller.State != MachineState.Complete
        && !_operator.NeedsEngineer
        && !_operator.IsOutOfStrips
        && _shop.Faults.Count - _faultsAtLastEntry <= MostFaultsInARow;

    // In continuous feed it would wait for the next strip for ever, and refuse every upload.
    private bool MustPause => _operator.IsOutOfStrips
        && _shop.Controller is { State: MachineState.Running, Step: Step.AwaitingStrip }
        && _shop.Firmware.Setup.Settings[Setting.ContinuousFeed] != 0;

    public void Work()
    {
        if (CanGoOn)
        {
            _operator.Work();
        }
        else if (MustPause && _shop.Saw.ButtonsDown == Inputs.None)
        {
            _shop.Press(Inputs.StartButton);
        }
    }

    public void Dispose() => _operator.Dispose();

    private IEnumerable<Length> Take(IReadOnlyList<Length> strips)
    {
        while (NextStrip < strips.Count)
        {
            yield return strips[NextStrip++];
        }
    }
}
