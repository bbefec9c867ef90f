using System.Text.RegularExpressions;

namespace RoadRel.Pipeline.Batch;

/// <summary>
/// A path in a batch, in which <c>{name}</c> stands for a region's name and <c>*</c> for any part of a file or folder name.
/// </summary>
/// <param name="Text">The path as it was written.</param>
/// <param name="Folder">Where it starts if it is relative. That folder's own name is never a pattern.</param>
internal sealed record PathPattern(string Text, string Folder)
{
    public const string Name = "{name}";

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    public bool HasName => Text.Contains(Name, StringComparison.Ordinal);

    /// <summary>The names for which something exists.</summary>
    public IEnumerable<string> Names() => Matches(null).Select(match => match.Name).OfType<string>();

    /// <summary>A region's paths. If nothing matches, the path that is missing, for the error to name.</summary>
    public IEnumerable<string> Paths(string name) => (Text.Contains('*') ? Matches(name) : [])
        .Select(match => match.Path).Order(StringComparer.Ordinal).DefaultIfEmpty(Text.Replace(Name, name));

    private static IEnumerable<(string Path, string? Name)> Below(string folder, string part, string? name)
    {
        if (!part.Contains('*') && (name is not null || !part.Contains(Name)))
            return Path.Combine(folder, part.Replace(Name, name)) is var path && Path.Exists(path) ? [(path, name)] : [];
        var pieces = part.Split(Name).Select(piece => string.Join(".*?", piece.Split('*').Select(Regex.Escape))).ToList();
        var rule = name is not null || pieces.Count == 1
            ? string.Join(Regex.Escape(name ?? ""), pieces)
            : $"{pieces[0]}(.+?){string.Join(@"\k<1>", pieces.Skip(1))}";

        // Hidden files are left out, and so are the ~$ files that Excel keeps beside an open workbook.
        return (Directory.Exists(folder) ? Directory.EnumerateFileSystemEntries(folder) : [])
            .Select(path => (Path: path, Match: Regex.Match(Path.GetFileName(path), $@"^(?!\.|~\$){rule}$", RegexOptions.IgnoreCase)))
            .Where(entry => entry.Match.Success)
            .Select(entry => (entry.Path, entry.Match.Groups[1].Success ? entry.Match.Groups[1].Value : name));
    }

    private IEnumerable<(string Path, string? Name)> Matches(string? name)
    {
        var root = Path.GetPathRoot(Text) ?? "";
        IEnumerable<(string Path, string? Name)> start = [(Path.Combine(Folder, root), name)];
        return Text[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries)
            .Aggregate(start, (found, part) => found.SelectMany(match => Below(match.Path, part, match.Name)));
    }
}
