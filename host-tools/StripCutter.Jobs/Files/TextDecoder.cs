namespace StripCutter.Jobs;

/// <summary>Turns a file's bytes into text with plain line ends.</summary>
internal static class TextDecoder
{
    public static string Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
