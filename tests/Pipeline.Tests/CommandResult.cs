using System.Text.Json.Nodes;
using RoadRel.Pipeline.Execution;

namespace RoadRel.Pipeline.Tests;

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
    public SortedDictionary<string, string> Hashes() => FolderHashes.Of(Folder);

    public void Dispose() => scratch.Dispose();
}
