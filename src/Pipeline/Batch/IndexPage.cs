using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Robustness;
using RoadRel.Export.Charts;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Pipeline.Batch;

/// <summary>The page that compares the regions of a batch and leads to their reports.</summary>
internal sealed class IndexPage(Table<RegionResults> table, NationalLayers layers, Language language)
{
    public const string FileName = "index.html";

    public static readonly Phrase Title = new("Road reliability by region", "地域別の道路ネットワーク信頼性");

    private readonly Report page = new(Title, language);

    private IReadOnlyList<RegionResults> Regions => table.Rows;

    private bool HasIslands => Regions.Any(region => region.Places?.Apart.Count > 0);

    public void Write(string folder, ChangeSections changes)
    {
        var causes = Regions.Where(region => region.Run is not null).Select(region => region.Run!.FailsBy).Distinct().ToList();
        page.Premise(causes is [{ } cause] ? Meaning.OfFailing(cause) : new(
            "What it means for a road to “fail” is set for each region, and stands at the top of that region's report.",
            "道路の「支障」の意味は地域ごとの設定で決まり、各地域のレポートの冒頭に示しています。"));
        AddFailures();
        changes.AddTo(page);
        page.Heading(new("The regions today", "各地域の現況"));
        AddKeyFigures();
        page.Map(layers.Regions, layers.Places with { Visible = false }, layers.Ground);
        page.Paragraph(new(
            "A region's name leads to its report. Network reliability is the mean chance that two of its places stay connected. "
            + "It falls with distance, so a large region scores lower than a small one with roads as good.",
            "地域名をクリックすると、その地域のレポートを開きます。ネットワーク信頼度は、地域内の 2 地点がつながっている確率の平均です。"
            + "距離が長いほど下がるため、道路の条件が同じでも広い地域ほど低くなります。"));
        if (HasIslands)
        {
            page.Paragraph(new(
                "Places that no road in the files joins to the rest, as on islands, are counted apart. The last figure takes their trips "
                + "to the rest as failed, as the region's report does.",
                "離島など、データ上の道路でほかとつながっていない地点は別に数えています。右端の値は、各地域のレポートと同じく、"
                + "それらの地点とほかとの行き来を「つながらない」として含めたものです。"));
        }

        AddRegions();
        page.Heading(new("Data behind the figures", "データの裏付け"));
        if (Regions.Any(region => region.Run?.AssumedShare > 0))
        {
            page.Paragraph(new(
                "Assumed is the share of the roads whose reliability is no data, but one figure that was given for them all.",
                "仮定値の割合は、信頼度がデータではなく、一律に与えた値である道路の割合です。"));
        }

        page.Table(table.Select("label", "basis", "places", "links", "length_km", "imputed_share", "assumed_share", "p", "q", "warnings"));
        AddRobustness();
        page.Write(folder, FileName);
    }

    private void AddRegions()
    {
        var shown = table.Text("weakest", table["weakest_place"].Alias, region => region.WeakestByRoad)
            .Probability("with_islands", new("Reliability with islands", "信頼度（離島を含む）"), region => region.Run?.Network.Value);
        string[] columns = HasIslands
            ? ["label", "status", "reliability_by_road", "weakest", "places_apart", "with_islands"]
            : ["label", "status", "reliability", "weakest"];
        page.Table(shown.Select(columns), layer: layers.Regions, address: row => Regions[row].Report);
    }

    private void AddKeyFigures()
    {
        var failed = Regions.Count(region => region.Failure is not null);
        var ranked = Regions.Where(region => region.Run is not null).OrderBy(region => region.ByRoad).ToList();
        var islands = new Phrase(", islands apart", "（離島を除く）");
        KeyFigure Extreme(Phrase label, RegionResults region) =>
            new(label, Numerals.Percent(region.ByRoad!.Value), region.Places?.Apart.Count > 0 ? region.Label + islands : region.Label);
        List<KeyFigure> figures =
        [
            new(new("Regions", "地域数"), Numerals.Count(Regions.Count),
                failed == 0 ? new("all up to date", "すべて最新") : new($"{failed} not up to date", $"うち {failed} 地域が未更新")),
        ];
        if (ranked is [var least, .., var most])
            figures.AddRange(Extreme(new("Least reliable", "最も低い信頼度"), least), Extreme(new("Most reliable", "最も高い信頼度"), most));
        if (ranked.Count > 0)
        {
            var places = Numerals.Count(layers.Places.Table.Count);
            figures.Add(new(
                new("Road links", "道路リンク数"), Numerals.Count(layers.Links.Table.Count), new($"{places} places", $"{places} 地点")));
        }

        page.KeyFigures(figures);
    }

    private void AddFailures()
    {
        if (Enumerable.Range(0, table.Count).Where(row => Regions[row].Failure is not null).ToList() is not [_, ..] failed)
            return;
        page.Heading(new("Regions that are not up to date", "更新できなかった地域")).Paragraph(new(
            "Where this page has figures for these regions, they are the last good ones and may be out of date.",
            "これらの地域の数値は、前回正常に計算できたときのもので、最新ではないことがあります。"));
        page.Table(table.Select("label", "status", "error"), failed);
    }

    private void AddRobustness()
    {
        if (Regions.Where(region => region.Curve is not null).ToList() is not [_, ..] curved)
            return;
        var fitted = curved.Where(region => region.Curve is { P: not null, Q: not null }).OrderBy(region => region.Curve!.P).ToList();
        page.Heading(new("Stable connectedness", "安定連結性")).Paragraph(new(
            "Links are removed at random. Each curve is the mean share of a region's pairs of junctions that stay connected.",
            "リンクを無作為に取り除いたとき、つながったままでいる交差点ペアの割合の平均を地域ごとに示します。"));

        // Of more curves than there are colours, only the two extremes are named.
        var named = curved.Count <= Palette.Distinct.Count ? curved : [.. fitted.Take(1).Union(fitted.TakeLast(1))];
        Series Line(RegionResults region) => new(region.Label, region.Curve!.Points);
        page.Chart(new(
            RobustnessReport.Removed,
            RobustnessReport.Connected,
            [
                .. curved.Except(named).Select(region => Line(region) with { Colour = Palette.Grey, InLegend = false }),
                .. named.Select((region, index) => Line(region) with { Colour = Palette.Distinct[index] }),
            ]));
        if (fitted.Count == 0)
            return;
        page.Paragraph(RobustnessReport.Meaning).Paragraph(RobustnessReport.PublishedRange);
        var dots = new Series(
            RegionResults.Alias, [.. fitted.Select(region => (region.Curve!.P!.Value, region.Curve.Q!.Value))], Mark.Dots);
        page.Chart(new(RobustnessReport.P, RobustnessReport.Q,
            [dots with { Names = [.. fitted.Select(region => region.Label.In(language))], InLegend = false }]));
    }
}
