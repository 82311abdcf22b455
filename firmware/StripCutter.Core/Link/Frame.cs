using StripCutter.Core.Storage;

namespace StripCutter.Core.Link;

/// <summary>The wrapping of every request and reply. It is the same in every version of the protocol.</summary>
internal static class Frame
{
    /// <summary>Neither byte is ASCII, so boot messages never look like a frame.</summary>
    public const int Marker = 0xC3A5;

    public const int VersionAt = 2;
    public const int CodeAt = 3;
    public const int NumberAt = 4;
    public const int LengthAt = 8;
    public const int LengthCheckAt = 10;
    public const int PayloadAt = 12;
    public const int CrcBytes = 4;
    public const int Overhead = PayloadAt + CrcBytes;

    /// <summary>Wraps a payload that already lies at <see cref="PayloadAt"/>.</summary>
    /// <returns>The frame's length.</returns>
    public static int Seal(byte[] frame, int code, int number, int payloadBytes, ICrc32 crc)
    {
        LittleEndian.WriteUInt16(frame, 0, Marker);
        frame[VersionAt] = Protocol.Version;
        frame[CodeAt] = (byte)code;
        LittleEndian.WriteInt32(frame, NumberAt, number);
        LittleEndian.WriteUInt16(frame, LengthAt, payloadBytes);
        LittleEndian.WriteUInt16(frame, LengthCheckAt, ~payloadBytes);
        LittleEndian.WriteInt32(frame, PayloadAt + payloadBytes, crc.Compute(frame, 0, PayloadAt + payloadBytes));
        return payloadBytes + Overhead;
    }
}
