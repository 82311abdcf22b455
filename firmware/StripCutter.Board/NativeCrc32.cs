using System.IO.Hashing;
using StripCutter.Core.Storage;

namespace StripCutter.Board;

/// <summary>On the ESP32 the native code takes offset and count as 16-bit numbers, so no buffer may pass 32,767 bytes.</summary>
internal sealed class NativeCrc32 : ICrc32
{
    // By way of long: the interpreter keeps a uint unsigned through a direct cast to int.
    public int Compute(byte[] bytes, int offset, int count)
    {
        long crc = Crc32.HashToUInt32(new(bytes, offset, count));
        return (int)crc;
    }
}
