using System.Globalization;
using System.Text.Json.Nodes;
using CsvHelper;
using RoadRel.Pipeline.Analyses;

namespace RoadRel.Pipeline.Tests;

/// <summary>A row of a result table.</summary>
internal sealed class CsvRow(IEnumerable<KeyValuePair<string, string>> cells) : Dictionary<string, string>(cells)
{
    public double Number(string column) => Networks.Number(this[column]);

    public static List<CsvRow> ReadAll(string path)
    {
        using var parser = new CsvParser(new StreamReader(path), CultureInfo.InvariantCulture);
        var (header, rows) = (parser.Read() ? parser.Record! : [], new List<CsvRow>());
        while (parser.Read())
            rows.Add(new(header.Zip(parser.Record!, KeyValuePair.Create)));
        return rows;
    }
}

/// <summary>What a command wrote and said.</summary>
internal sealed class CommandResult(string folder, Outcome outcome, RecordingObserver observer, ScratchFolder scratch) : IDisposable
{
    public string Folder { get; } = folder;

    public JsonNode Summary => Json("summary.json");

    /// <summary>The warnings, in English.</summary>
    public IReadOnlyList<string> Warnings => [.. observer.Warnings];

    /// <summary>The summary on screen, in English.</summary>
    public string Screen => string.Join('\n', outcome.Screen.SelectMany(block =>
        block.Rows.Select(row => string.Join(' ', row)).Prepend(block.Text.English)));

    public string PathOf(string file) => Path.Combine(Folder, file);

    public List<CsvRow> Csv(string file) => CsvRow.ReadAll(PathOf(file));

    public JsonNode Json(string file) => JsonNode.Parse(File.ReadAllText(PathOf(file)))!;

    /// <summary>The hash of every result by its name, for comparing two runs byte for byte.</summary>
    public SortedDictionary<string, string> Hashes() => HashesOf(Folder);

    public static SortedDictionary<string, string> HashesOf(string folder) => new(
        Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(folder, path))
            .Where(name => Path.GetFileName(name) != "run.log" && !name.Contains(".roadrel"))
            .ToDictionary(name => name, name => Hash(Path.Combine(folder, name))),
        StringComparer.Ordinal);

    public static string Hash(string path) => Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path)));

    public void Dispose() => scratch.Dispose();
}
