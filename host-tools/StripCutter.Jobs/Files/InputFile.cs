using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>Opens the files that users name.</summary>
internal static class InputFile
{
    /// <summary>Runs a reader, and names the file in any refusal that does not name one yet.</summary>
    public static T Read<T>(string path, int limitMebibytes, Func<byte[], T> read)
    {
        try
        {
            return read(Bytes(path, limitMebibytes));
        }
        catch (InputException e) when (e.File is null)
        {
            throw e.At(path, e.Line);
        }
    }

    private static byte[] Bytes(string path, int limitMebibytes)
    {
        try
        {
            // A spreadsheet keeps its file open for writing while it shows it.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return ReadToLimit(file, limitMebibytes);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException("There is no such file.", "Check its name and folder.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw Directory.Exists(path)
                ? new InputException("This is a folder.", "Name a file in it.")
                : new InputException($"The file cannot be read: {e.Message}", "Check that you may read it, and close any program that has locked it.");
        }
    }

    // A pipe does not tell its size, so count what arrives.
    private static byte[] ReadToLimit(Stream file, int limitMebibytes)
    {
        using var content = new MemoryStream();
        byte[] block = new byte[64 << 10];
        for (int count; (count = file.Read(block)) > 0;)
        {
            FileLimits.Check(((content.Length + count - 1) >> 20) + 1, limitMebibytes, "MiB");
            content.Write(block, 0, count);
        }

        return content.ToArray();
    }
}
