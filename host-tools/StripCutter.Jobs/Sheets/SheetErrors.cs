using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace StripCutter.Jobs;

/// <summary>
/// Formulas without a result. ExcelDataReader gives an error, and a formula that was never calculated, as an empty
/// cell, which would drop a piece from the order. So they are turned into text before it sees them.
/// </summary>
internal static partial class SheetErrors
{
    private const string NeverCalculated = "#UNCALCULATED!";

    public static bool IsError(Cell cell) => cell.Text is "#N/A" or "#NV" or "#Н/Д" or ['#', .., '!' or '?'] && !cell.Text.Any(char.IsLower);

    public static byte[] AsText(byte[] workbook)
    {
        using var copy = new MemoryStream();
        using (var source = new ZipArchive(new MemoryStream(workbook)))
        using (var target = new ZipArchive(copy, ZipArchiveMode.Create))
        {
            foreach (ZipArchiveEntry part in source.Entries)
            {
                using Stream from = part.Open();
                using Stream to = target.CreateEntry(part.FullName, CompressionLevel.NoCompression).Open();
                if (part.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase))
                {
                    // Latin-1 keeps every byte as it is.
                    using var xml = new StreamReader(from, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
                    to.Write(Encoding.Latin1.GetBytes(Rewrite(xml.ReadToEnd())));
                }
                else
                {
                    from.CopyTo(to);
                }
            }
        }

        return copy.ToArray();
    }

    private static string Rewrite(string xml) =>
        BareFormula().Replace(ErrorType().Replace(xml, " t=\"str\""), $"<c ${{place}} t=\"str\"><v>{NeverCalculated}</v></c>");

    [GeneratedRegex(""" t=["']e["']""")]
    private static partial Regex ErrorType();

    // A formula whose result is empty text is typed "str", and stays empty.
    [GeneratedRegex("""<c (?<place>r=["']\w+["'])(?: s=["']\d+["']| t=["']n["'])* ?><f\b[^<>]*>(?:[^<]*</f>)?(?:<v ?/>|<v></v>)?</c>""")]
    private static partial Regex BareFormula();
}
