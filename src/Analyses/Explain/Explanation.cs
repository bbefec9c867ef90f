using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Classical.BooleanBounds;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Paths;

namespace RoadRel.Analyses.Explain;

/// <summary>Ranked paths or cuts, as links of the study, and whether there are no others.</summary>
internal sealed record Ranking(IReadOnlyList<LinkSet> Sets, bool IsComplete);

/// <summary>What is known of a study's only pair, and its tables.</summary>
/// <param name="Study">With that pair.</param>
/// <param name="Posed">Its scenario as the solver saw it.</param>
/// <param name="Answer">The solution by the method that was asked for.</param>
/// <param name="Methods">The solution by each method, under its name.</param>
/// <param name="Paths">The routes.</param>
/// <param name="Cuts">The sets of closures.</param>
/// <param name="Curves">What the first k of each give.</param>
internal sealed record Explanation(
    Study Study, PosedScenario Posed, Solution Answer, IReadOnlyList<Solution> Methods, Ranking Paths, Ranking Cuts,
    IReadOnlyList<Convergence> Curves)
{
    private readonly SetWords words = new(Study.Scenario);

    public Scenario Scenario => Study.Scenario;

    public Place Origin => Scenario.Places[Scenario.Pairs[0].Origin];

    /// <summary>Null for any facility.</summary>
    public Place? Destination => Scenario.Demand.DestinationOf(0);

    public Estimate Reliability => Answer.Pairs[0];

    public Phrase Title => Destination is null
        ? new($"From {Origin.Label()} to any facility", $"{Origin.Label()} からいずれかの施設まで")
        : new($"From {Origin.Label()} to {Destination.Label()}", $"{Origin.Label()} から {Destination.Label()} まで");

    public Table<int> PathTable(Language language) => SetTable(Paths, new("Chance that it is open", "通行できる確率"))
        .Number("length_km", new("Length (km)", "延長（km）"), LengthKm)
        .Text("roads", new("Roads", "経由する道路"), In(words.Routes(Paths), language));

    public Table<int> CutTable(Language language) => SetTable(Cuts, new("Chance that all close", "すべて不通になる確率"))
        .Integer("size", new("Links", "リンク数"), rank => Cuts.Sets[rank].Links.Length)
        .Text("roads", new("Roads", "不通になる道路"), In(words.Cuts(Cuts), language));

    public Table<Solution> MethodTable => Table.Of(Methods)
        .Text("method", new("Method", "計算手法"), solution => solution.Method).Estimates(solution => solution.Pairs[0]);

    public Table CurveTable => Table.Of(Curves)
        .Integer("count", new("Paths and cuts", "パスとカットの数"), point => point.Count)
        .Probability("by_paths", new("From the paths, as if they shared no link", "パスによる値（リンクの重複を無視）"), point => point.ByPaths)
        .Probability("by_cuts", new("From the cuts, as if they shared no link", "カットによる値（リンクの重複を無視）"), point => point.ByCuts)
        .Probability("lower", new("Lower bound", "下限"), point => point.Lower)
        .Probability("upper", new("Upper bound", "上限"), point => point.Upper);

    /// <summary>The result in plain words.</summary>
    public IEnumerable<Phrase> Findings()
    {
        if (Paths.Sets is not [var route, ..])
        {
            return Scenario.Limit?.Words is { } limit
                ? [new($"No open road leads from one to the other {limit.English}.", $"{limit.Japanese}で着ける、通行できる道路がありません。")]
                : [new("No open road leads from one to the other.", "2 地点を結ぶ、通行できる道路がありません。")];
        }

        if (route.Links.Length == 0)
            return [new("Both join the roads at the same junction.", "2 地点は同じ交差点で道路に接続しています。")];
        var (roads, open) = (words.Route(route.Links, route.Links), Numerals.Percent(route.Probability));
        Phrase first = new(
            $"The first route is open with a chance of {open}: {roads.English}.", $"1 番目の経路（{roads.Japanese}）が通行できる確率は {open} です。");
        if (Cuts.Sets is not [var cut, ..])
        {
            return Cuts.IsComplete
                ? [first, new("Roads that never fail join them, so nothing cuts them off.", "信頼度 1 の道路だけで結ばれているため、途絶しません。")]
                : [first];
        }

        var (closures, closed) = (words.Cuts(Cuts)[0], Numerals.Percent(cut.Probability));
        return [first, new(
            $"The first cut parts them with a chance of {closed}: {closures.English}.",
            $"1 番目のカット（{closures.Japanese}）で途絶する確率は {closed} です。")];
    }

    private static Func<int, string> In(Phrase[] texts, Language language) => rank => texts[rank].In(language);

    private double? LengthKm(int rank) =>
        Paths.Sets[rank].Links.Aggregate((double?)0, (sum, link) => sum + Scenario.Network.Links[link].LengthKm);

    private Table<int> SetTable(Ranking ranking, Phrase chance) => Table.Numbered(ranking.Sets.Count)
        .Integer("rank", new("Rank", "順位"), rank => rank + 1)
        .Probability("probability", chance, rank => ranking.Sets[rank].Probability)
        .Text("links", new("Link ids", "リンクID"), rank =>
            string.Join(' ', ranking.Sets[rank].Links.Select(link => Scenario.Network.Links[link].Id)));
}
