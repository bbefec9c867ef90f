using System.Text.RegularExpressions;
using RoadRel.Ingest.Products;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Why a line is no road for cars.</summary>
internal enum Exclusion
{
    NoRoad,
    NotBuilt,
    NotForCars,
    Private,
    Impassable,
    Ferry,
}

/// <summary>A reason to leave a line out, and the tag that gives it.</summary>
internal readonly record struct Obstacle(Exclusion Kind, string Tag);

/// <summary>Tells from OpenStreetMap's tags whether a car may use a line.</summary>
internal static partial class CarAccess
{
    public const string ClassTag = "highway";

    private static readonly string[] ConditionalKeys = [.. OsmValues.AccessKeys.Select(key => $"{key}:conditional")];

    /// <summary>All that keeps a car off a line: nothing for a usual road, nor in a file that has no such tags.</summary>
    /// <param name="road">Its tags.</param>
    /// <param name="isRing">Whether it ends where it starts, as the outline of an area does.</param>
    public static List<Obstacle> ObstaclesOn(RoadRecord road, bool isRing)
    {
        var classes = OsmTags.Items(OsmTags.ClassOf(road));
        if (OtherThing(road, hasClass: classes.Length > 0, isRing) is { } key)
            return [new(Exclusion.NoRoad, key)];
        if (Array.Exists(classes, OsmValues.Unbuilt.Contains))
            return [new(Exclusion.NotBuilt, ClassTag)];

        // A plain table's own column called access may mean anything.
        var accessKey = AccessKey(road.Word);
        if (classes.Length == 0 && (accessKey is null || road.SourceOf(accessKey) is null))
            return [];
        var isGranted = accessKey is not (null or "access") && Grants(road[accessKey]!);
        var isPath = !isGranted && Array.Exists(classes, OsmValues.Paths.Contains);
        var obstacles = new List<Obstacle>();
        if (classes.Contains(OsmValues.Ferry))
            obstacles.Add(new(Exclusion.Ferry, ClassTag));
        else if (isPath || (!isGranted && Array.Exists(classes, OsmValues.Tracks.Contains)))
            obstacles.Add(new(Exclusion.NotForCars, ClassTag));
        else if (road["area"] == "yes")
            obstacles.Add(new(Exclusion.NotForCars, "area"));

        // Whoever asks for footpaths means to walk them.
        if (isPath)
        {
            if (road["access"] is { } access && Bars(access) && !Grants(road["foot"] ?? ""))
                obstacles.Add(new(Exclusion.Private, "access"));
            return obstacles;
        }

        if (accessKey is not null && Bars(road[accessKey]!))
            obstacles.Add(new(Exclusion.Private, accessKey));
        else if (!isGranted && road["service"] == "emergency_access")
            obstacles.Add(new(Exclusion.Private, "service"));
        else if (!isGranted && classes.Contains(OsmValues.Ferry) && OsmValues.Paths.Contains(road["ferry"] ?? ""))
            obstacles.Add(new(Exclusion.Private, "ferry"));
        foreach (var (tag, value) in OsmValues.Impassable)
        {
            if (road[tag] is { } text && OsmTags.Items(text.ToLowerInvariant()).Contains(value))
                obstacles.Add(new(Exclusion.Impassable, tag));
        }

        return obstacles;
    }

    /// <summary>The most specific of the tags of access that something has.</summary>
    public static string? AccessKey(Func<string, string?> tags)
    {
        foreach (var key in OsmValues.AccessKeys)
        {
            if (tags(key) is not null)
                return key;
        }

        return null;
    }

    public static bool Grants(string access) => Array.Exists(OsmTags.Items(access.ToLowerInvariant()), OsmValues.Granted.Contains);

    /// <summary>
    /// In a;b one value that admits cars is enough. OSMnx's list is of ways in a row, and one that is barred bars them all.
    /// </summary>
    public static bool Bars(string access)
    {
        var values = OsmTags.Items(access.ToLowerInvariant());
        return access.StartsWith('[')
            ? Array.Exists(values, OsmValues.Barred.Contains)
            : values.Length > 0 && Array.TrueForAll(values, OsmValues.Barred.Contains);
    }

    /// <summary>
    /// The condition of a filter that would leave out a road which is closed for a part of the year; null for any other road.
    /// </summary>
    public static string? SeasonalCondition(InputRecord road)
    {
        foreach (var key in ConditionalKeys)
        {
            if (road[key] is { } rule && ClosedSeason().IsMatch(rule))
                return $"{key}=";
        }

        foreach (var key in OsmValues.Seasonal)
        {
            if (road[ClassTag] == key)
                return $"{ClassTag}!={key}";
            if (OsmTags.IsSet(road[key]))
                return $"{key}=,no";
        }

        return null;
    }

    // The tag that shows a line to be a river, a railway, a wall or the like.
    private static string? OtherThing(RoadRecord road, bool hasClass, bool isRing)
    {
        if (road.IsNative)
            return null;
        foreach (var key in OsmValues.OtherLines)
        {
            // In a file of roads, a column railway with yes or 1 marks their crossings.
            if (road.SourceOf(key) is not null || (!hasClass && OsmTags.IsSet(road[key]) && (road.IsOriginal || !IsFlag(road[key]!))))
                return key;
        }

        if (hasClass)
            return null;
        var hasClasses = road.Has(ClassTag) || road.Has("fclass");
        var area = isRing || hasClasses ? OsmValues.OtherAreas.FirstOrDefault(key => OsmTags.IsSet(road[key])) : null;
        return area ?? (hasClasses && road.IsOriginal ? ClassTag : null);
    }

    private static bool IsFlag(string text) => text.ToUpperInvariant() is "1" or "YES" or "Y" or "TRUE" or "T";

    // Hours of the day, as at Japan's school zones, are no season.
    [GeneratedRegex(
        @"\b(?:no|private)\s*@[^;]*\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|winter|summer|spring|autumn|snow|wet|flood)",
        RegexOptions.IgnoreCase)]
    private static partial Regex ClosedSeason();
}
