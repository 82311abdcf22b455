using System.Device.Gpio;
using StripCutter.Board;
using StripCutter.Core.Hardware;

namespace StripCutter.Esp32;

/// <summary>The ESP32's hardware pulse counter, on the encoder's two channels.</summary>
internal sealed class PulseCounter : IPulseCounter
{
    // With any named polarity, jitter on an edge of channel A adds up. This unnamed value counts the edges of B alone,
    // two for each line of the encoder. It is not documented: hardware/commissioning.md has the check for a new runtime.
    private const GpioPulsePolarity EdgesOfBOnly = (GpioPulsePolarity)3;
    private const ushort FilterNs = 1_000;

    private readonly GpioPulseCounter _counter = new(PinMap.EncoderA, PinMap.EncoderB) { Polarity = EdgesOfBOnly, FilterPulses = FilterNs };

    public PulseCounter() => _counter.Start();

    public long Read() => _counter.Read().Count;
}
