using System.Text.RegularExpressions;
using RoadRel.Ingest.Census;
using RoadRel.Ingest.Products;

namespace RoadRel.Studies.Census;

/// <summary>The route of a road, as the road file spells it. Any part may be empty.</summary>
/// <param name="Name">One name or several, separated by semicolons or commas.</param>
/// <param name="Branch">The second half of an expressway's name, such as 鹿児島線.</param>
/// <param name="Number">One route number or several.</param>
/// <param name="Class">The kind of route, which tells what the number means.</param>
internal sealed partial record RoadRoute(string Name, string Branch = "", string Number = "", RouteClass Class = RouteClass.Unknown)
{
    private static readonly string[] ProductNames = [.. RoadProducts.Catalog.NamesFor(RoadRole.Name)];
    private static readonly string[] NameFields = [.. ProductNames, "路線名", "name"];
    private static readonly string[] BranchFields = [.. RoadProducts.Catalog.NamesFor(RoadRole.Branch)];
    private static readonly string[] TypeFields = ["道路種別", .. RoadProducts.Catalog.NamesFor(RoadRole.RouteType)];

    private static readonly ProductField<RoadRole>[] CodeFields =
        [.. RoadProducts.Catalog.Products.SelectMany(product => product.Fields).Where(field => field.Role == RoadRole.RouteCode)];

    private static readonly string[] AliasFields = ["official_name", "alt_name", "nat_name", "name:ja"];

    /// <summary>Its other names, separated by semicolons.</summary>
    public string Aliases { get; init; } = "";

    public bool IsBlank => Name.Length == 0 && Number.Length == 0 && Aliases.Length == 0;

    /// <summary>Reads the attributes of a known product, of OpenStreetMap, or of a layer with the census's own column names.</summary>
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
        var kind = CodeFields.FirstOrDefault(field => First(field.Name) != "") is { } coded
            ? Enum.Parse<RouteClass>(coded.Meaning(First(coded.Name)) ?? nameof(RouteClass.Local))
            : ClassOf(First(TypeFields), highway);

        // N01 keeps half of an expressway's name in another field, so its own name field never stands alone.
        if (routeField is not null && !routeField.Equals(ProductNames[0], StringComparison.OrdinalIgnoreCase))
            return new(First(routeField), Class: kind);
        var name = First(NameFields);
        var number = First("ref", "路線番号", "nat_ref");

        // A numbered tertiary road is a prefectural one, unless its name says that a town numbered it.
        if (number.Length > 0 && highway.StartsWith("tertiary", StringComparison.Ordinal) && !TownRoad().IsMatch(name))
            kind = RouteClass.Prefectural;
        var aliases = highway.Length == 0
            ? ""
            : string.Join(';', AliasFields.Select(field => First(field)).Where(alias => alias.Length > 0 && alias != name));
        return new(name, First(BranchFields), number, kind) { Aliases = aliases };
    }

    public override string ToString() => Name.Length > 0 ? Name + Branch : Number.Length > 0 ? Number : Aliases;

    // OSMnx writes the values of ways that it merged as a list: ['3', '202'].
    private static string Unlisted(string text) => text is ['[', .., ']']
        ? string.Join(';', text[1..^1].Split(',').Select(value => value.Trim(' ', '\'', '"')))
        : text;

    // In Japan, OpenStreetMap's trunk is a national route, and primary and secondary are prefectural ones.
    private static RouteClass ClassOf(string roadType, string highway) =>
        highway.Split(',', ';')[0].Replace("_link", "", StringComparison.Ordinal) switch
        {
            "motorway" => RouteClass.Expressway,
            "trunk" => RouteClass.National,
            "primary" or "secondary" => RouteClass.Prefectural,
            "" => RouteClasses.OfRoadType(roadType),
            _ => RouteClass.Local,
        };

    [GeneratedRegex("[市区町村農林]道")]
    private static partial Regex TownRoad();
}
