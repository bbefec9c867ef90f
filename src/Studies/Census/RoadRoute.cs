using System.Text.RegularExpressions;
using RoadRel.Ingest.Census;

namespace RoadRel.Studies.Census;

/// <summary>The route of a road, as the road file spells it. Any part may be empty.</summary>
/// <param name="Name">One name or several, separated by semicolons or commas.</param>
/// <param name="Branch">The second half of an expressway's name, such as 鹿児島線.</param>
/// <param name="Number">One route number or several.</param>
/// <param name="Class">The kind of route, which tells what the number means.</param>
internal sealed partial record RoadRoute(string Name, string Branch = "", string Number = "", RouteClass Class = RouteClass.Unknown)
{
    private const string NumericalInformationName = "N01_002";

    private static readonly string[] AliasFields = ["official_name", "alt_name", "nat_name", "name:ja"];

    /// <summary>Its other names, separated by semicolons.</summary>
    public string Aliases { get; init; } = "";

    public bool IsBlank => Name.Length == 0 && Number.Length == 0 && Aliases.Length == 0;

    /// <summary>
    /// Reads the attributes of 国土数値情報 N01, N10 and A37, of OpenStreetMap, or of a layer with the census's own column names.
    /// </summary>
    /// <param name="attribute">A field's text, or null if there is no such field.</param>
    /// <param name="routeField">The field that the user named, which then stands alone.</param>
    public static RoadRoute Read(Func<string, string?> attribute, string? routeField)
    {
        string First(params ReadOnlySpan<string> fields)
        {
            foreach (var field in fields)
            {
                if (attribute(field)?.Trim() is { Length: > 0 } text and not "-")
                    return Unlisted(text);
            }

            return "";
        }

        var highway = First("highway", "fclass");
        var kind = ClassOf(First("N01_001"), First("N10_003"), First("道路種別", "A37_000003", "A37_100002"), highway);
        if (routeField is not null && !routeField.Equals(NumericalInformationName, StringComparison.OrdinalIgnoreCase))
            return new(First(routeField), Class: kind);
        var (name, number) =
            (First(NumericalInformationName, "N10_004", "A37_000001", "路線名", "name"), First("ref", "路線番号", "nat_ref"));

        // A numbered tertiary road is a prefectural one, unless its name says that a town numbered it.
        if (number.Length > 0 && highway.StartsWith("tertiary", StringComparison.Ordinal) && !TownRoad().IsMatch(name))
            kind = RouteClass.Prefectural;
        var aliases = highway.Length == 0
            ? ""
            : string.Join(';', AliasFields.Select(field => First(field)).Where(alias => alias.Length > 0 && alias != name));
        return new(name, First("N01_003"), number, kind) { Aliases = aliases };
    }

    public override string ToString() => Name.Length > 0 ? Name + Branch : Number.Length > 0 ? Number : Aliases;

    // OSMnx writes the values of ways that it merged as a list: ['3', '202'].
    private static string Unlisted(string text) => text is ['[', .., ']']
        ? string.Join(';', text[1..^1].Split(',').Select(value => value.Trim(' ', '\'', '"')))
        : text;

    // In Japan, OpenStreetMap's trunk is a national route, and primary and secondary are prefectural ones.
    private static RouteClass ClassOf(string trunkRoads, string emergencyRoads, string roadType, string highway) =>
        (trunkRoads, emergencyRoads, highway.Split(',', ';')[0].Replace("_link", "", StringComparison.Ordinal)) switch
        {
            ("1", _, _) or ("", "1" or "2", _) or ("", "", "motorway") => RouteClass.Expressway,
            ("2", _, _) or ("", "3", _) or ("", "", "trunk") => RouteClass.National,
            ("3" or "5" or "7", _, _) or ("", "4" or "5" or "6", _) or ("", "", "primary" or "secondary") => RouteClass.Prefectural,
            ("", "", "") => RouteClasses.OfRoadType(roadType),
            _ => RouteClass.Local,
        };

    [GeneratedRegex("[市区町村農林]道")]
    private static partial Regex TownRoad();
}
