namespace StripCutter.Planning;

/// <summary>Reads and writes the files that users name, with errors that say what to do.</summary>
internal static class UserFiles
{
    /// <summary>Writes beside the file and then renames, so that a failure never harms what was there.</summary>
    public static void Write(string path, ReadOnlySpan<byte> bytes)
    {
        string temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew))
            {
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception problem) when (IsFileProblem(problem))
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            throw new InputException($"The file cannot be written: {Reason(problem, path)}.", "Choose another name or folder.") { File = path };
        }
    }

    public static byte[] Read(string path, long mostBytes)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (!stream.CanSeek || stream.Length > mostBytes)
            {
                throw new InputException($"This is not a plain file of at most {ByteSize.Show(mostBytes)}.", "Check that it is the right file.") { File = path };
            }

            byte[] bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception problem) when (IsFileProblem(problem))
        {
            throw new InputException($"The file cannot be read: {Reason(problem, path)}.", "Check its name and folder.") { File = path };
        }
    }

    private static bool IsFileProblem(Exception problem) => problem is IOException or UnauthorizedAccessException or ArgumentException;

    private static string Reason(Exception problem, string path) => problem switch
    {
        _ when Directory.Exists(path) => "it is a folder",
        FileNotFoundException => "it does not exist",
        DirectoryNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission is denied",
        _ => problem.Message.TrimEnd('.'),
    };
}
