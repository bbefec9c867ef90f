namespace RoadRel.Ingest.Storage;

/// <summary>A file on disk or in a zip.</summary>
/// <param name="Name">The path to show, continued into the zip. Never a path to write to.</param>
/// <param name="Container">The file on disk that is it or holds it.</param>
/// <param name="Length">Its size in bytes.</param>
/// <param name="Open">Opens it for reading from start to end.</param>
/// <param name="LocalPath">Gives a path at which it can be read in any order, unpacking it if need be.</param>
internal sealed record StoredFile(string Name, string Container, long Length, Func<Stream> Open, Func<string> LocalPath)
{
    private const int BufferBytes = 1 << 16;

    public static StoredFile OnDisk(string path)
    {
        var file = new FileInfo(path);
        var target = file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        return new(path, path, target.Exists ? target.Length : 0, () => OpenShared(path), () => path);
    }

    /// <summary>The files that differ from this one only in their extension and letter case.</summary>
    public static List<StoredFile> Beside(string path) => InFolderOf(
        path, other =>
            Path.GetFileNameWithoutExtension(other).Equals(Path.GetFileNameWithoutExtension(path), StringComparison.OrdinalIgnoreCase));

    /// <summary>The files in the same folder, named with the folder as this one is.</summary>
    public static List<StoredFile> InFolderOf(string path, Func<string, bool> wanted)
    {
        var folder = path[..^Path.GetFileName(path).Length];
        return [.. Directory.EnumerateFiles(folder.Length > 0 ? folder : ".").Where(wanted).Order(StringComparer.Ordinal)
            .Select(other => OnDisk(folder + Path.GetFileName(other)))];
    }

    /// <summary>
    /// The files in a folder and below. Links to folders are not followed, since they may form a loop, and earlier results
    /// are passed over, since their layers would come back as input.
    /// </summary>
    public static List<StoredFile> Under(string folder) =>
    [
        .. Directory.EnumerateFiles(folder).Where(path => !IsHidden(Path.GetFileName(path))).Select(OnDisk),
        .. Directory.EnumerateDirectories(folder)
            .Where(inner => !IsHidden(Path.GetFileName(inner)) && new DirectoryInfo(inner).LinkTarget is null && !HoldsResults(inner))
            .SelectMany(Under),
    ];

    /// <summary>Whether a name is one that an operating system adds, such as the <c>._roads.shp</c> of macOS.</summary>
    public static bool IsHidden(string name) => name is "__MACOSX" || (name.StartsWith('.') && name is not ("." or ".."));

    /// <summary>Opens it for reading in any order.</summary>
    public Stream OpenSeekable() => OpenShared(LocalPath());

    /// <summary>The first bytes, at most as many as asked for.</summary>
    public byte[] Head(int count)
    {
        using var stream = Open();
        var bytes = new byte[count];
        return bytes[..stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false)];
    }

    private static bool HoldsResults(string folder) =>
        File.Exists(Path.Join(folder, "summary.json")) && File.Exists(Path.Join(folder, "run.log"));

    // QGIS on Windows holds the layers that it shows open for writing.
    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BufferBytes);
}
