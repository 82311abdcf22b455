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
