using System;
using System.IO;
using StripCutter.Core.Storage;

namespace StripCutter.Board;

/// <summary>
/// Flash as files in one folder. nanoFramework reports native file errors as plain exceptions, so every one is caught.
/// </summary>
/// <param name="folder">With its closing separator.</param>
internal sealed class FileFlash(string folder) : IFlash, IDisposable
{
    // Lookups read one file again and again, so it stays open. It is never written through the same stream.
    private FileStream? _reader;
    private string? _readerName;

    public int LengthOf(string name)
    {
        try
        {
            FileStream? reader = OpenToRead(name);
            return reader == null ? 0 : (int)reader.Length;
        }
        catch (Exception problem)
        {
            throw new FlashException(problem);
        }
    }

    public bool TryRead(string name, int offset, byte[] buffer, int count)
    {
        try
        {
            FileStream? reader = OpenToRead(name);
            if (reader == null || offset > reader.Length - count)
            {
                return false;
            }

            reader.Position = offset;
            return reader.Read(buffer, 0, count) == count;
        }
        catch (Exception problem)
        {
            throw new FlashException(problem);
        }
    }

    public void Append(string name, byte[] bytes, int offset, int count)
    {
        int lengthAfter = LengthOf(name) + count;
        try
        {
            CloseReader();

            // Only closing makes the bytes durable.
            using var writer = new FileStream(folder + name, FileMode.Append, FileAccess.Write);
            writer.Write(bytes, offset, count);
        }
        catch (Exception problem)
        {
            throw new FlashException(problem);
        }

        // On a full disk, a small write can fail without a word.
        if (LengthOf(name) != lengthAfter)
        {
            throw new FlashException();
        }
    }

    public void Delete(string name)
    {
        try
        {
            CloseReader();
            if (File.Exists(folder + name))
            {
                File.Delete(folder + name);
            }
        }
        catch (Exception problem)
        {
            throw new FlashException(problem);
        }
    }

    public void Dispose() => CloseReader();

    private FileStream? OpenToRead(string name)
    {
        if (name != _readerName)
        {
            CloseReader();
            if (File.Exists(folder + name))
            {
                _reader = new FileStream(folder + name, FileMode.Open, FileAccess.Read);
                _readerName = name;
            }
        }

        return _reader;
    }

    private void CloseReader()
    {
        FileStream? reader = _reader;
        _reader = null;
        _readerName = null;
        reader?.Dispose();
    }
}
