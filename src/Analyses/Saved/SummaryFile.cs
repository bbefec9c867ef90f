using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace RoadRel.Analyses.Saved;

/// <summary>The <c>summary.json</c> of a result folder.</summary>
internal static class SummaryFile
{
    public const string Name = "summary.json";

    // The relaxed encoder keeps Japanese readable; the file is never put inside HTML.
    private static readonly JsonWriterOptions Layout =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Write(string folder, JsonObject summary)
    {
        using var file = File.Create(Path.Combine(folder, Name));
        using (var writer = new Utf8JsonWriter(file, Layout))
            summary.WriteTo(writer);
        file.WriteByte((byte)'\n');
    }

    /// <summary>The summary of a folder; null if it has none. One from a later RoadRel is refused.</summary>
    public static JsonObject? Read(string folder)
    {
        var path = Path.Combine(folder, Name);
        if (!File.Exists(path))
            return null;
        if (Parse(path) is not JsonObject summary || summary[FormatVersion.Key] is not JsonValue number
            || !number.TryGetValue(out long version))
        {
            return null;
        }

        FormatVersion.Check(version, path);
        return summary;
    }

    private static JsonNode? Parse(string path)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(path), documentOptions: new() { AllowDuplicateProperties = false });
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
