using System.Text.RegularExpressions;
using System.Xml;
using RoadRel.Ingest.Products;
using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>What a road's tags say of its speed, in km/h.</summary>
internal sealed partial record OsmSpeeds
{
    private const double WalkingKmh = 5, TrackKmh = 15;

    private static readonly QuantityColumn Limits = new("maxspeed", Unit.KmPerHour);

    /// <summary>The limit in the direction in which it is drawn.</summary>
    public double? Forward { get; private init; }

    /// <summary>The limit against that direction.</summary>
    public double? Backward { get; private init; }

    /// <summary>The usual speed of its class.</summary>
    public double? Usual { get; private init; }

    /// <summary>The most that its surface allows.</summary>
    public double? Surface { get; private init; }

    /// <summary>How long a ferry takes.</summary>
    public double? Minutes { get; private init; }

    /// <summary>A limit or a duration that could not be read, as <c>key=value</c>.</summary>
    public string? OddTag { get; private init; }

    /// <summary>Null if the tags say nothing of it.</summary>
    public static OsmSpeeds? Of(InputRecord road)
    {
        var roadClass = OsmTags.ClassOf(road);
        string? oddTag = null;
        double? Read(string key, Func<string, double?> parse)
        {
            if (road[key] is not { } text)
                return null;
            var value = parse(text);
            if (value is null && !IsWord(text))
                oddTag ??= $"{key}={text}";
            return value;
        }

        var both = Read("maxspeed", Parse) ?? OsmValues.ZoneKeys.Select(key => road[key] is { } zone ? OfZone(zone) : null).Min();
        var forward = Read("maxspeed:forward", Parse) ?? both;
        var backward = Read("maxspeed:backward", Parse) ?? both;
        if (forward is null && backward is null && roadClass == "")
            return null;

        // A one-way road has one limit, also where it is taken as two-way.
        var oneWay = road["oneway"];
        return new()
        {
            Forward = oneWay == "-1" ? backward : forward,
            Backward = oneWay == "yes" ? forward : backward,
            Usual = OfClass(roadClass),
            Surface = OsmValues.SurfaceSpeeds.Min(surface => road[surface.Key] is { } text ? Least(surface.Speeds, text) : null),
            Minutes = roadClass == OsmValues.Ferry ? Read("duration", ParseDuration) : null,
            OddTag = oddTag,
        };
    }

    /// <summary>Whether a field is one of those that limits are read from.</summary>
    public static bool IsLimit(string field) =>
        field.Contains("maxspeed", StringComparison.OrdinalIgnoreCase) || field.StartsWith("speed_limi", StringComparison.Ordinal);

    private static double? OfClass(string roadClass) => OsmTags.Items(roadClass).Min(item =>
        OsmValues.ClassSpeeds.TryGetValue(item, out var speed) ? speed : OsmValues.Classes.Contains(item) ? TrackKmh : (double?)null);

    /// <summary>
    /// A limit such as <c>50</c>, <c>30 mph</c>, <c>DE:zone30</c> or the least of <c>40;60</c>; null for <c>none</c> and the like.
    /// </summary>
    public static double? Parse(string text) => text.Split(['[', ']', '\'', '"', ';', '|', ','], StringSplitOptions.TrimEntries)
        .Select(item => item == "" ? null : item == "walk" ? WalkingKmh : Limits.Find(item)?.Least ?? OfZone(item))
        .Where(speed => speed > 0).Min();

    /// <summary>Whether a text is one of the ways to say that there is no fixed limit, or that it is not known.</summary>
    public static bool IsWord(string text) => Numbers.IsBlank(text) || Numbers.Parse(text) == 0
        || text.ToLowerInvariant() is "none" or "signals" or "variable" or "unknown" or "default" or "implicit" or "national"
            or [_, _, ':', ..];

    /// <summary>
    /// The speed in one direction: by the timetable, else the limit, the speed given or that of the class, as the surface allows.
    /// </summary>
    /// <param name="isForward">Whether the trip runs as the line is drawn.</param>
    /// <param name="given">The speed for roads without a limit, if the user gave one.</param>
    /// <param name="lengthKm">The length of the whole way.</param>
    public double? Kmh(bool isForward, double? given, double lengthKm)
    {
        if (Minutes is { } minutes && lengthKm > 0)
            return 60 * lengthKm / minutes;
        var speed = (isForward ? Forward : Backward) ?? (Usual is null ? null : given ?? Usual);
        return Surface < speed ? Surface : speed;
    }

    private static double? Least(IReadOnlyDictionary<string, double> speeds, string values) =>
        OsmTags.Items(values.ToLowerInvariant()).Min(item => speeds.TryGetValue(item, out var speed) ? speed : (double?)null);

    private static double? OfZone(string text)
    {
        var zone = Zone().Match(text.ToLowerInvariant());
        if (!zone.Success)
            return null;
        var country = zone.Groups["country"].Value;
        if (Numbers.Parse(zone.Groups["limit"].Value) is { } limit)
            return limit > 0 ? (country is "gb" or "uk" or "us" ? Unit.MilePerHour : Unit.KmPerHour).Convert(limit, Unit.KmPerHour) : null;
        var kind = zone.Groups["kind"].Value;
        return Least(OsmValues.ZoneSpeeds, $"{country}:{kind}") ?? Least(OsmValues.ZoneSpeeds, kind);
    }

    // Minutes, hours:minutes, hours:minutes:seconds, ISO 8601's PT45M, or a number with its unit.
    private static double? ParseDuration(string text)
    {
        var parts = Array.ConvertAll(TextFolding.Fold(text).Split(':'), part => Numbers.Parse(part));
        var minutes = parts.Length switch
        {
            2 => (60 * parts[0]) + parts[1],
            3 => (60 * parts[0]) + parts[1] + (parts[2] / 60),
            _ when IsoDuration().IsMatch(text) => XmlConvert.ToTimeSpan(text).TotalMinutes,
            _ => new QuantityColumn("duration", Unit.Minute).Find(text)?.Least,
        };
        return minutes > 0 ? minutes : null;
    }

    [GeneratedRegex("^(?<country>[a-z]{2})(?:-[a-z]+)?:(?:(?:zone:?)?(?<limit>[0-9]{1,3})|(?<kind>[a-z_]+))$")]
    private static partial Regex Zone();

    [GeneratedRegex(@"^P(?=[0-9T])(?:[0-9]{1,3}D)?(?:T(?=[0-9])(?:[0-9]{1,4}H)?(?:[0-9]{1,5}M)?(?:[0-9]{1,6}S)?)?\z")]
    private static partial Regex IsoDuration();
}
