using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Run;
using RoadRel.Export.Charts;
using RoadRel.Export.Layers;
using RoadRel.Export.Reports;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Investment;

namespace RoadRel.Analyses.Invest;

/// <summary>An investment plan as layers and as a page.</summary>
internal sealed class InvestReport
{
    private const int PairsShown = 10;

    private readonly InvestResults results;
    private readonly PlanLists lists;
    private readonly Layer? areaLayer;

    public InvestReport(InvestResults results, PlanLists lists)
    {
        var (scenario, study) = (results.Scenario, results.Study);
        (this.results, this.lists) = (results, lists);
        Places = StudyTables.Places(scenario, StudyTables.PlaceReliabilities(scenario, results.After.Pairs));
        var places = PlaceLayers.Of(scenario, Places) with { Title = new("Places: reliability after", "地点の投資後の信頼度") };
        if (results.Areas is var (before, after))
        {
            Areas = after.Table
                .Probability("reliability_before", new("Reliability before", "投資前の信頼度"), area => before.Estimates[area]?.Value)
                .Number("gain", new("Gain", "改善量"), results.AreaGain, Numerals.Points);
            areaLayer = after.Layer with { Table = Areas, Title = new("Areas: reliability after", "地域の投資後の信頼度") };
        }

        Layer?[] all =
        [
            lists.Stretches, lists.Links, .. ClosureResults.Layers(scenario), PlaceLayers.Facilities(scenario), places,
            StudyLayers.Roads(scenario.Network), .. StudyLayers.Hazards(study), areaLayer ?? StudyLayers.Boundaries(study.Boundaries),
        ];
        Layers = [.. all.OfType<Layer>()];
    }

    public static Phrase Title { get; } = new("Where to invest", "道路への投資計画");

    public Table Places { get; }

    /// <summary>The table of <c>areas.csv</c>, with the plan carried out; null if the study has no areas.</summary>
    public Table<int>? Areas { get; }

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> Layers { get; }

    /// <summary>Writes the page. The notes say what the objective assumes.</summary>
    public void Write(string folder, Language language, IEnumerable<Phrase> notes, IEnumerable<Phrase> warnings, JsonObject options)
    {
        var report = new Report(Title, language)
            .Premise(Meaning.Of(results.Scenario))
            .KeyFigures(
                new(results.Money("Investment", "投資額"), Numerals.Number(results.Spent)),
                new(new("Links improved", "投資するリンク数"), Numerals.Count(results.Funded.Count)),
                Figure(new("Before", "投資前"), results.Baseline, results.Isolation?.Before),
                Figure(new("After", "投資後"), results.Plans.Chosen.Value, results.Isolation?.After))
            .Findings(results.Findings)
            .Heading(new("The plan", "投資計画"))
            .Map(Layers.Select(layer => layer.Table == Places && Places.Count > RunLayers.MostPlacesInReport ? Thinned(layer) : layer))
            .Table(lists.Largest, layer: lists.Stretches ?? lists.Links)
            .Heading(new("Benefit against budget", "予算と効果"))
            .Chart(BudgetChart())
            .Table(results.Budgets);
        if (results.HelpedAreas.Count > 0)
        {
            var named = Areas!.Text("area", new("Area", "地域名"), results.Areas!.Value.After.Totals.LabelOf);
            report.Heading(new("The areas that gain most", "改善の大きい地域"))
                .Table(named.Select("area", "weight", "reliability_before", "reliability", "gain"), results.HelpedAreas.Take(PairsShown),
                    areaLayer);
        }

        // Cells have no names to list them by.
        if (results.Areas is null || results.Isolation is null || results.Scenario.Places.Any(place => place.Name != ""))
            AddPairs(report);
        report
            .Closures(results.Scenario, Layers)
            .Heading(new("Method and assumptions", "計算方法と前提"))
            .List([.. Assumptions(), .. Meaning.Assumptions(results.Scenario), .. notes, .. Meaning.OfData(results.Study)])
            .Inputs(warnings, options)
            .Write(folder);
    }

    private void AddPairs(Report report)
    {
        string[] ends = results.Isolation is null ? ["origin", "destination"] : ["origin"];
        report
            .Heading(results.Isolation is null
                ? new("The pairs that gain most", "改善の大きいODペア")
                : new("The places that gain most", "改善の大きい地点"))
            .Table(results.Pairs.Select([.. ends, "demand", "reliability_before", "reliability_after"]), Helped(PairsShown));
    }

    private KeyFigure Figure(Phrase when, double value, Isolation? isolation) =>
        isolation is null || results.Objective != Objective.Connected
        ? new(when, results.Show(results.Stated(value)), results.ObjectiveName)
        : new(when, Numerals.Number(isolation.Expected),
            new($"expected {isolation.Unit.English} cut off", $"孤立の期待値（{isolation.Unit.Japanese}）"));

    private Layer Thinned(Layer places) => places with
    {
        Title = new("The places that gain most", "改善の大きい地点"),
        Subset = [.. Helped(RunLayers.MostPlacesInReport).Select(pair => results.Scenario.Pairs[pair].Origin).Distinct().Order()],
    };

    // With facilities, by the people who gain.
    private IEnumerable<int> Helped(int count) => Enumerable.Range(0, results.Scenario.Pairs.Count)
        .Where(pair => results.After.Pairs[pair].Value > results.Before.Pairs[pair].Value)
        .OrderByDescending(pair => (results.After.Pairs[pair].Value - results.Before.Pairs[pair].Value)
            * (results.Isolation is null ? 1 : results.Scenario.Pairs[pair].Demand))
        .Take(count);

    private Chart BudgetChart()
    {
        (double, double) Point(BudgetPlan at) => (at.Budget, results.Stated(at.Value));
        return new(
            new(results.Money("Budget", "予算"), 0),
            new(results.ObjectiveName) { Percent = results.Objective == Objective.Connected },
            [
                new(new("Best plan found", "得られた最良の計画"), [.. results.Plans.Curve.Select(Point)]),
                new(new("This plan", "この計画"), [Point(results.Plans.Chosen)], Mark.Dots),
            ]);
    }

    private IEnumerable<Phrase> Assumptions() =>
    [
        .. !results.Purchases.AreStretches ? Array.Empty<Phrase>() : [new(
            "Money makes a zone or an exposed stretch immune as a whole, with a chance that rises as a link's "
            + "reliability does below. It costs "
            + "its length's share of its links' costs. Other zones on the same road stay, and are paid for separately.",
            "投資は区域・区間を単位とし、次の信頼度と同じ割合で被災しなくなるものとします。費用はリンクの費用を延長で按分した値です。"
            + "同じ道路にかかるほかの区域は残り、別に費用がかかります。")],
        results.Upgrades.Response == Response.Linear
            ? new("A link's reliability rises in proportion to what is spent on it, and is 1 at its full cost.",
                "リンクの信頼度は投資額に比例して上がり、費用の全額で 1 になります。")
            : new(
                "A link's reliability is 1 at its full cost, and the first half of that cost buys three quarters of the rise.",
                "リンクの信頼度は費用の全額で 1 になり、その半額で上昇分の 4 分の 3 が得られます。"),
        new(
            "The plan is the best that a search from several starts found. It is not proven to be the best there is.",
            "この計画は複数の初期解から探索して得た最良のもので、最適であることの証明はありません。"),
    ];
}
