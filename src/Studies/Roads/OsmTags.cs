using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Why a line is no road for cars.</summary>
internal enum Exclusion
{
    NoRoad,
    NotBuilt,
    NotForCars,
    Private,
    Ferry,
}

/// <summary>What carries a road.</summary>
internal enum Structure
{
    Road,
    Bridge,
    Tunnel,
}

/// <summary>The meaning of OpenStreetMap's tags, as they come from its own files, GDAL, Geofabrik and OSMnx.</summary>
internal static class OsmTags
{
    public const string Credit = "© OpenStreetMap contributors (ODbL)";
    public const string Ferry = "ferry";

    private static readonly char[] ListMarks = ['[', ']', '\'', '"', ',', ';', ' '];
    private static readonly string[] IdFields = ["osm_id", "osmid", "@id", "full_id", "other_tags", "osm_way_id"];
    private static readonly string[] OtherThings = ["waterway", "railway", "barrier", "aerialway", "man_made", "natural", "power",
        "boundary"];

    // The most specific first.
    private static readonly string[] AccessKeys = ["motorcar", "motor_vehicle", "vehicle", "access"];
    private static readonly HashSet<string> Barred = ["no", "private", "agricultural", "forestry", "emergency", "psv", "bus", "military"];
    private static readonly HashSet<string> Granted = ["yes", "designated", "permissive", "destination"];
    private static readonly HashSet<string> Unbuilt = ["proposed", "planned", "construction", "abandoned", "disused", "razed", "no"];

    private static readonly HashSet<string> Paths =
    [
        "footway", "path", "cycleway", "steps", "pedestrian", "bridleway", "corridor", "platform", "elevator", "escalator", "track",
        "raceway", "busway", "bus_guideway", "bus_stop", "via_ferrata", "escape", "rest_area", "services", "emergency_bay", "crossing",
        "track_grade1", "track_grade2", "track_grade3", "track_grade4", "track_grade5", "trail", "sidewalk", "ladder",
    ];

    // In km/h on an empty road, after Japan's usual limits.
    private static readonly Dictionary<string, double> Speeds = new()
    {
        ["motorway"] = 80,
        ["trunk"] = 50,
        ["primary"] = 50,
        ["secondary"] = 40,
        ["tertiary"] = 40,
        ["unclassified"] = 30,
        ["residential"] = 30,
        ["road"] = 30,
        ["unknown"] = 30,
        ["living_street"] = 10,
        ["service"] = 15,
        ["motorway_link"] = 40,
        ["trunk_link"] = 40,
        ["primary_link"] = 30,
        ["secondary_link"] = 30,
        ["tertiary_link"] = 30,
        [Ferry] = 20,
    };

    /// <summary>Whether a record came out of OpenStreetMap with its id, and so with its topology.</summary>
    public static bool IsOriginal(InputRecord road) =>
        road.FieldAmong(IdFields) is { } field && (field == "other_tags" || road[field] is not null);

    /// <summary>The value of <c>highway</c>, with ferries as a class of their own; empty if there is none.</summary>
    public static string ClassOf(InputRecord road) =>
        (road["highway"] ?? road["fclass"] ?? (road["route"] == Ferry ? Ferry : "")).ToLowerInvariant();

    public static bool IsRoundabout(InputRecord road) => road["junction"] is "roundabout" or "circular";

    /// <summary>Whether a road is one-way although it has no tag that says so.</summary>
    public static bool ImpliesOneWay(InputRecord road) => IsRoundabout(road) || Items(ClassOf(road)).Contains("motorway");

    public static Structure StructureOf(InputRecord road) => IsSet(road["bridge"]) ? Structure.Bridge
        : IsSet(road["tunnel"]) && road["tunnel"] is not ("building_passage" or "culvert") ? Structure.Tunnel
        : Structure.Road;

    /// <summary>Null if a car may use it, and for a file that does not speak OpenStreetMap.</summary>
    public static Exclusion? ExclusionOf(InputRecord road, bool isOriginal)
    {
        var classes = Items(ClassOf(road));
        if (classes.Length == 0)
        {
            var isOther = Array.Exists(OtherThings, key => IsSet(road[key]) && (isOriginal || !IsFlag(road[key]!)));
            return isOther || (isOriginal && (road.Has("highway") || road.Has("fclass"))) ? Exclusion.NoRoad : null;
        }

        var key = Array.Find(AccessKeys, key => road[key] is not null);
        var access = key is null ? [] : Items(road[key]!.ToLowerInvariant());
        var isGranted = key is not "access" && access.Any(Granted.Contains);
        return classes.Contains(Ferry) ? Exclusion.Ferry
            : classes.Any(Unbuilt.Contains) ? Exclusion.NotBuilt
            : (classes.Any(Paths.Contains) && !isGranted) || road["area"] == "yes" ? Exclusion.NotForCars
            : access.Length > 0 && access.All(Barred.Contains) ? Exclusion.Private
            : null;
    }

    public static double? SpeedOfClass(string roadClass) =>
        Items(roadClass).Select(item => Speeds.TryGetValue(item, out var speed) ? speed : Paths.Contains(item) ? 15 : (double?)null).Min();

    /// <summary>
    /// A speed in km/h from such as <c>50</c>, <c>30 mph</c> or <c>40;60</c>; null for <c>none</c>, <c>JP:urban</c> and the like.
    /// </summary>
    public static double? Speed(string? text) => TextFolding.Fold(text ?? "").ToLowerInvariant().Split(['[', ']', '\'', '"', ';', '|', ','])
        .Select(item => item.Trim() is var plain && plain == "walk" ? 5
            : Numbers.Parse(plain.TrimEnd("abcdefghijklmnopqrstuvwxyz/ ".ToCharArray()))
                * (plain.EndsWith("mph", StringComparison.Ordinal) ? 1.609344 : plain.EndsWith("knots", StringComparison.Ordinal)
                    ? 1.852 : 1))
        .Where(speed => speed > 0).Min();

    /// <summary>Whether a text is one of the words that stand for a speed without a number.</summary>
    public static bool IsSpeedWord(string text) =>
        text.ToLowerInvariant() is "none" or "signals" or "variable" or "unknown" or "default" or "implicit" or "national"
            or [_, _, ':', ..];

    /// <summary>The values of a tag that holds several, as <c>a;b</c> or as OSMnx's <c>['a', 'b']</c>.</summary>
    public static string[] Items(string text) => text.Split(ListMarks, StringSplitOptions.RemoveEmptyEntries);

    private static bool IsFlag(string text) => text.ToUpperInvariant() is "1" or "YES" or "Y" or "TRUE" or "T";

    private static bool IsSet(string? text) => text is not null && !Numbers.IsBlank(text)
        && Ids.Key(text).ToUpperInvariant() is not ("0" or "NO" or "N" or "FALSE" or "F" or "NAN" or "NONE" or "なし" or "無");
}
