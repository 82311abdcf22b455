using StripCutter.Core.Storage;

namespace StripCutter.Core.Tables;

/// <summary>Works out a table's checksum a page at a time, so that the device can spread the work over many ticks.</summary>
internal sealed class TableChecksum(ITableFile file, ICrc32 crc)
{
    private readonly PageReader _pages = new(file, crc);
    private readonly byte[] _link = new byte[8];
    private int _nextPage = 1;

    public int Value { get; private set; }

    /// <returns>False once every page has been added.</returns>
    /// <exception cref="TableException">The page is damaged.</exception>
    public bool TryAddNextPage()
    {
        if (_nextPage >= file.LengthBytes / TableFormat.PageBytes)
        {
            return false;
        }

        // A CRC over whole pages would be blind to their content, since each ends in its own CRC. So chain the seals.
        LittleEndian.WriteInt32(_link, 0, Value);
        LittleEndian.WriteInt32(_link, 4, LittleEndian.ReadInt32(_pages.Read(_nextPage++), TableFormat.PayloadBytes));
        Value = crc.Compute(_link, 0, _link.Length);
        return true;
    }

    public int AddAllPages()
    {
        while (TryAddNextPage())
        {
        }

        return Value;
    }
}
