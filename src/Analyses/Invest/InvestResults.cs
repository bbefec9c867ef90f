using RoadRel.Analyses.Results;
using RoadRel.Analyses.Run;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Investment;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Invest;

/// <summary>What a plan is to improve.</summary>
internal enum Objective
{
    /// <summary>The share of demand that stays connected.</summary>
    Connected,

    /// <summary>The trips that are made.</summary>
    Served,

    /// <summary>The time of all trips, with a penalty for each that is not made. Less is better.</summary>
    TravelTime,
}

/// <summary>An investment plan and what it does, as tables and in words.</summary>
/// <param name="Study">The network as it is.</param>
/// <param name="Purchases">What could be bought.</param>
/// <param name="Objective">What the plan is to improve.</param>
/// <param name="Plans">What the search found.</param>
/// <param name="Gain">How much the objective improves.</param>
/// <param name="Before">The pairs' reliabilities without the plan.</param>
/// <param name="After">The same with it.</param>
/// <param name="IsInKm">Whether costs are kilometres of road.</param>
internal sealed record InvestResults(
    Study Study, Purchases Purchases, Objective Objective, InvestmentPlans Plans, Gain Gain, Solution Before, Solution After,
    bool IsInKm)
{
    private static readonly Phrase Was = new("Reliability before", "投資前の信頼度");
    private static readonly Phrase Becomes = new("Reliability after", "投資後の信頼度");

    private readonly double[] improved = Purchases.Improved(Plans.Chosen.Shares);
    private readonly double[] spent = Purchases.ByLink(Plans.Chosen.Shares);
    private readonly double[] costs = Purchases.FullCosts();

    public Scenario Scenario => Study.Scenario;

    public Upgrades Upgrades => Purchases.Upgrades;

    public (Isolation Before, Isolation After)? Isolation { get; } =
        Study.Scenario.Demand.HasFacilities ? (new(Study.Scenario, Before), new(Study.Scenario, After)) : null;

    /// <summary>Null if the study has no areas.</summary>
    public (AreaResults Before, AreaResults After)? Areas { get; } = AreaResults.Of(Study.Scenario, Before.Pairs) is { } before
        ? (before, AreaResults.Of(Study.Scenario, After.Pairs)!)
        : null;

    /// <summary>The areas that gain, the greatest gain first: with facilities in people, and else in reliability.</summary>
    public IReadOnlyList<int> HelpedAreas => field ??= Areas is not var (before, after) ? [] :
    [
        .. after.Weakest.Where(area => AreaGain(area) > 1e-12)
            .OrderByDescending(area => before.Isolated[area] - after.Isolated[area] ?? AreaGain(area)),
    ];

    public double Spent => Upgrades.Spent(Plans.Chosen.Shares);

    /// <summary>The links that get better, the largest investment first.</summary>
    public IReadOnlyList<int> Funded => field ??= [.. Enumerable.Range(0, spent.Length)
        .Where(link => spent[link] > 0 || improved[link] > Scenario.ReliabilityOf(link) + 1e-12).OrderByDescending(link => spent[link])];

    /// <summary>The table of <c>links.csv</c>: the network with the plan carried out.</summary>
    public Table Links => StudyTables.RatedLinks(Scenario, link => improved[link]).WithDetails(Scenario);

    /// <summary>The table of <c>plan.csv</c>: every link, those that are funded first.</summary>
    public Table Plan => PlanOf([.. Funded.Union(Enumerable.Range(0, spent.Length))]);

    public Table Pairs => StudyTables.Pairs(Scenario)
        .Probability("reliability_before", Was, pair => Before.Pairs[pair].Value)
        .Probability("reliability_after", Becomes, pair => After.Pairs[pair].Value).WithNames(Scenario);

    /// <summary>The table of <c>budgets.csv</c>.</summary>
    public Table Budgets => Table.Of(Plans.Curve)
        .Number("budget", Money("Budget", "予算"), plan => plan.Budget)
        .Number("spent", Money("Spent", "投資額"), plan => Upgrades.Spent(plan.Shares))
        .Integer("links", Purchases.AreStretches ? new("Stretches", "区間数") : new("Links", "リンク数"),
            plan => plan.Shares.Count(share => share > 0))
        .Number("objective", ObjectiveName, plan => Stated(plan.Value), Show)
        .Number("gain", new("Gain", "改善量"), plan => plan.Value - Baseline, ShowGain);

    /// <summary>The objective without any plan, where more is better.</summary>
    public double Baseline => Plans.Baseline;

    public Phrase ObjectiveName => Objective switch
    {
        Objective.Connected => new("Network reliability", "ネットワーク信頼度"),
        Objective.Served => new("Expected trips served", "実現トリップ数の期待値"),
        _ => new("Expected total travel time", "総走行時間の期待値"),
    };

    public IEnumerable<Phrase> Findings
    {
        get
        {
            var (total, budget, count) = (Amount(Spent), Amount(Plans.Chosen.Budget), Numerals.Count(Funded.Count));
            yield return new($"The plan spends {total} of a budget of {budget}. Links improved: {count}.",
                $"予算 {budget} のうち {total} を {count} リンクに投資します。");
            if (Isolation is var (was, now) && (was.Of(1 - Before.Network.Value), now.Of(1 - After.Network.Value)) is var (many, few))
            {
                yield return new(
                    $"On average, {few.English} are cut off instead of {many.English}.", $"孤立の期待値は {many.Japanese}から {few.Japanese}になります。");
            }

            if (HelpedAreas.Count > 0)
                yield return HelpedMost();
            var (before, after) = (Show(Stated(Baseline)), Show(Stated(Plans.Chosen.Value)));
            var (least, most) = Numerals.Bounds(Estimate.Between(Gain.Lower, Gain.Upper, Gain.Basis), percent: true);
            var trust = Objective == Objective.Connected
                ? Gain.Basis.Trust(least.TrimEnd('%'), $"{most.TrimEnd('%')} pt")
                : Gain.Basis.Trust(Numerals.Number(Gain.Lower), Numerals.Number(Gain.Upper));
            yield return ObjectiveName + new Phrase(
                $" goes from {before} to {after}, a gain of {ShowGain(Gain.Value)} ({trust.English}).",
                $"は {before} から {after} になり、{ShowGain(Gain.Value)} 改善します（{trust.Japanese}）。");
            if (Objective != Objective.Connected)
            {
                (before, after) = (Numerals.Percent(Before.Network.Value), Numerals.Percent(After.Network.Value));
                yield return new($"Network reliability goes from {before} to {after}.", $"ネットワーク信頼度は {before} から {after} になります。");
            }

            var simple = ShowGain(Plans.ByImportance - Baseline);
            yield return Purchases.AreStretches || Scenario.Limit is not null
                ? new($"Funding each by its own gain per cost would gain {simple}.", $"単独での費用対効果の順に投資した場合の改善量は {simple} です。")
                : new($"Funding links in order of importance per cost would gain {simple}.", $"費用あたりの重要度の順に投資した場合の改善量は {simple} です。");
        }
    }

    public double? AreaGain(int area) => Areas?.After.Estimates[area]?.Value - Areas?.Before.Estimates[area]?.Value;

    public Table<int> PlanOf(IReadOnlyList<int> links) => Table.Of(links)
        .Text("id", new("Link", "リンクID"), link => Scenario.Network.Links[link].Id)
        .Number("investment", Money("Investment", "投資額"), link => spent[link])
        .Probability("reliability_before", Was, link => Scenario.ReliabilityOf(link))
        .Probability("reliability_after", Becomes, link => improved[link])
        .Text("name", new("Road", "路線名"), link => Scenario.Network.Links[link].Name)
        .Number("cost", Money("Cost to make certain", "信頼度を 1 にする費用"), link => costs[link]);

    /// <summary>A heading with the unit of the costs.</summary>
    public Phrase Money(string english, string japanese) =>
        IsInKm ? new($"{english} (km)", $"{japanese}（km）") : new($"{english} (cost units)", $"{japanese}（費用の単位）");

    public string Amount(double cost) => Numerals.Number(cost) + (IsInKm ? " km" : "");

    /// <summary>A value of the search, for which more is always better, as users know it.</summary>
    public double Stated(double value) => Objective == Objective.TravelTime ? -value : value;

    public string Show(double stated) => Objective == Objective.Connected ? Numerals.Percent(stated) : Numerals.Number(stated);

    public string ShowGain(double gain) => Objective == Objective.Connected ? Numerals.Points(gain) : Numerals.Number(gain);

    private Phrase HelpedMost()
    {
        var (before, after) = Areas!.Value;
        Phrase Gained(int area) => after.Totals.ArePeople && before.Isolated[area] - after.Isolated[area] is { } fewer
            ? new($"{Numerals.Number(fewer)} fewer cut off", $"孤立 {Numerals.Number(fewer)} 人減")
            : Phrase.Verbatim(Numerals.Points(AreaGain(area)!.Value));
        var leading = HelpedAreas.Take(3).Select(area => (Name: after.Totals.LabelOf(area), Gain: Gained(area))).ToList();
        return new(
            $"The areas that gain most: {string.Join(", ", leading.Select(area => $"{area.Name} ({area.Gain.English})"))}.",
            $"改善の大きい地域は、{string.Join("、", leading.Select(area => $"{area.Name}（{area.Gain.Japanese}）"))}です。");
    }
}
