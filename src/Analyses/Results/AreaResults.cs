using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Results;

/// <summary>The reliability of each area, as the table of <c>areas.csv</c> and as a layer.</summary>
internal sealed class AreaResults
{
    private const int MostLabels = 100;

    private readonly bool hasFacilities;

    private AreaResults(Scenario scenario, AreaTotals totals, IReadOnlyList<Estimate> pairs)
    {
        Totals = totals;
        hasFacilities = scenario.Demand.HasFacilities;
        Estimates = [.. totals.Numbers.Select(area => totals.Mean(area, pairs))];
        Isolated = [.. totals.Numbers.Select(area => hasFacilities ? totals.Sum(area, pair => 1 - pairs[pair].Value) : null)];
        var rated = totals.Numbers.Where(area => Estimates[area] is not null);
        Weakest =
            [.. hasFacilities ? rated.OrderByDescending(area => Isolated[area]) : rated.OrderBy(area => Estimates[area]!.Value.Value)];
        Table = totals.Table
            .Probability("reliability", StudyTables.Reliability, area => Estimates[area]?.Value)
            .Probability("lower", new("Lower bound", "下限"), area => StudyTables.Bounded(Estimates[area])?.Lower)
            .Probability("upper", new("Upper bound", "上限"), area => StudyTables.Bounded(Estimates[area])?.Upper)
            .Text("basis", new("Basis", "根拠"), area => Estimates[area]?.Basis.Name(), Vocabulary.BasisNamed)
            .Integer("places", new("Places", "地点数"), area => totals.PlacesOf(area).Count);
        if (hasFacilities)
            Table = Table.Number("expected_isolated", new("Expected to be cut off", "孤立の期待値"), area => Isolated[area]);
    }

    public AreaTotals Totals { get; }

    /// <summary>By area; null where it is in no pair with demand.</summary>
    public IReadOnlyList<Estimate?> Estimates { get; }

    /// <summary>By area: the weight that is expected to reach no facility; null without facilities.</summary>
    public IReadOnlyList<double?> Isolated { get; }

    /// <summary>The areas that have a figure: with facilities those where most are cut off first, and else the least reliable.</summary>
    public IReadOnlyList<int> Weakest { get; }

    public Table<int> Table { get; }

    public Layer Layer => field ??= Totals
        .Layer(
            hasFacilities ? new("Areas: chance of reaching a facility", "地域: 施設に到達できる確率") : new("Areas: mean reliability", "地域の平均信頼度"),
            Table,
            symbol => Scales.Reliability(symbol).WithEmpty("reliability", new("in no pair", "計算対象外")))
        .LabellingLowest("reliability", MostLabels) with
    {
        Hover = hasFacilities ? ["name", "reliability", "expected_isolated", "weight", "id"] : ["name", "reliability", "weight", "id"],
    };

    /// <summary>Null if the study has no areas.</summary>
    public static AreaResults? Of(Scenario scenario, IReadOnlyList<Estimate> pairs) =>
        AreaTotals.Of(scenario) is { } totals ? new(scenario, totals, pairs) : null;

    /// <summary>The table with a column <c>area</c> that names each, for people.</summary>
    public Table<int> Labelled() => Table.Text("area", new("Area", "地域名"), Totals.LabelOf);
}
