namespace RoadRel.Pipeline.Publishing;

/// <summary>
/// Tells whether a path leads to a file of a result folder by another way: a link, a second mount or another letter case.
/// </summary>
/// <remarks>A hard link needs no care. Results are renamed into place, so another name for the old file keeps its content.</remarks>
internal static class Aliases
{
    private const int MostLinks = 64;

    /// <summary>The first input that is one of the named files in the folder, whose <paramref name="staging"/> may be written to.</summary>
    public static string? FindInput(IEnumerable<string> inputs, string root, IReadOnlyCollection<string> names, string staging) =>
        inputs.FirstOrDefault(input => new[] { input, Resolved(Path.GetFullPath(input), MostLinks) }.Any(path =>
            names.Any(name => IsSameName(root, name, Path.GetFileName(path))) && IsSameFolder(Path.GetDirectoryName(path), root, staging)));

    // A link's relative target starts from the real folder of the link, which .NET's own resolution does not look for.
    private static string Resolved(string path, int links)
    {
        if (Path.GetDirectoryName(path) is not { } parent || links == 0)
            return path;
        var folder = Resolved(parent, links);
        var joined = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        return Path.Exists(joined) && new FileInfo(joined).LinkTarget is { } target
            ? Resolved(Path.Combine(folder, target), links - 1)
            : joined;
    }

    // Where case matters, two spellings that both exist are both listed.
    private static bool IsSameName(string root, string name, string other) => name == other
        || (name.Equals(other, StringComparison.OrdinalIgnoreCase) && File.Exists(Path.Join(root, name))
            && Directory.EnumerateFiles(root).Select(Path.GetFileName).Count(listed => listed == name || listed == other) < 2);

    // A new file that shows up in both proves it, whatever the file system.
    private static bool IsSameFolder(string? folder, string root, string staging)
    {
        var probe = Path.Join(staging, Guid.NewGuid().ToString("N"));
        using var held = File.OpenHandle(probe, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, FileOptions.DeleteOnClose);
        return File.Exists(Path.Join(folder, Path.GetRelativePath(root, probe)));
    }
}
