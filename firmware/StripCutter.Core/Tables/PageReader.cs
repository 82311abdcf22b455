using StripCutter.Core.Storage;

namespace StripCutter.Core.Tables;

/// <summary>Holds one page of a table at a time, and hands it out only once its checksum is right.</summary>
internal sealed class PageReader(ITableFile file, ICrc32 crc)
{
    private const int NoPage = -1;

    private readonly byte[] _bytes = new byte[TableFormat.PageBytes];
    private int _page = NoPage;

    /// <summary>The number that ends a page. It includes the page's place, so a good page in the wrong place fails.</summary>
    public static int Seal(byte[] bytes, int offset, int page, ICrc32 crc) =>
        crc.Compute(bytes, offset, TableFormat.PayloadBytes) ^ page;

    /// <returns>A buffer that stays valid until the next call.</returns>
    public byte[] Read(int page)
    {
        if (page != _page)
        {
            _page = NoPage;
            if (!file.TryRead(page * TableFormat.PageBytes, _bytes)
                || LittleEndian.ReadInt32(_bytes, TableFormat.PayloadBytes) != Seal(_bytes, 0, page, crc))
            {
                throw new TableException(TableProblem.DamagedPage, page);
            }

            _page = page;
        }

        return _bytes;
    }
}
