using StripCutter.Core.Tables;

namespace StripCutter.Planning.Tables;

/// <summary>A table's section as plain bytes, without the pages around it.</summary>
internal static class SectionBytes
{
    public static byte[] Write(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    /// <summary>Lets the firmware read a section that is not in a table yet.</summary>
    public static SectionReader Open(byte[] section)
    {
        byte[] pages = new byte[TableFormat.PagesFor(section.Length) * TableFormat.PageBytes];
        foreach ((int page, byte[] payload) in section.Chunk(TableFormat.PayloadBytes).Index())
        {
            payload.CopyTo(pages, page * TableFormat.PageBytes);
            TableWriter.SealPage(pages, page);
        }

        return new SectionReader(new PageReader(new TableImage(pages), HostCrc32.Instance), firstPage: 0, section.Length);
    }

    public static BinaryReader Read(SectionReader section)
    {
        var stream = new MemoryStream();
        for (int page = 0; page < section.PageCount; page++)
        {
            stream.Write(section.ReadPage(page), 0, TableFormat.PayloadBytes);
        }

        stream.SetLength(section.LengthBytes);
        stream.Position = 0;
        return new BinaryReader(stream);
    }
}
