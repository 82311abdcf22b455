using System;
using StripCutter.Core.Storage;
using StripCutter.Core.Tables;

namespace StripCutter.Core.Link;

/// <summary>A table file that grows block by block, and is read back from flash a page at a time as it does.</summary>
internal sealed class IncomingTable : ITableFile
{
    /// <summary>littlefs copies a file's last block when it appends, so that block is not read back until it is final.</summary>
    private const int FlashBlockBytes = 4_096;

    private readonly IFlash _flash;
    private readonly string _name;
    private readonly int _tableBytes;
    private readonly TableChecksum _checksum;
    private Exception? _problem;

    public IncomingTable(IFlash flash, ICrc32 crc, string name, int tableBytes)
    {
        _flash = flash;
        _name = name;
        _tableBytes = tableBytes;
        _checksum = new TableChecksum(this, crc);
    }

    public int WrittenBytes { get; private set; }

    /// <summary>The part that will not be written again.</summary>
    public int LengthBytes => WrittenBytes == _tableBytes ? _tableBytes : WrittenBytes - FlashBlockBytes;

    public bool TryRead(int offset, byte[] buffer) => _flash.TryRead(_name, offset, buffer, buffer.Length);

    public void Append(int tableOffset, byte[] bytes, int offset, int count)
    {
        ThrowAnyProblem();
        if (tableOffset == WrittenBytes && count > 0)
        {
            RefusalException.ThrowIf(count > _tableBytes - WrittenBytes, Reply.NotUnderstood);
            _flash.Append(_name, bytes, offset, count);
            WrittenBytes += count;
        }
    }

    /// <summary>A bad page is kept for the host's next request.</summary>
    /// <returns>False if there was no page to verify.</returns>
    public bool VerifyNextPage()
    {
        try
        {
            return _problem == null && _checksum.TryAddNextPage();
        }
        catch (Exception problem)
        {
            _problem = problem;
            return false;
        }
    }

    /// <returns>False while pages remain to be read back.</returns>
    /// <exception cref="TableException">The flash does not hold the table with this checksum.</exception>
    public bool TryProve(int checksum)
    {
        if (VerifyNextPage())
        {
            return false;
        }

        ThrowAnyProblem();
        TableException.Require(WrittenBytes == _tableBytes && _flash.LengthOf(_name) == _tableBytes && _checksum.Value == checksum);
        return true;
    }

    private void ThrowAnyProblem()
    {
        if (_problem != null)
        {
            throw _problem;
        }
    }
}
