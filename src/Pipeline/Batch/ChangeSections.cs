using RoadRel.Export.Reports;

namespace RoadRel.Pipeline.Batch;

/// <summary>The part of the index that says what has changed.</summary>
internal sealed class ChangeSections(IReadOnlyList<NightlyChange>? changes, IReadOnlyList<RegionResults> regions, Language language)
{
    private const int Rows = 15;

    private static readonly (string Kind, Phrase Name)[] Kinds =
    [
        (NightlyFigure.OfRegion, new("Regions", "地域")), (NightlyFigure.OfTown, new("Towns and places", "市町村・地点")),
        (NightlyFigure.OfRoad, new("Roads", "道路")),
    ];

    public void AddTo(Report page)
    {
        page.Heading(new("What changed", "前回からの変化"));
        if (changes is null)
        {
            page.Paragraph(new(
                "No figure has changed since this batch first kept them.", "このバッチが数値の保存を始めてから、変化した数値はありません。"));
            return;
        }

        var scope = new Phrase(
            "This compares today's figures with those that they last replaced. ", "最後に数値が更新されたときの、その前後の比較です。");
        page.Paragraph(scope + (changes.Count == 0
            ? new Phrase("Nothing moved beyond its interval.", "計算誤差の範囲を超える変化はありません。")
            : new("Only changes beyond the intervals count.", "計算誤差の範囲を超えた変化だけを示します。")));
        foreach (var (kind, name) in Kinds)
            Add(page, kind, name, [.. changes.Where(change => change.Latest.Kind == kind)]);
    }

    private void Add(Report page, string kind, Phrase name, List<NightlyChange> some)
    {
        if (some.Count == 0)
            return;
        var count = Numerals.Count(some.Count);
        page.Subheading(name + new Phrase($": {count} changed", $": {count} 件が変化"));
        if (kind == NightlyFigure.OfRegion && regions.Any(region => region.Places?.ByRoad is not null))
            page.Paragraph(new("These figures include the islands, as the regions' reports do.", "この表の値は、各地域のレポートと同じく離島などを含みます。"));
        if (some.Count > Rows)
        {
            page.Paragraph(new(
                $"The {Rows} largest changes. {NightlyFigures.ChangesFile} has all.",
                $"変化の大きい {Rows} 件です。全件は {NightlyFigures.ChangesFile} にあります。"));
        }

        // What was added or removed counts as a whole change.
        var shown = some.OrderByDescending(change => Math.Abs(change.Difference ?? 1)).Take(Rows).ToList();
        RegionResults? RegionOf(NightlyChange change) => regions.FirstOrDefault(region => region.Name == change.Latest.Region);
        var table = NightlyFigures.ToTable(shown)
            .Text("label", RegionResults.Alias, change => RegionOf(change)?.Label.In(language) ?? change.Latest.Region);
        string[] id = kind == NightlyFigure.OfRoad ? ["id"] : [];
        page.Table(
            table.Select(["label", "name", .. id, "change", "reliability_old", "reliability_new", "difference"]),
            address: row => RegionOf(shown[row])?.Report);
    }
}
