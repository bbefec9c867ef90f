using System.Text.RegularExpressions;
using RoadRel.Ingest.Products;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Places;

/// <summary>Points out shelters that count as facilities although their file designates them for another kind of disaster.</summary>
internal static partial class ShelterDesignations
{
    private static readonly (Peril Peril, string[] Words)[] HazardWords =
    [
        (Peril.Tsunami, ["tsunami", "津波", "A40"]),
        (Peril.StormSurge, ["surge", "高潮", "A49"]),
        (Peril.InlandFlood, ["内水", "A51"]),
        (Peril.Landslide, ["landslide", "土砂", "崩壊", "地すべり", "土石流", "A33"]),
        (Peril.Earthquake, ["intensity", "quake", "震度", "地震"]),
        (Peril.Flood, ["flood", "洪水", "A31"]),
    ];

    public static void Warn(InputReader reader, List<SiteRecord> shelters, IReadOnlyList<string> hazards, RecordFilter? filter)
    {
        var headings = shelters[0].Record.Fields;
        List<string> FieldsFor(IEnumerable<Peril> some) => [.. some
            .SelectMany(peril => PlaceProducts.Designations.Where(field => field.Role == peril))
            .SelectMany(field => headings.Where(heading => field.Names.Any(name => TextFolding.Key(name) == Subject(heading))))
            .Distinct()];

        // Whoever chooses by any designation has seen them.
        if (filter is not null && FieldsFor(Enum.GetValues<Peril>()).Exists(filter.Tests))
            return;
        var lacking = FieldsFor(hazards.SelectMany(PerilsOf))
            .Select(field => (Field: field, Marks: shelters.Select(site => site.Record.Peek(field)).Where(IsMark).ToList()))
            .Where(column => column.Marks.Count < shelters.Count).ToList();
        if (lacking.Count == 0)
            return;

        var file = reader.NamesOf(Input.Facilities);
        var total = Numerals.Count(shelters.Count);
        var counts = string.Join(", ", lacking.Select(column => $"{column.Field} ({Numerals.Count(column.Marks.Count)})"));
        var example = $"{lacking[0].Field}={string.Join(',', lacking[0].Marks.Distinct().Take(3).DefaultIfEmpty("1"))}";
        reader.Warn(new(
            $"{file}: all {total} facilities count, but not all are designated for such a disaster. Designated are: {counts}. "
                + $"To use only those, give --facility-filter \"{example}\".",
            $"{file}: {total} 施設すべてを到達先としましたが、この災害の指定がない施設を含みます。指定のある施設数は {counts} です。"
                + $"それだけを使うには --facility-filter \"{example}\" を指定してください。"));
    }

    // A hazard whose names do not tell may be anything.
    private static IEnumerable<Peril> PerilsOf(string names)
    {
        var named = HazardWords.Where(kind => kind.Words.Any(word => names.Contains(word, StringComparison.OrdinalIgnoreCase)))
            .Select(kind => kind.Peril).Take(1).ToList();
        return named.Count > 0 ? named : Enum.GetValues<Peril>();
    }

    private static string Subject(string heading) => Frame().Replace(TextFolding.Key(heading), "");

    private static bool IsMark(string? cell) => !Numbers.IsBlank(cell) && Numbers.Parse(cell!) is null or > 0
        && TextFolding.Key(cell!) is not ("×" or "x" or "✕" or "false" or "f" or "no" or "n" or "無" or "なし" or "不可" or "否" or "対象外");

    [GeneratedRegex(@"^(?:災害種別|対象災害|対象とする異常な現象の種類)\(?|(?:時|対応)?\)?$")]
    private static partial Regex Frame();
}
