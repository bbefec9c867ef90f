using System.Text.Json.Nodes;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Publishing;

namespace RoadRel.Pipeline.Execution;

/// <summary>The files that a run depends on. Each is hashed once, so a hash taken before the run shows a change made during it.</summary>
internal sealed class InputFiles
{
    private static readonly string[] ShapefileParts = [".shx", ".dbf", ".prj", ".cpg"];

    private readonly Dictionary<string, string?> hashes = [];
    private readonly List<(string Key, string Path)> named = [];
    private readonly string options;

    /// <summary>Finds the inputs that the settings name, and refuses one that does not exist.</summary>
    public InputFiles(SettingValues settings, IReadOnlyList<Setting> declared)
    {
        options = settings.Record(declared).ToJsonString();
        foreach (var (given, path) in settings.InputPaths(declared).Where(input => input.Given.InMemory is null))
        {
            if (!Path.Exists(path))
                throw given.Error(new($"names {path}, which does not exist. Check the path.", $"に指定された {path} が見つかりません。パスを確認してください。"));
            named.Add((given.Name, path));
        }
    }

    /// <summary>All files that the settings name.</summary>
    public IEnumerable<string> Named => named.SelectMany(input => FilesOf(input.Path));

    private string Origin => named.Select(input => Path.GetDirectoryName(input.Path)).FirstOrDefault() ?? Environment.CurrentDirectory;

    /// <summary>The files that were read: those named with their companions, and those noted by the analysis.</summary>
    public IEnumerable<string> Read(IEnumerable<string> noted) =>
        named.Select(input => input.Path).Where(File.Exists).SelectMany(FilesOf).Union(noted.Where(File.Exists));

    /// <summary>The names and hashes of the files that were read, for <c>summary.json</c>.</summary>
    public JsonArray Record(IEnumerable<string> noted) =>
    [
        .. Read(noted).Select(path => (Name: NameOf(path), Hash: Hash(path)))
            .OrderBy(file => file.Name, StringComparer.Ordinal).ThenBy(file => file.Hash, StringComparer.Ordinal)
            .Select(file => (JsonNode)new JsonObject { ["file"] = file.Name, ["sha256"] = file.Hash }),
    ];

    /// <summary>What results made now from these inputs, and from the noted ones, would be made from.</summary>
    public Provenance ProvenanceWith(IEnumerable<string> noted)
    {
        var listed = named.SelectMany(input => FilesOf(input.Path).Select(path => (input.Key, Path: path))).ToList();
        var others = noted.Select(path => Path.GetFullPath(path, Origin)).Except(listed.Select(file => file.Path))
            .Select(path => Path.GetRelativePath(Origin, path)).Order(StringComparer.Ordinal).ToList();
        string[] lines =
        [
            ProgramVersion.Build,
            options,
            .. listed.Select(file => $"{file.Key} {NameOf(file.Path)} {Hash(file.Path)}"),
            .. others.Select(path => $"{path} {Hash(Path.GetFullPath(path, Origin))}"),
        ];
        return Provenance.Of(lines, others);
    }

    // A folder counts with all it holds, since a new file may be a new input; but not with hidden files or result folders.
    private static IEnumerable<string> FilesOf(string path) => Directory.Exists(path)
        ? Directory.EnumerateFileSystemEntries(path, "*", new EnumerationOptions()).Order(StringComparer.Ordinal)
            .SelectMany(entry => File.Exists(entry) ? [entry] : IsPlainFolder(entry) ? FilesOf(entry) : [])
        : Companions(path).Prepend(path);

    private static bool IsPlainFolder(string path) =>
        new DirectoryInfo(path) is { Exists: true, LinkTarget: null } && !Directory.Exists(Path.Combine(path, ResultFolder.StateFolder));

    private static IEnumerable<string> Companions(string path)
    {
        if (!path.EndsWith(".shp", StringComparison.OrdinalIgnoreCase))
            return new FileInfo(path + "-wal") is { Exists: true, Length: > 0 } changes ? [changes.FullName] : [];
        var parts = ShapefileParts.Select(extension => Path.ChangeExtension(path, extension)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return Directory.EnumerateFiles(Path.GetDirectoryName(path)!).Where(parts.Contains).Order(StringComparer.Ordinal);
    }

    private string NameOf(string path) => named.Select(input => input.Path)
        .FirstOrDefault(folder => path.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal)) is { } parent
        ? $"{Path.GetFileName(parent)}/{Path.GetRelativePath(parent, path).Replace(Path.DirectorySeparatorChar, '/')}"
        : Path.GetFileName(path);

    // A pipe has no length, and opening it again would take the data or wait for ever.
    private string? Hash(string path) =>
        hashes.TryGetValue(path, out var hash) ? hash : hashes[path] = IsEmpty(path) ? null : Disk.Hash(path);

    private static bool IsEmpty(string path) => new FileInfo(path) is not { Exists: true, Length: > 0 };
}
