using System.Text.RegularExpressions;

namespace RoadRel.Ingest.Features;

/// <summary>The coded fields of Japan's public layers of places: National Land Numerical Information and e-Stat.</summary>
internal static partial class FacilityProducts
{
    /// <summary>
    /// The fields that hold a facility's name. Editions of P02, P14, P28 and P29 differ; the other field is then a code or an address.
    /// </summary>
    public static IReadOnlyList<string> NameFields { get; } =
    [
        "P34_003", "P05_003", "P28_003", "P28_005", // Offices and meeting halls
        "P04_002", "P14_008", "P14_007", "P17_001", "P18_001", "P20_002", // Hospitals, welfare, fire, police and shelters
        "P29_004", "P29_005", "P27_005", "P30_005", "P02_006", "P02_004", "P33_005", // Schools, culture, post offices and other buildings
        "P11_001", "P12_002", "P13_003", "P15_001", "P16_001", "P24_005", "P31_001", "P32_006", "P35_006",
        "N02_005", "N05_011", "S12_001", "N06_018", "N11_001", "C02_005", "C09_002", "C28_005", // Stations, interchanges and ports
    ];

    /// <summary>
    /// The fields that hold a whole population, the likeliest first: the census's total, else the projections from the earliest year.
    /// </summary>
    public static IEnumerable<string> PopulationFields(IEnumerable<string> fields) => fields
        .Where(field => Population().IsMatch(field))
        .OrderBy(field => field.StartsWith('P') || field.StartsWith('p')).ThenBy(field => field, StringComparer.OrdinalIgnoreCase);

    // e-Stat numbers every table's first item 001, so only the tables of population by mesh can be listed.
    [GeneratedRegex(
        "^(?:JINKO|T00(?:0608|0609|0846|0847|0876|110[012]|114[012]|1225)001|PTN_20[0-9]{2}|POP20[0-9]{2})$", RegexOptions.IgnoreCase)]
    private static partial Regex Population();
}
