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

    /// <summary>Reads the attributes of 国土数値情報 N01, of OpenStreetMap, or of a layer with the census's own column names.</summary>
    /// <param name="attribute">A field's text, or null if there is no such field.</param>
    /// <param name="routeField">The field that the user named, which then stands alone.</param>
    public static RoadRoute Read(Func<string, string?> attribute, string? routeField)
    {
        string First(params string[] fields) =>
            fields.Select(field => attribute(field)?.Trim()).FirstOrDefault(text => !string.IsNullOrEmpty(text)) ?? "";

        var highway = First("highway", "fclass");
        var kind = ClassOf(First("N01_001"), First("道路種別"), highway);
        if (routeField is not null && !routeField.Equals(NumericalInformationName, StringComparison.OrdinalIgnoreCase))
            return new(First(routeField), Class: kind);
        var (name, number) = (First(NumericalInformationName, "路線名", "name"), First("ref", "路線番号", "nat_ref"));

        // A numbered tertiary road is a prefectural one, unless its name says that a town numbered it.
        if (number.Length > 0 && highway.StartsWith("tertiary", StringComparison.Ordinal) && !TownRoad().IsMatch(name))
            kind = RouteClass.Prefectural;
        var aliases = highway.Length == 0
            ? ""
            : string.Join(';', AliasFields.Select(field => attribute(field)?.Trim()).Where(alias => alias?.Length > 0 && alias != name));
        return new(name, First("N01_003"), number, kind) { Aliases = aliases };
    }

    public override string ToString() => Name.Length > 0 ? Name + Branch : Number.Length > 0 ? Number : Aliases;

    // In Japan, OpenStreetMap's trunk is a national route, and primary and secondary are prefectural ones.
    private static RouteClass ClassOf(string numericalInformation, string roadType, string highway) =>
        (numericalInformation, highway.Split(',', ';')[0].Replace("_link", "", StringComparison.Ordinal)) switch
        {
            ("1", _) or ("", "motorway") => RouteClass.Expressway,
            ("2", _) or ("", "trunk") => RouteClass.National,
            ("3" or "5" or "7", _) or ("", "primary" or "secondary") => RouteClass.Prefectural,
            ("", "") => RouteClasses.OfRoadType(roadType),
            _ => RouteClass.Local,
        };

    [GeneratedRegex("[市区町村農林]道")]
    private static partial Regex TownRoad();
}
