namespace RoadRel.Support;

/// <summary>For comparing results byte for byte.</summary>
internal static class FolderHashes
{
    /// <summary>The hash of every result by its name, without the logs and what RoadRel keeps for itself.</summary>
    public static SortedDictionary<string, string> Of(string folder) => new(
        Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(folder, path))
            .Where(name => Path.GetFileName(name) != "run.log" && !name.Contains(".roadrel"))
            .ToDictionary(name => name, name => Hash(Path.Combine(folder, name))),
        StringComparer.Ordinal);

    private static string Hash(string path) =>
        Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path)));
}
