using System.Globalization;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Census;

/// <summary>The five-digit code of a municipality or ward (JIS X 0402).</summary>
internal static class MunicipalityCode
{
    // The designated cities and Tokyo's 23 wards. Wards are numbered on from their city, and stay below xx200.
    private static readonly int[] CitiesWithWards =
    [
        1100, 4100, 11100, 12100, 13100, 14100, 14130, 14150, 15100, 22100, 22130,
        23100, 26100, 27100, 27140, 28100, 33100, 34100, 40100, 40130, 43100,
    ];

    /// <summary>The attributes in which boundary files keep the code.</summary>
    public static IReadOnlyList<string> Fields { get; } =
        ["N03_007", "市区町村コード", "行政区域コード", "団体コード", "JCODE", "adm_code", "city_code", "code", "コード"];

    /// <summary>The code with its leading zero restored and without a check digit; empty if the text is no code.</summary>
    public static string Normalise(string? text)
    {
        var digits = TextFolding.Fold(text ?? "").Trim().Split('.')[0];
        return digits.Length is >= 4 and <= 6 && digits.All(char.IsAsciiDigit) ? digits.PadLeft(5, '0')[..5] : "";
    }

    /// <summary>The city of a ward, or else the code itself.</summary>
    public static string CityOf(string code)
    {
        if (!int.TryParse(code, CultureInfo.InvariantCulture, out var number))
            return code;
        return CitiesWithWards.LastOrDefault(city => city <= number && city / 100 == number / 100, number)
            .ToString("D5", CultureInfo.InvariantCulture);
    }
}
