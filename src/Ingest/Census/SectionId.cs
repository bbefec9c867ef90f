using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Census;

/// <summary>The 11-digit id of a basic section (交通調査基本区間番号): prefecture 2, road type 1, route 4, sequence 4.</summary>
internal static class SectionId
{
    private const int Digits = 11;

    /// <summary>The road attributes that are taken for a section id unasked. A shapefile cuts a name to ten bytes.</summary>
    public static IReadOnlyList<string> Fields { get; } = [.. ColumnNames.Section.Spellings, "交通調査基"];

    /// <summary>The id with its leading zero restored, or null if the text is no id.</summary>
    public static string? Normalise(string? text) =>
        Ids.Key(text ?? "") is { Length: Digits or Digits - 1 } key && key.All(char.IsAsciiDigit) ? key.PadLeft(Digits, '0') : null;

    /// <summary>Prefecture, road type and route: what the consecutive sections of a route have in common.</summary>
    public static string RouteOf(string id) => id[..7];

    public static string PrefectureOf(string id) => id[..2];

    public static string RoadTypeOf(string id) => id[2..3];
}
