using System.Text.RegularExpressions;
using Field = RoadRel.Ingest.Products.ProductField<RoadRel.Ingest.Products.PlaceRole>;

namespace RoadRel.Ingest.Products;

/// <summary>What a field says of a place or a facility.</summary>
internal enum PlaceRole
{
    Name,

    /// <summary>What sort of facility it is, such as a hospital or a dentist's.</summary>
    Kind,

    /// <summary>The code of a class, under a heading that would pass for an id's.</summary>
    ClassCode,

    /// <summary>A population that is 0 where it is not known.</summary>
    PopulationOrZero,
}

/// <summary>A kind of disaster for which shelters are designated.</summary>
internal enum Peril
{
    Flood,
    InlandFlood,
    StormSurge,
    Tsunami,
    Landslide,
    Earthquake,
    Fire,
    Volcano,
}

/// <summary>The known layers of places and facilities: National Land Numerical Information, e-Stat, shelters, OpenStreetMap.</summary>
internal static partial class PlaceProducts
{
    // Editions of P02, P14, P28 and P29 differ. Of two fields of names, the other is then a code or an address.
    public static ProductCatalog<PlaceRole> Catalog { get; } = new(
        new("P34", Name("P34_003"), Kind("P34_002", "main office|本庁", "branch office|支所・出張所")),
        new("P05", Name("P05_003"), Kind(
            "P05_002", "main office|本庁", "branch office|支所・出張所", "service point|行政サービス施設", "community centre|公民館", "meeting hall|集会施設")),
        new("P28", Name("P28_003", "P28_005")),
        new("P04", Name("P04_002"), Kind("P04_001", "hospital|病院", "clinic|診療所", "dentist|歯科診療所")),
        new("P14", Name("P14_008", "P14_007")),
        new("P17", Name("P17_001"), Kind("P17_003", "headquarters|消防本部", "fire station|消防署", "branch station|分署・出張所")),
        new("P18", Name("P18_001"), Kind("P18_003")),
        new("P20", Name("P20_002")),
        new("P29", Name("P29_004", "P29_005"), Kind("P29_003")),
        new("Other public buildings", Name("P27_005", "P30_005", "P02_006", "P02_004", "P33_005")),
        new("Other facilities", Name("P11_001", "P12_002", "P13_003", "P15_001", "P16_001", "P24_005", "P31_001", "P32_006", "P35_006")),
        new("Stations and ports", Name("N02_005", "N05_011", "S12_001", "N06_018", "N11_001", "C02_005", "C09_002", "C28_005")),
        new("Geofabrik", Kind("fclass"), new(PlaceRole.ClassCode, "code"), new(PlaceRole.PopulationOrZero, "population"))
        {
            Marks = ["osm_id", "fclass"],
        });

    /// <summary>The headings under which people's own lists say what sort each facility is.</summary>
    public static IReadOnlyList<string> KindHeadings { get; } =
    [
        "amenity", "healthcare", "医療機関の種類", "医療機関分類", "機関区分", "施設種別", "施設区分", "施設分類", "施設の種類", "種別", "種類", "区分", "分類",
        "facility_type", "type", "kind", "category",
    ];

    /// <summary>The keys that make a node of OpenStreetMap a place to go to, as a traffic signal or a gate is not.</summary>
    public static IReadOnlyList<string> OsmPlaceKeys { get; } =
        ["amenity", "healthcare", "place", "office", "emergency", "social_facility", "shop", "tourism", "leisure", "building"];

    /// <summary>The keys of the nodes that belong to a road or a line, even if they have a name.</summary>
    public static IReadOnlyList<string> OsmWayKeys { get; } = ["highway", "barrier", "crossing", "junction", "ford", "power", "noexit"];

    /// <summary>
    /// The headings of the fields that mark a shelter as designated for a kind of disaster, as GSI, the municipalities and P20 write them.
    /// </summary>
    public static IReadOnlyList<ProductField<Peril>> Designations { get; } =
    [
        new(Peril.Flood, "洪水", "水害", "風水害", "P20_009", "flood"),
        new(Peril.InlandFlood, "内水氾濫", "内水", "P20_009"),
        new(Peril.StormSurge, "高潮", "storm_surge"),
        new(Peril.Tsunami, "津波", "P20_008", "tsunami"),
        new(Peril.Landslide, "崖崩れ、土石流及び地滑り", "がけ崩れ、土石流及び地滑り", "崖崩れ", "がけ崩れ", "土砂災害", "土砂", "landslide"),
        new(Peril.Earthquake, "地震", "P20_007", "earthquake"),
        new(Peril.Fire, "大規模な火事", "大規模な火", "大規模火災"),
        new(Peril.Volcano, "火山現象", "火山", "P20_010", "volcano"),
    ];

    /// <summary>
    /// The fields that hold a whole population, the likeliest first: the census's total, else the projections from the earliest year.
    /// </summary>
    public static IEnumerable<string> PopulationFields(IEnumerable<string> fields) => fields
        .Where(field => Population().IsMatch(field))
        .OrderBy(field => field.StartsWith('P') || field.StartsWith('p')).ThenBy(field => field, StringComparer.OrdinalIgnoreCase);

    /// <summary>What the code of a kind stands for, in both languages; null if it is not known.</summary>
    public static Phrase? KindOf(Field field, string code) =>
        field.Meaning(code)?.Split('|') is [var english, var japanese] ? new(english, japanese) : null;

    private static Field Name(params string[] names) => new(PlaceRole.Name, names);

    // The codes count from 1. A bar parts the English from the Japanese.
    private static Field Kind(string name, params string[] meanings) =>
        new(PlaceRole.Kind, name) { Codes = [.. meanings.Select((meaning, index) => ($"{index + 1}", meaning))] };

    // e-Stat numbers every table's first item 001, so only the tables of population by mesh can be listed.
    [GeneratedRegex(
        "^(?:JINKO|T00(?:0608|0609|0846|0847|0876|110[012]|114[012]|1225)001|PTN_20[0-9]{2}|POP20[0-9]{2})$", RegexOptions.IgnoreCase)]
    private static partial Regex Population();
}
