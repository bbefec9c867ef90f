using System.IO.Compression;
using System.Text;

namespace RoadRel.Support;

/// <summary>Compressed files for tests.</summary>
internal static class Packed
{
    public static Encoding Cp932 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(932)!;

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    public static byte[] Zip(
        IEnumerable<(string Name, byte[] Bytes)> entries, Encoding? names = null, CompressionLevel level = CompressionLevel.Fastest)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true, names))
        {
            foreach (var (name, bytes) in entries)
            {
                var entry = zip.CreateEntry(name, level);
                entry.LastWriteTime = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    /// <summary>The files of a folder as entries, each named by the stem and its own extension.</summary>
    public static IEnumerable<(string Name, byte[] Bytes)> Renamed(string folder, string stem) =>
        Directory.GetFiles(folder).Order(StringComparer.Ordinal).Select(path => (stem + Path.GetExtension(path), File.ReadAllBytes(path)));
}
