using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>Reads the lengths of strips, in the order in which they came.</summary>
internal static class StripList
{
    public static IReadOnlyList<Length> Read(string path, Unit bareUnit) => InputFile.Read(path, bytes =>
    {
        List<Length> strips =
        [
            .. TextDecoder.Decode(bytes).Split('\n')
                .Select((text, index) => new Setting("the list", index + 1, text))
                .Where(line => !string.IsNullOrWhiteSpace(line.Text()))
                .Select(line => line.Length(bareUnit)),
        ];
        return strips.Count > 0 ? strips : throw new InputException("The file has no strips.", "Write one length a line.");
    });
}
