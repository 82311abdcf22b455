using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>Reads the visible sheets of an xlsx workbook.</summary>
internal static partial class Workbook
{
    private const string SaveAgain = "Open it in a spreadsheet, and save it as xlsx or CSV, without a password.";

    public static bool Is(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] || IsOldOrLocked(bytes);

    public static List<Sheet> Read(byte[] bytes)
    {
        if (IsOldOrLocked(bytes))
        {
            throw new InputException("This workbook is in the old xls format, or has a password.", SaveAgain);
        }

        try
        {
            CheckPackage(bytes);
            return ReadSheets(SheetErrors.AsText(bytes));
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            // The library reports damage with whatever exception it runs into.
            throw new InputException("This file is a damaged workbook, or no xlsx workbook at all.", SaveAgain);
        }
    }

    private static bool IsOldOrLocked(byte[] bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    // A part never unpacks to more than the size that it declares.
    private static void CheckPackage(byte[] bytes)
    {
        using var package = new ZipArchive(new MemoryStream(bytes));
        FileLimits.Check(package.Entries.Sum(part => part.Length) >> 20, FileLimits.UnpackedMebibytes, "MiB unpacked");
    }

    private static List<Sheet> ReadSheets(byte[] bytes)
    {
        // The library asks for a Windows code page as it starts.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
        var sheets = new List<Sheet>();
        long cells = 0;
        do
        {
            if (reader.VisibleState is null or "visible")
            {
                cells += (long)reader.RowCount * Math.Max(1, reader.FieldCount);
                FileLimits.Check(cells, FileLimits.WorkbookCells, "cells, empty ones included");
                sheets.Add(new Sheet(ReadRows(reader), reader.Name));
            }
        }
        while (reader.NextResult());
        return sheets;
    }

    private static List<Row> ReadRows(IExcelDataReader reader)
    {
        var rows = new List<Row>();
        var cells = new Cell[reader.FieldCount];
        for (int line = 1; reader.Read(); line++)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = ReadCell(reader, column);
            }

            Row.Add(rows, line, cells, isHidden: reader.RowHeight == 0);
        }

        return rows;
    }

    private static Cell ReadCell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => new Cell(""),

        // Fifteen digits are what the spreadsheet itself shows of a formula's result.
        double number => new Cell(number.ToString("G15", CultureInfo.InvariantCulture) + UnitShownBy(reader.GetNumberFormatString(column)), IsNumber: true),

        // A spreadsheet turns 3/4 or 12.5 into a date unasked. It must not pass for a length.
        DateTime date => new Cell(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
        var other => new Cell(Typing.Tidy(Convert.ToString(other, CultureInfo.InvariantCulture) ?? "")),
    };

    // A format such as 0.0" cm" shows a unit that the cell's value lacks.
    private static string UnitShownBy(string? format)
    {
        string shown = string.Concat(FormatLiteral().Matches((format ?? "").Split(';')[0]).Select(literal => literal.Groups["text"].Value));
        return shown.Length > 0 && UnitNames.Find(shown) is { } unit ? $" {unit.Symbol()}" : "";
    }

    [GeneratedRegex("""\\(?<text>.)|"(?<text>[^"]*)(?:")""")]
    private static partial Regex FormatLiteral();
}
