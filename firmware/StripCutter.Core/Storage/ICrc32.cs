namespace StripCutter.Core.Storage;

/// <summary>The CRC-32 of zip and Ethernet. The interpreter is too slow to loop over bytes, so native code does.</summary>
internal interface ICrc32
{
    int Compute(byte[] bytes, int offset, int count);
}
