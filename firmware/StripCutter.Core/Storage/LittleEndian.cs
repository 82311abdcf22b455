namespace StripCutter.Core.Storage;

/// <summary>Numbers in byte arrays, in the order that every stored format and the link use.</summary>
internal static class LittleEndian
{
    public static int ReadUInt16(byte[] bytes, int at) => bytes[at] | (bytes[at + 1] << 8);

    public static int ReadInt32(byte[] bytes, int at) =>
        bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);

    public static long ReadInt64(byte[] bytes, int at) => Join(ReadInt32(bytes, at), ReadInt32(bytes, at + 4));

    public static long Join(int low, int high) => ((long)high << 32) | (low & 0xFFFF_FFFFL);

    public static void WriteUInt16(byte[] bytes, int at, int value)
    {
        bytes[at] = (byte)value;
        bytes[at + 1] = (byte)(value >> 8);
    }

    public static void WriteInt32(byte[] bytes, int at, int value)
    {
        WriteUInt16(bytes, at, value);
        WriteUInt16(bytes, at + 2, value >> 16);
    }

    public static void WriteInt64(byte[] bytes, int at, long value)
    {
        WriteInt32(bytes, at, (int)value);
        WriteInt32(bytes, at + 4, (int)(value >> 32));
    }
}
