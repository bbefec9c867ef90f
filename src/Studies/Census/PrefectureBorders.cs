using RoadRel.Ingest.Census;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Census;

/// <summary>Tells of the roads that stop at a prefecture's border although they go on beyond it.</summary>
internal static class PrefectureBorders
{
    /// <summary>Returns the junctions at which they stop.</summary>
    public static int[] Tell(InputReader reader, CensusNetwork census)
    {
        var given = census.Rows.Select(row => SectionId.PrefectureOf(row.Id)).ToHashSet();
        var loose = census.Rows.Index()
            .SelectMany(link => new[] { (link.Item.Start, census.StartOf(link.Index)), (link.Item.End, census.EndOf(link.Index)) }
                .Select(end => (Row: link.Item, End: end.Item1, Junction: end.Item2)))
            .Where(end => end.End.Connection == Connection.PrefectureBorder && census.Network.Graph.At(end.Junction).Length == 1)
            .Select(end => (end.Row.Id, end.Junction, Beyond: end.End.Neighbour is { } id ? SectionId.PrefectureOf(id) : ""))
            .ToLookup(end => given.Contains(end.Beyond));
        if (loose[false].Count() is > 0 and var count)
        {
            var codes = string.Join(", ", loose[false].Select(end => end.Beyond).Where(code => code != "").Distinct()
                .Order(StringComparer.Ordinal));
            var which = codes == "" ? Phrase.Verbatim("") : new($" (codes {codes})", $"（コード {codes}）");
            reader.Remark(new(
                $"Detours through neighbouring prefectures{which.English} are missing: {count} of the roads stop at the border, so places "
                + "near it look less reliable than they are. Give those tables to --roads too.",
                $"隣の都道府県{which.Japanese}を通る迂回路は含みません。{count} 本の道路が境界で途切れるため、境界に近い地点の信頼度は低めに出ます。"
                + "隣の都道府県の表も --roads に指定できます。"));
        }

        if (loose[true].ToList() is [var first, ..] unmet)
        {
            reader.Warn(new(
                $"Sections that end at a border and meet nothing in the neighbour's table: {unmet.Count}, such as {first.Id}. "
                + "Check that the tables are whole and of one census year.",
                $"境界で終わる区間のうち {unmet.Count} 区間（{first.Id} など）が、隣の都道府県の表の区間とつながりません。"
                + "表が欠けていないか、調査年度が同じかを確かめてください。"));
        }

        return [.. loose.SelectMany(ends => ends).Select(end => end.Junction)];
    }
}
