using System.Device.Gpio;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using StripCutter.Board;
using StripCutter.Core;
using StripCutter.Core.Control;

namespace StripCutter.Esp32;

internal static class Program
{
    public static void Main()
    {
        // The pins first: a restart of the runtime leaves the outputs as they were.
        var pins = new GpioPins(new GpioController());
        var clock = new SystemClock();
        var firmware = new Firmware(pins, new PulseCounter(), clock, new FileFlash(@"I:\"), new NativeCrc32(), OpenLink());
        while (true)
        {
            firmware.Tick();
            Thread.Sleep(Controller.TickMs - (int)(clock.NowMs() % Controller.TickMs));
        }
    }

    // The debugger has COM1 or the native USB port.
    private static UartLine OpenLink()
    {
        Configuration.SetPinFunction(PinMap.LinkTx, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(PinMap.LinkRx, DeviceFunction.COM2_RX);
        return new UartLine("COM2");
    }
}
