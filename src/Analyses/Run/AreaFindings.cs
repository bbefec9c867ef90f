using RoadRel.Analyses.Results;
using RoadRel.Export.Reports;
using RoadRel.Export.Tables;
using RoadRel.Studies.Places;
using RoadRel.Topology.Graphs;

namespace RoadRel.Analyses.Run;

/// <summary>What a run says of its areas: which are weak, whom the figures leave out, and which lie at the border.</summary>
internal sealed class AreaFindings(RunResults results, AreaResults areas)
{
    private const int Named = 3;
    private const int Rows = 15;

    private readonly AreaTotals totals = areas.Totals;

    public Phrase Title => results.Isolation is null ? new("The weakest areas", "信頼度の低い地域") : new("Where most are cut off", "孤立の多い地域");

    /// <summary>The areas that can be cut off at all, in the order of concern.</summary>
    public IReadOnlyList<int> AtRisk { get; } = [.. areas.Weakest.Where(area => areas.Estimates[area]!.Value.Value < 1 - 1e-12)];

    /// <summary>Null if the study has no areas.</summary>
    public static AreaFindings? Of(RunResults results) => results.Areas is { } areas ? new(results, areas) : null;

    /// <summary>Null if no area can be cut off.</summary>
    public Phrase? Weakest()
    {
        if (AtRisk.Count == 0 || (results.Isolation is null && areas.Weakest.Count <= 2))
            return null;
        var listed = Listed(AtRisk.Take(Named).Select(WithFigure));
        return results.Isolation is null
            ? new(
                $"The weakest areas, with the chance that a trip to or from them gets through: {listed.English}.",
                $"信頼度が低い地域は、{listed.Japanese}です（発着する移動が目的地に着ける確率）。")
            : new($"Most are expected to be cut off in {listed.English}.", $"孤立の期待値が大きい地域は、{listed.Japanese}です。");
    }

    /// <summary>The doubt about the weakest areas that lie at the study's border.</summary>
    public Phrase? Border()
    {
        var doubtful = AtRisk.Take(RunReport.Rows).Select(area => totals.Map.All[area]).Intersect(totals.Map.AtBorder).ToList();
        if (doubtful.Count == 0)
            return null;
        var listed = Listed(doubtful.Select(area => Phrase.Verbatim(area.Label())));
        return new(
            $"Of the weakest areas, these lie at the study's border: {listed.English}. The study lacks all or some of the roads, people "
                + "and facilities beyond it, so they may look weaker than they are.",
            $"上位の地域のうち、{listed.Japanese}は対象範囲の境界にあります。境界の外の道路、人口、施設は全部または一部を含まないため、実際より弱く見える可能性があります。");
    }

    /// <summary>Who counts in an area's pairs although no road of the files leads there. Null if nobody does.</summary>
    public Phrase? Unreached()
    {
        var scenario = results.Scenario;
        if (!scenario.Demand.IsBetweenAreas)
            return null;
        var parts = new Components(scenario.Today.Network.Graph, scenario.Today.IsOpen);
        var places = totals.Numbers.SelectMany(totals.PlacesOf).ToList();
        var main = places.AggregateBy(place => parts.Of(place.Junction!.Value), 0.0, (sum, place) => sum + place.Weight)
            .MaxBy(part => part.Value).Key;
        var apart = places.FindAll(place => place.Weight > 0 && parts.Of(place.Junction!.Value) != main);
        return apart.Count == 0 ? null : new Phrase(
            "Places that no open road of the files joins to the rest, as on an island or beyond a gap. They lower their area's figure "
                + "as always cut off: ",
            "離島やデータの切れ目のため他と道路でつながらず、常に途絶しているものとして地域の値を下げている地点: ") + PlaceWarnings.ByArea(apart);
    }

    /// <summary>Who lies in an area and yet is in none of its figures. Null if nobody does.</summary>
    public Phrase? LeftOut()
    {
        var counted = totals.Numbers.SelectMany(totals.PlacesOf).ToHashSet(ReferenceEqualityComparer.Instance);
        var left = results.Scenario.Demand.Sites.Where(place => place is { Area: not null, Weight: > 0 } && !counted.Contains(place))
            .ToList();
        if (left.Count == 0)
            return null;
        var cause = results.Isolation is null
            ? new Phrase("they lie too far from a road", "道路から遠い")
            : new Phrase("they lie too far from a road or reach no facility even on a usual day", "道路から遠いか、平常時でも施設に着けない");
        return new Phrase($"Places in no area's figure, because {cause.English}: ", $"{cause.Japanese}ため、地域の値に含めていない地点: ")
            + PlaceWarnings.ByArea(left);
    }

    public Table Table()
    {
        string[] weight = totals.ArePeople ? ["weight"] : [];
        string[] isolated = results.Isolation is null ? [] : ["expected_isolated"];
        return areas.Labelled().Select(["area", .. weight, .. isolated, "reliability"]);
    }

    public void AddTo(Report report)
    {
        if (AtRisk.Count == 0)
            return;
        var meaning = results.Isolation is null
            ? new Phrase(
                "An area's figure is the mean over all trips between it and the other areas, weighted by demand. ",
                "その地域と他の地域との間のすべての移動の信頼度を、需要で重み付けして平均した値です。")
            : new Phrase("An area's figure is the mean over its places, by their weight. ", "地域内の各地点の値を、重みで平均したものです。");
        var shown = Math.Min(Rows, AtRisk.Count);
        var count = Numerals.Count(totals.Map.All.Count);
        report.Heading(Title)
            .Paragraph(meaning
                + new Phrase($"These are {shown} of the {count} in areas.csv.", $"areas.csv の {count} 地域のうち {shown} 地域を示します。"))
            .Ranking(Table(), AtRisk.Take(Rows), areas.Layer);
    }

    private static Phrase Listed(IEnumerable<Phrase> items) =>
        items.Aggregate((all, next) => all + new Phrase(", ", "、") + next);

    private Phrase WithFigure(int area)
    {
        var name = totals.LabelOf(area);
        var reliability = areas.Estimates[area]!.Value.Value;
        var weight = Numerals.Number(totals.WeightOf(area));
        if (results.Isolation is null)
        {
            var chance = Numerals.Percent(reliability);
            return totals.ArePeople
                ? new($"{name} ({chance}; {weight} people)", $"{name}（{chance}、{weight} 人）")
                : new($"{name} ({chance})", $"{name}（{chance}）");
        }

        var share = Numerals.Percent(1 - reliability);
        var isolated = Numerals.Number(areas.Isolated[area]!.Value);
        return totals.ArePeople
            ? new($"{name} ({isolated} of {weight} people, {share})", $"{name}（{weight} 人中 {isolated} 人、{share}）")
            : new($"{name} ({share})", $"{name}（{share}）");
    }
}
