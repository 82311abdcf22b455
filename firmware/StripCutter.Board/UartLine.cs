using System;
using System.IO.Ports;
using StripCutter.Core.Link;

namespace StripCutter.Board;

/// <summary>The link on a serial port. On the ESP32, route the port's pins first.</summary>
internal sealed class UartLine : ISerialLine, IDisposable
{
    private const int TimeoutMs = 50;

    private readonly SerialPort _port;

    public UartLine(string portName)
    {
        // The driver drops what does not fit without a word, so it must hold a whole request however long the loop stalls.
        _port = new SerialPort(portName, Protocol.Baud)
        {
            ReadBufferSize = Protocol.MostRequestBytes + Frame.Overhead + Protocol.BytesPerTick,
            ReadTimeout = TimeoutMs,
            WriteTimeout = TimeoutMs,
        };
        _port.Open();
    }

    // nanoFramework's Read waits for the full count.
    public int Read(byte[] buffer, int offset, int count)
    {
        int arrived = _port.BytesToRead;
        return arrived == 0 ? 0 : _port.Read(buffer, offset, arrived < count ? arrived : count);
    }

    public void Write(byte[] bytes, int offset, int count) => _port.Write(bytes, offset, count);

    public void Dispose() => _port.Dispose();
}
