using RoadRel.Ingest.Products;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>What carries a road.</summary>
internal enum Structure
{
    Road,
    Bridge,
    Tunnel,
}

/// <summary>Reads what kind of road OpenStreetMap's tags describe, as they come from its own files, GDAL, Geofabrik and OSMnx.</summary>
internal static class OsmTags
{
    public const string Ferry = OsmValues.Ferry;

    private static readonly char[] ListMarks = ['[', ']', '\'', '"', ',', ';', ' '];
    private static readonly string[] BridgeNames = ["bridge", "bridge:name", "name"];

    /// <summary>The value of <c>highway</c>, with ferries as a class of their own; empty if there is none.</summary>
    public static string ClassOf(InputRecord road) =>
        (road["highway"] ?? road["fclass"] ?? (road["route"] == Ferry ? Ferry : "")).ToLowerInvariant();

    /// <summary>Whether a class is below <c>tertiary</c>. One that is not known is not.</summary>
    public static bool IsMinor(string roadClass) => Array.Exists(
        Items(roadClass.ToLowerInvariant()),
        item => OsmValues.Minor.Contains(item) || OsmValues.Tracks.Contains(item) || OsmValues.Paths.Contains(item));

    public static bool IsRoundabout(InputRecord road) => road["junction"] is "roundabout" or "circular";

    /// <summary>Whether a road is one-way although it has no tag that says so.</summary>
    public static bool ImpliesOneWay(InputRecord road) => IsRoundabout(road) || Items(ClassOf(road)).Contains("motorway");

    public static Structure StructureOf(InputRecord road) => IsSet(road["bridge"]) ? Structure.Bridge
        : IsSet(road["tunnel"]) && road["tunnel"] is not ("building_passage" or "culvert") ? Structure.Tunnel
        : Structure.Road;

    /// <summary>Whether a bridge goes under in a flood.</summary>
    public static bool IsLowWater(InputRecord road) => IsSet(road["flood_prone"]) || IsSet(road["ford"])
        || BridgeNames.Any(key => road[key] is { } text && OsmValues.LowWaterBridges.Any(text.Contains));

    /// <summary>
    /// Whether its bridge or tunnel is an unknown part of it. OSMnx gives the tag of one way to all that it merges with it.
    /// </summary>
    public static bool IsStructureInPart(InputRecord road) =>
        road.Has(OvertureRules.InPart) || Items(road["osmid"] ?? "").Distinct().Count() > 1;

    /// <summary>The values of a tag that holds several, as <c>a;b</c> or as OSMnx's <c>['a', 'b']</c>.</summary>
    public static string[] Items(string text) => text.Split(ListMarks, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether a tag has a value, and one that does not say no.</summary>
    public static bool IsSet(string? text) => text is not null && !Numbers.IsBlank(text)
        && Ids.Key(text).ToUpperInvariant() is not ("0" or "NO" or "N" or "FALSE" or "F" or "NAN" or "NONE" or "なし" or "無");
}
