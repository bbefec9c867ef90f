using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using System.Text.Unicode;
using RoadRel.Ingest.Text;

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

    /// <summary>Opens a file, through gzip if it starts like gzip: browsers unpack some downloads and keep the name.</summary>
    public static Stream OpenPlain(StoredFile file)
    {
        if (file.Head(2) is not [0x1F, 0x8B])
            return file.Open();
        var (total, limit) = (0L, Math.Min(Limits.UnpackedBytes, Math.Max(Limits.FeatureBytes, file.Length * Limits.GzipRatio)));
        return new WatchedStream(new GZipStream(file.Open(), CompressionMode.Decompress), file.Name, block =>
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
            var name = NameOf(entry).Replace('\\', '/');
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

    // Latin-1 keeps the bytes of a name that lacks the UTF-8 flag. macOS writes UTF-8 there, and Japanese Windows CP932.
    private static string NameOf(ZipArchiveEntry entry)
    {
        if (entry.FullName.Any(letter => letter > 0xFF))
            return entry.FullName;
        var bytes = Encoding.Latin1.GetBytes(entry.FullName);
        return (Utf8.IsValid(bytes) ? Encoding.UTF8 : TextEncodings.Cp932).GetString(bytes);
    }

    private List<ZipArchiveEntry> Listing(StoredFile zip)
    {
        var stream = zip.OpenSeekable();
        open.Add(stream);
        try
        {
            var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true, Encoding.Latin1);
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
