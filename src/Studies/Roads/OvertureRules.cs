using System.Text.Json;
using System.Text.Json.Nodes;

namespace RoadRel.Studies.Roads;

/// <summary>
/// Puts the JSON fields of Overture's segments in OpenStreetMap's words. A rule may hold only between two points of its segment. The
/// segment is not cut there: it is as closed and as slow as its worst part.
/// </summary>
internal static class OvertureRules
{
    /// <summary>The tag by which a bridge or tunnel is known to make up only a part of the line.</summary>
    public const string InPart = "structure:partial";

    private static readonly string[] CarModes = ["vehicle", "motor_vehicle", "car"];

    /// <param name="field">The name of the field, which a shapefile may have cut short.</param>
    /// <param name="json">Its value.</param>
    /// <param name="passOver">Called if the value is not what the schema says.</param>
    public static List<DerivedTag> TagsOf(string field, string json, Action passOver)
    {
        try
        {
            return [.. Read(field, json).Select(tag => new DerivedTag(tag.Key, tag.Value, field))];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            passOver();
            return [];
        }
    }

    private static IEnumerable<(string Key, string Value)> Read(string field, string json)
    {
        if (field == "names")
        {
            var name = json.StartsWith('{') ? Text(JsonNode.Parse(json)!["primary"]) : json;
            return name is null ? [] : [("name", name)];
        }

        var rules = Listed(JsonNode.Parse(json));
        return field switch
        {
            "routes" => Joined("ref", rules.Select(rule => Text(rule["ref"]))),
            "road_flags" => Flags(rules),
            "level_rules" => Joined("layer", rules.Where(IsWhole).Select(rule => Text(rule["value"])).Take(1)),
            _ when field.StartsWith("access", StringComparison.Ordinal) => Access(rules),
            _ when field.StartsWith("speed", StringComparison.Ordinal) => Limits(rules, "forward").Concat(Limits(rules, "backward")),
            _ => Joined("surface", rules.Select(rule => Text(rule["value"]))),
        };
    }

    private static IEnumerable<(string, string)> Flags(List<JsonNode> rules)
    {
        List<JsonNode> With(string flag) => rules.FindAll(rule => Listed(rule["values"]).Exists(value => Text(value) == flag));

        if (With("is_under_construction").Count > 0)
            yield return ("highway", "construction");
        if (With("is_abandoned").Count > 0)
            yield return ("highway", "abandoned");
        var bridges = With("is_bridge");
        var structures = bridges.Count > 0 ? bridges : With("is_tunnel");
        if (structures.Count > 0)
            yield return (bridges.Count > 0 ? "bridge" : "tunnel", "yes");
        if (structures.Count > 0 && !structures.Exists(IsWhole))
            yield return (InPart, "yes");
    }

    private static IEnumerable<(string, string)> Access(List<JsonNode> rules)
    {
        var forward = IsOpen(rules, "forward");
        var backward = IsOpen(rules, "backward");
        return forward != backward ? [("oneway", forward ? "yes" : "-1")] : forward ? [] : [("motorcar", "no")];
    }

    // The last rule that fits decides, but leave to use one part does not open the others.
    private static bool IsOpen(List<JsonNode> rules, string heading)
    {
        var isOpen = true;
        foreach (var rule in rules.Where(rule => HoldsForCars(rule, heading)))
        {
            var isDenied = Text(rule["access_type"]) == "denied";
            var isForSome = Listed(rule["when"]?["recognized"]).Count > 0;
            var purposes = Listed(rule["when"]?["using"]).ConvertAll(Text);
            if (isDenied && !isForSome && purposes.Count == 0)
                isOpen = false;
            else if (!isDenied && (isForSome || purposes.Contains("to_farm") || purposes.Contains("for_forestry")))
                isOpen = false;
            else if (!isDenied && IsWhole(rule))
                isOpen = true;
        }

        return isOpen;
    }

    private static IEnumerable<(string, string)> Limits(List<JsonNode> rules, string heading) => Joined(
        $"maxspeed:{heading}",
        rules.Where(rule => HoldsForCars(rule, heading)).Select(rule => rule["max_speed"]).OfType<JsonNode>()
            .Select(limit => $"{Text(limit["value"])} {Text(limit["unit"])}"));

    // Rules for certain hours, and for vehicles of a certain size, leave the road as it is.
    private static bool HoldsForCars(JsonNode rule, string heading)
    {
        var when = rule["when"];
        var modes = Listed(when?["mode"]);
        return (Text(when?["heading"]) ?? heading) == heading && when?["during"] is null && Listed(when?["vehicle"]).Count == 0
            && (modes.Count == 0 || modes.Exists(mode => CarModes.Contains(Text(mode))));
    }

    private static bool IsWhole(JsonNode rule) =>
        Listed(rule["between"]) is not [var from, var to] || ((double)from <= 0 && (double)to >= 1);

    private static IEnumerable<(string, string)> Joined(string key, IEnumerable<string?> values)
    {
        var text = string.Join(';', values.OfType<string>().Distinct());
        return text == "" ? [] : [(key, text)];
    }

    private static List<JsonNode> Listed(JsonNode? list) => list is null ? [] : [.. list.AsArray().OfType<JsonNode>()];

    private static string? Text(JsonNode? value) => value?.ToString();
}
