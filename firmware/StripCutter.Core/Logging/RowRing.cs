using System;
using StripCutter.Core.Storage;

namespace StripCutter.Core.Logging;

/// <summary>Numbered rows in a ring of files. When the ring is full, the oldest file is deleted and used again.</summary>
internal sealed class RowRing(IFlash flash, ICrc32 crc, string stem, int files)
{
    private const int RowBytes = LogFormat.RowBytes;

    private readonly byte[] _row = new byte[RowBytes];
    private string _currentName = "";
    private int _currentBytes;

    /// <summary>The file with the newest rows.</summary>
    public int Current { get; private set; }

    /// <summary>The number of the newest row; 0 if there is none.</summary>
    public int LastNumber { get; private set; }

    public string NameOf(int file) => stem + "-" + file.ToString() + ".bin";

    /// <summary>Finds the newest row, and mends the end of its file if a loss of power tore it.</summary>
    public void Open()
    {
        LastNumber = Current = 0;
        for (int file = 0; file < files; file++)
        {
            int number = FindLastNumber(NameOf(file));
            if (number > LastNumber)
            {
                LastNumber = number;
                Current = file;
            }
        }

        _currentName = NameOf(Current);
        _currentBytes = flash.LengthOf(_currentName);
        if (_currentBytes % RowBytes != 0)
        {
            // Filled up, the torn row fails its check and the next rows lie where readers expect them.
            Array.Clear(_row, 0, RowBytes);
            AppendToCurrent(_row, RowBytes - (_currentBytes % RowBytes));
            LastNumber = (int)Whole.Max(LastNumber, FindLastNumber(_currentName));
        }
    }

    /// <summary>Fills a buffer with the newest whole rows of the current file, as far as there are any.</summary>
    /// <returns>Their length in bytes.</returns>
    public int ReadNewest(byte[] rows)
    {
        int first = rows.Length;
        for (int at = _currentBytes - RowBytes; at >= 0 && first > 0; at -= RowBytes)
        {
            if (TryReadRow(_currentName, at))
            {
                first -= RowBytes;
                Array.Copy(_row, 0, rows, first, RowBytes);
            }
        }

        int bytes = rows.Length - first;
        if (bytes > 0)
        {
            Array.Copy(rows, first, rows, 0, bytes);
        }

        return bytes;
    }

    public void Append(byte[] rows, int bytes)
    {
        if (_currentBytes + bytes > LogFormat.FileBytes)
        {
            Current = (Current + 1) % files;
            _currentName = NameOf(Current);
            _currentBytes = 0;
            flash.Delete(_currentName);
        }

        AppendToCurrent(rows, bytes);
        LastNumber = LittleEndian.ReadInt32(rows, bytes - RowBytes + LogFormat.NumberAt);
    }

    private void AppendToCurrent(byte[] bytes, int count)
    {
        flash.Append(_currentName, bytes, 0, count);
        _currentBytes += count;
    }

    private int FindLastNumber(string name)
    {
        for (int at = ((flash.LengthOf(name) / RowBytes) - 1) * RowBytes; at >= 0; at -= RowBytes)
        {
            if (TryReadRow(name, at))
            {
                return LittleEndian.ReadInt32(_row, LogFormat.NumberAt);
            }
        }

        return 0;
    }

    private bool TryReadRow(string name, int at) => flash.TryRead(name, at, _row, RowBytes) && LogFormat.IsWhole(_row, 0, crc);
}
