using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using RoadRel.Analyses.Saved;

namespace RoadRel.Pipeline.Publishing;

/// <summary>What a command's results were made from.</summary>
/// <param name="Fingerprint">A hash of the program, the options and the contents of the inputs.</param>
/// <param name="OtherInputs">Files that were read though no option names them, from the first input's folder.</param>
internal sealed record Provenance(string Fingerprint, IReadOnlyList<string> OtherInputs)
{
    /// <summary>For results that no later run may take for its own.</summary>
    public static Provenance Unknown { get; } = new("", []);

    /// <summary>For results that these facts determine.</summary>
    public static Provenance Of(IEnumerable<string> facts, IReadOnlyList<string> otherInputs) =>
        new(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', facts)))), otherInputs);
}

/// <summary>The last results of one command: the hash of each file by its name, and what they were made from.</summary>
internal sealed record Edition(IReadOnlyDictionary<string, string> Files, Provenance Provenance);

/// <summary>Which files of a folder are ours, by the command that wrote them. It holds no time or full path, so its bytes repeat.</summary>
internal sealed record Manifest(IReadOnlyDictionary<string, Edition> Editions)
{
    public static Manifest Empty { get; } = new(new Dictionary<string, Edition>());

    public IEnumerable<KeyValuePair<string, string>> Files => Editions.Values.SelectMany(edition => edition.Files);

    public bool Lists(string name) => Editions.Values.Any(edition => edition.Files.ContainsKey(name));

    /// <summary>With a command's new edition. Another command that loses a file to it is no longer up to date.</summary>
    public Manifest With(string command, Edition latest) => new(Editions.Where(other => other.Key != command)
        .Select(other => KeyValuePair.Create(other.Key, Without(other.Value, latest))).Where(other => other.Value.Files.Count > 0)
        .Append(new(command, latest)).ToDictionary());

    public static Manifest Read(string path)
    {
        if (!File.Exists(path))
            return Empty;
        try
        {
            var root = JsonNode.Parse(File.ReadAllText(path)) ?? throw new JsonException();
            FormatVersion.Check((long)Member(root, FormatVersion.Key), path);
            return new(Member(root, "commands").AsObject().ToDictionary(command => command.Key, command => ReadEdition(command.Value)));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException(
                new($"{path} is damaged, so RoadRel cannot tell which files are its own. Delete the result folder, "
                    + "or choose another --out.",
                    $"{path} が壊れているため、どのファイルが RoadRel のものか判別できません。結果フォルダーを削除するか、別の --out を指定してください。"),
                error);
        }
    }

    public string ToJson() => new JsonObject
    {
        [FormatVersion.Key] = FormatVersion.Current,
        ["commands"] = Sorted(Editions, edition => new JsonObject
        {
            ["fingerprint"] = edition.Provenance.Fingerprint,
            ["other_inputs"] = new JsonArray([.. edition.Provenance.OtherInputs.Select(path => (JsonNode)path)]),
            ["files"] = Sorted(edition.Files, hash => hash),
        }),
    }.ToJsonString();

    private static Edition Without(Edition edition, Edition latest) => edition.Files.Keys.Any(latest.Files.ContainsKey)
        ? new(edition.Files.Where(file => !latest.Files.ContainsKey(file.Key)).ToDictionary(), Provenance.Unknown)
        : edition;

    private static Edition ReadEdition(JsonNode? node) => new(
        Member(node, "files").AsObject().ToDictionary(file => PlainName(file.Key), file => (string?)file.Value ?? ""),
        new((string)Member(node, "fingerprint")!, [.. Member(node, "other_inputs").AsArray().Select(path => (string?)path ?? "")]));

    // Listed files may be deleted, so a name must not lead out of the folder.
    private static string PlainName(string name) => Path.GetFileName(name) == name ? name : throw new JsonException();

    private static JsonNode Member(JsonNode? node, string name) => node?[name] ?? throw new JsonException();

    private static JsonObject Sorted<T>(IReadOnlyDictionary<string, T> items, Func<T, JsonNode?> toJson) =>
        new(items.OrderBy(item => item.Key, StringComparer.Ordinal).Select(item => KeyValuePair.Create(item.Key, toJson(item.Value))));
}
