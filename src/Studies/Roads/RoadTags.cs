using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Roads;

/// <summary>Reads the attributes that say which way and on which level a road runs, in the spellings of the usual products.</summary>
internal static class RoadTags
{
    private const int HighestLevel = 100;

    /// <param name="road">The road.</param>
    /// <param name="field">The field of <c>--oneway-field</c>; without one every road is two-way.</param>
    /// <param name="lettersAreDirections">
    /// Whether F and T mean "from the start" and "to the start", as at Geofabrik, not false and true.
    /// </param>
    public static Travel TravelOf(InputRecord road, string? field, Func<bool> lettersAreDirections) => field is null
        ? Travel.Both
        : Ids.Key(road[field] ?? "").ToUpperInvariant() switch
        {
            "" => road["junction"] == "roundabout" ? Travel.Forward : Travel.Both,
            "F" => lettersAreDirections() ? Travel.Forward : Travel.Both,
            "T" => lettersAreDirections() ? Travel.Backward : Travel.Forward,
            "1" or "YES" or "Y" or "TRUE" or "FT" or "FORWARD" or "一方通行" or "順方向" or "あり" or "有" => Travel.Forward,
            "-1" or "-1.0" or "2" or "TF" or "REVERSE" or "BACKWARD" or "逆方向" => Travel.Backward,
            "0" or "NO" or "N" or "FALSE" or "B" or "BOTH" or "REVERSIBLE" or "ALTERNATING" or "双方向" or "なし" or "無" => Travel.Both,
            var other when Numbers.IsBlank(other) => Travel.Both,
            _ => throw road.Error(
                $"{field} is '{TableRow.Excerpt(road[field]!)}'. Use yes or 1 for one-way as drawn, -1 for the other way, and no or 0 for two-way.",
                $"{field} が '{TableRow.Excerpt(road[field]!)}' です。線の向きの一方通行は yes か 1、逆向きは -1、双方向は no か 0 にしてください。"),
        };

    /// <summary>A numbered level or layer, else 1 on a bridge and -1 in a tunnel. A <c>layer</c> that holds a name says nothing.</summary>
    public static short LevelOf(InputRecord road) =>
        Storey(road["layer"]) ?? Storey(road["level"]) ?? (short)(IsSet(road["bridge"]) ? 1 : IsSet(road["tunnel"]) ? -1 : 0);

    private static short? Storey(string? text) =>
        text is not null && Numbers.Parse(text) is { } level && level != 0 && Math.Abs(level) <= HighestLevel
            ? (short)Math.Round(level)
            : null;

    private static bool IsSet(string? text) => text is not null && !Numbers.IsBlank(text)
        && Ids.Key(text).ToUpperInvariant() is not ("0" or "NO" or "N" or "FALSE" or "F" or "NAN" or "NONE" or "なし" or "無");
}
