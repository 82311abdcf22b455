using System.Device.Gpio;
using System.Threading;
using StripCutter.Board;
using StripCutter.Core;
using StripCutter.Core.Control;
using StripCutter.Core.Faults;
using StripCutter.Core.Progress;

namespace StripCutter.Esp32;

internal static class Program
{
    public static void Main()
    {
        // The pins first: a restart of the runtime leaves the outputs as they were.
        var pins = new GpioPins(new GpioController());
        var clock = new SystemClock();
        var firmware = new Firmware(pins, new PulseCounter(), clock, new FileFlash(@"I:\"), new NativeCrc32(), new NoLog());
        while (true)
        {
            firmware.Tick();
            Thread.Sleep(Controller.TickMs - (int)(clock.NowMs() % Controller.TickMs));
        }
    }

    private sealed class NoLog : IMachineLog
    {
        public void OnEntry(Happening happening, int size, long lengthNm, OrderProgress progress)
        {
        }

        public void OnFault(Fault fault)
        {
        }
    }
}
