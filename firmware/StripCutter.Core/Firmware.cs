using StripCutter.Core.Control;
using StripCutter.Core.Hardware;
using StripCutter.Core.Progress;
using StripCutter.Core.Storage;

namespace StripCutter.Core;

/// <summary>The whole firmware, put together on whatever hardware it is given. It runs on one thread.</summary>
internal sealed class Firmware
{
    public Firmware(IPins pins, IPulseCounter counter, IClock clock, IFlash flash, ICrc32 crc, IMachineLog log)
    {
        // A restart of the runtime leaves the outputs as they were, and reading the flash takes a while.
        pins.Write(Outputs.None);
        Setup = new Setup(flash, crc, log);
        Controller = new Controller(pins, counter, clock, Setup, log);
        Controller.Reload();
    }

    public Setup Setup { get; }

    public Controller Controller { get; }

    /// <summary>Call every <see cref="Controller.TickMs"/>.</summary>
    public void Tick() => Controller.Tick();
}
