using System.IO.Hashing;
using StripCutter.Core.Storage;

namespace StripCutter.Planning.Tables;

internal sealed class HostCrc32 : ICrc32
{
    public static HostCrc32 Instance { get; } = new();

    public int Compute(byte[] bytes, int offset, int count) => (int)Crc32.HashToUInt32(bytes.AsSpan(offset, count));
}
