using RoadRel.Ingest.Census;

namespace RoadRel.Studies.Census;

/// <summary>The route of a road, as the road file spells it. Any part may be empty.</summary>
/// <param name="Name">One name or several, separated by semicolons or commas.</param>
/// <param name="Branch">The second half of an expressway's name, such as 鹿児島線.</param>
/// <param name="Number">One route number or several.</param>
/// <param name="Class">The kind of route, which tells what the number means.</param>
internal sealed record RoadRoute(string Name, string Branch = "", string Number = "", RouteClass Class = RouteClass.Unknown)
{
    private const string NumericalInformationName = "N01_002";

    public bool IsBlank => Name.Length == 0 && Number.Length == 0;

    /// <summary>Reads the attributes of 国土数値情報 N01, of OpenStreetMap, or of a layer with the census's own column names.</summary>
    /// <param name="attribute">A field's text, or null if there is no such field.</param>
    /// <param name="routeField">The field that the user named, which then stands alone.</param>
    public static RoadRoute Read(Func<string, string?> attribute, string? routeField)
    {
        string First(params string[] fields) =>
            fields.Select(field => attribute(field)?.Trim()).FirstOrDefault(text => !string.IsNullOrEmpty(text)) ?? "";

        var kind = ClassOf(First("N01_001"), First("道路種別"), First("highway", "fclass"));
        if (routeField is null || routeField.Equals(NumericalInformationName, StringComparison.OrdinalIgnoreCase))
            return new(First(NumericalInformationName, "路線名", "name"), First("N01_003"), First("ref", "路線番号"), kind);
        return new(First(routeField), Class: kind);
    }

    public override string ToString() => Name.Length > 0 ? Name + Branch : Number;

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
}
