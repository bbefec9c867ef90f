using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using RoadRel.Analyses.Results;
using RoadRel.Export.Charts;
using RoadRel.Export.Layers;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Investment;

namespace RoadRel.Analyses.Invest;

/// <summary>An investment plan as layers and as a page.</summary>
internal sealed class InvestReport
{
    private const int LinksShown = 25;
    private const int PairsShown = 10;

    private readonly InvestResults results;
    private readonly Layer plan;

    public InvestReport(InvestResults results, IReadOnlyList<Geometry> boundaries)
    {
        var (study, table) = (results.Study, results.PlanOf(results.Funded));
        var style = Scales.Magnitude("investment", (double?)(table.Count > 0 ? table["investment"].Value(0) : null) ?? 0);

        // Even the least investment must stand out from the roads beneath.
        style = style with { Classes = [.. style.Classes.Select(entry => entry with { Size = 0.9 + (entry.Size / 2) })] };
        this.results = results;
        plan = new("plan", new("Investment", "投資額"), table, [.. results.Funded.Select(link => study.Network.Links[link].Shape)], style)
        {
            Hover = ["name", "id", "investment", "cost", "reliability_before", "reliability_after"],
        };
        Places = StudyTables.Places(study, StudyTables.PlaceReliabilities(study, results.After.Pairs));
        var places = StudyLayers.Places(study, Places) with { Title = new("Places: reliability after", "地点の投資後の信頼度") };
        Layers = [.. new[] { places, plan, StudyLayers.Roads(study.Network), StudyLayers.Boundaries(boundaries) }.OfType<Layer>()];
    }

    public static Phrase Title { get; } = new("Where to invest", "道路への投資計画");

    public Table Places { get; }

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> Layers { get; }

    /// <summary>Writes the page. The notes say what the objective assumes.</summary>
    public void Write(string folder, Language language, IEnumerable<Phrase> notes, IEnumerable<Phrase> warnings, JsonObject options)
    {
        var helped = Enumerable.Range(0, results.Study.Pairs.Count)
            .OrderByDescending(pair => results.After.Pairs[pair].Value - results.Before.Pairs[pair].Value).Take(PairsShown);
        new Report(Title, language)
            .KeyFigures(
                new(new("Investment", "投資額"), Numerals.Number(results.Spent)),
                new(new("Links improved", "投資するリンク数"), Numerals.Count(results.Funded.Count)),
                new(new("Before", "投資前"), results.Show(results.Stated(results.Baseline)), results.ObjectiveName),
                new(new("After", "投資後"), results.Show(results.Stated(results.Plans.Chosen.Value)), results.ObjectiveName))
            .Findings(results.Findings)
            .Heading(new("The plan", "投資計画"))
            .Map(Layers)
            .Table(
                plan.Table.Select("name", "id", "investment", "cost", "reliability_before", "reliability_after"),
                Enumerable.Range(0, Math.Min(LinksShown, plan.Table.Count)), plan.HasShapes ? plan : null)
            .Heading(new("Benefit against budget", "予算と効果"))
            .Chart(BudgetChart())
            .Table(results.Budgets)
            .Heading(new("The pairs that gain most", "改善の大きいODペア"))
            .Table(results.Pairs, helped)
            .Heading(new("Method and assumptions", "計算方法と前提"))
            .List([.. Assumptions(), .. notes])
            .Inputs(warnings, options)
            .Write(folder);
    }

    private Chart BudgetChart()
    {
        (double, double) Point(BudgetPlan at) => (at.Budget, results.Stated(at.Value));
        return new(
            new(new("Budget", "予算"), 0),
            new(results.ObjectiveName) { Percent = results.Objective == Objective.Connected },
            [
                new(new("Best plan found", "得られた最良の計画"), [.. results.Plans.Curve.Select(Point)]),
                new(new("This plan", "この計画"), [Point(results.Plans.Chosen)], Mark.Dots),
            ]);
    }

    private IEnumerable<Phrase> Assumptions() =>
    [
        results.Upgrades.Response == Response.Linear
            ? new("A link's reliability rises in proportion to what is spent on it, and is 1 at its full cost.",
                "リンクの信頼度は投資額に比例して上がり、費用の全額で 1 になります。")
            : new(
                "A link's reliability is 1 at its full cost, and the first half of that cost buys three quarters of the rise.",
                "リンクの信頼度は費用の全額で 1 になり、その半額で上昇分の 4 分の 3 が得られます。"),
        new(
            "The plan is the best that a search from several starts found. It is not proven to be the best there is.",
            "この計画は複数の初期解から探索して得た最良のもので、最適であることの証明はありません。"),
        new(
            "Links fail independently, and their reliabilities are planning conventions: use the figures to compare plans.",
            "各リンクの支障は互いに独立と仮定し、信頼度は計画上の取り決めです。数値は計画案の比較に使ってください。"),
    ];
}
