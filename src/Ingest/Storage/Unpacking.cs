using System.IO.Compression;
using System.IO.Hashing;
using SharpCompress.Compressors.BZip2;

namespace RoadRel.Ingest.Storage;

/// <summary>
/// Reads zips in place. An entry that must be read out of order is copied to a scratch folder under a number of our own,
/// so no name in a zip ever decides where something is written.
/// </summary>
internal sealed class Unpacking(CancellationToken cancellation) : IDisposable
{
    private readonly List<IDisposable> open = [];
    private readonly Dictionary<string, long> unpackedBytes = [];
    private DirectoryInfo? scratch;
    private int copies;

    /// <summary>The extension in capitals, before any that stands for compression.</summary>
    public static string PlainExtension(string name) =>
        Path.GetExtension(name).ToUpperInvariant() is var last && last is ".GZ" or ".BZ2" ? PlainExtension(name[..^last.Length]) : last;

    /// <summary>The first bytes that <see cref="OpenPlain"/> gives, at most as many as asked for.</summary>
    public static byte[] PlainHead(StoredFile file, int count) => (file with { Open = () => OpenPlain(file) }).Head(count);

    /// <summary>Opens a file, through gzip or bzip2 if it starts like them: browsers unpack some downloads and keep the name.</summary>
    public static Stream OpenPlain(StoredFile file)
    {
        var head = file.Head(5);
        if (head is not ([0x1F, 0x8B, ..] or [(byte)'B', (byte)'Z', (byte)'h', _, 0x31]))
            return file.Open();
        var (total, limit) = (0L, Math.Min(Limits.UnpackedBytes, Math.Max(Limits.FeatureBytes, file.Length * Limits.GzipRatio)));
        Stream plain = head[0] == 0x1F ? new GZipStream(file.Open(), CompressionMode.Decompress) : Bzip2(file);
        return new WatchedStream(plain, file.Name, block =>
        {
            if ((total += block.Length) > limit)
                throw Limits.TooLargeUnpacked(file.Name, limit);
        });
    }

    public List<StoredFile> Entries(StoredFile zip, Func<string, bool> wanted)
    {
        var files = new List<StoredFile>();
        foreach (var entry in Listing(zip))
        {
            var name = entry.FullName.Replace('\\', '/');
            if (!wanted(name) || name.Split('/').Any(StoredFile.IsHidden))
                continue;
            var total = unpackedBytes.GetValueOrDefault(zip.Container);
            if (entry.Length < 0 || entry.Length > Limits.UnpackedBytes - total)
                throw Limits.TooLargeUnpacked(zip.Name, Limits.UnpackedBytes);
            unpackedBytes[zip.Container] = total + entry.Length;
            name = $"{zip.Name}/{name}";
            var copy = new Lazy<string>(() => Copy(entry, name));
            files.Add(new(name, zip.Container, entry.Length, () => Open(entry, name), () => copy.Value));
        }

        return files;
    }

    public void Dispose()
    {
        open.ForEach(item => item.Dispose());
        scratch?.Delete(recursive: true);
    }

    private static BZip2Stream Bzip2(StoredFile file)
    {
        var packed = new BufferedStream(file.Open(), 1 << 16);
        try
        {
            return BZip2Stream.Create(packed, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true);
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            packed.Dispose();
            throw Damage.In(file.Name, "it cannot be unpacked", "展開できません", error);
        }
    }

    private List<ZipArchiveEntry> Listing(StoredFile zip)
    {
        var stream = zip.OpenSeekable();
        open.Add(stream);
        try
        {
            var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true, new ZipNames());
            open.Add(archive);
            return [.. archive.Entries];
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.In(zip.Name, "it is not a whole zip", "zip として読めません", error);
        }
    }

    // The runtime does not compare checksums, and a flipped bit in a coordinate would move a road unnoticed.
    private WatchedStream Open(ZipArchiveEntry entry, string name)
    {
        if (entry.IsEncrypted)
        {
            throw new InputException(
                $"{name} is protected by a password. Unpack the zip and give the folder.", $"{name} にはパスワードがかかっています。展開してからフォルダーを指定してください。");
        }

        var (checksum, total) = (new Crc32(), 0L);
        try
        {
            return new(entry.Open(), name, block =>
            {
                cancellation.ThrowIfCancellationRequested();
                checksum.Append(block);
                total += block.Length;
                if (total > entry.Length || ((block.IsEmpty || total == entry.Length) && checksum.GetCurrentHashAsUInt32() != entry.Crc32))
                    throw Damage.In(name, "its checksum is wrong", "チェックサムが一致しません");
            });
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw new InputException(
                new($"{name} is damaged, or packed by a method other than Deflate. Unpack the zip and give the folder.",
                    $"{name} は壊れているか、Deflate 以外の方式で圧縮されています。展開してからフォルダーを指定してください。"),
                error);
        }
    }

    private string Copy(ZipArchiveEntry entry, string name)
    {
        scratch ??= Directory.CreateTempSubdirectory("roadrel-");
        var path = Path.Join(scratch.FullName, $"entry{++copies}");
        using var source = Open(entry, name);
        using var target = File.Create(path);
        source.CopyTo(target);
        return path;
    }
}
