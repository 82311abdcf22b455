namespace StripCutter.Core.Tables;

/// <summary>Where a table's bytes lie: in flash on the device, in memory on the host.</summary>
internal interface ITableFile
{
    int LengthBytes { get; }

    /// <summary>Fills the buffer, starting at an offset in the file.</summary>
    /// <returns>False if the file has too few bytes there.</returns>
    bool TryRead(int offset, byte[] buffer);
}
