using RoadRel.Analyses.Results;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Investment;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;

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
/// <param name="Upgrades">What could be bought.</param>
/// <param name="Objective">What the plan is to improve.</param>
/// <param name="Plans">What the search found.</param>
/// <param name="Gain">How much the objective improves.</param>
/// <param name="Before">The pairs' reliabilities without the plan.</param>
/// <param name="After">The same with it.</param>
internal sealed record InvestResults(
    Study Study, Upgrades Upgrades, Objective Objective, InvestmentPlans Plans, Gain Gain, Solution Before, Solution After)
{
    private static readonly Phrase Was = new("Reliability before", "投資前の信頼度");
    private static readonly Phrase Becomes = new("Reliability after", "投資後の信頼度");

    private readonly double[] improved = Upgrades.Reliabilities(Plans.Chosen.Shares);

    public double Spent => Upgrades.Spent(Plans.Chosen.Shares);

    /// <summary>The links that get better, the largest investment first.</summary>
    public IReadOnlyList<int> Funded { get; } = [.. Upgrades.Candidates.Where(link => Plans.Chosen.Shares[link] > 0)
        .OrderByDescending(link => Upgrades.Spent(Plans.Chosen.Shares, link))];

    /// <summary>The study with the plan carried out.</summary>
    public Study Improved =>
        Study with { Ratings = [.. Study.Ratings.Select((rating, link) => rating with { Reliability = improved[link] })] };

    /// <summary>The table of <c>plan.csv</c>: every link, those that are funded first.</summary>
    public Table Plan => PlanOf([.. Funded.Union(Enumerable.Range(0, improved.Length))]);

    public Table Pairs => StudyTables.Pairs(Study)
        .Probability("reliability_before", Was, pair => Before.Pairs[pair].Value)
        .Probability("reliability_after", Becomes, pair => After.Pairs[pair].Value);

    /// <summary>The table of <c>budgets.csv</c>.</summary>
    public Table Budgets => Table.Of(Plans.Curve)
        .Number("budget", new("Budget", "予算"), plan => plan.Budget)
        .Number("spent", new("Spent", "投資額"), plan => Upgrades.Spent(plan.Shares))
        .Integer("links", new("Links", "リンク数"), plan => plan.Shares.Count(share => share > 0))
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
            var (spent, budget, count) = (Numerals.Number(Spent), Numerals.Number(Plans.Chosen.Budget), Numerals.Count(Funded.Count));
            yield return new($"The plan spends {spent} of a budget of {budget}. Links improved: {count}.",
                $"予算 {budget} のうち {spent} を {count} リンクに投資します。");
            var (before, after) = (Show(Stated(Baseline)), Show(Stated(Plans.Chosen.Value)));
            var trust = Objective == Objective.Connected
                ? Estimate.Between(Gain.Lower, Gain.Upper, Gain.Basis).Trust(percent: true)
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
            yield return new(
                $"Funding links in order of importance per cost would gain {simple}.", $"費用あたりの重要度の順に投資した場合の改善量は {simple} です。");
        }
    }

    public Table PlanOf(IReadOnlyList<int> links) => Table.Of(links)
        .Text("id", new("Link", "リンクID"), link => Study.Network.Links[link].Id)
        .Number("investment", new("Investment", "投資額"), link => Upgrades.Spent(Plans.Chosen.Shares, link))
        .Probability("reliability_before", Was, link => Upgrades.Present[link])
        .Probability("reliability_after", Becomes, link => improved[link])
        .Text("name", new("Road", "路線名"), link => Study.Network.Links[link].Name)
        .Number("cost", new("Cost to make certain", "信頼度を 1 にする費用"), link => Upgrades.Costs[link]);

    /// <summary>A value of the search, for which more is always better, as users know it.</summary>
    public double Stated(double value) => Objective == Objective.TravelTime ? -value : value;

    public string Show(double stated) => Objective == Objective.Connected ? Numerals.Percent(stated) : Numerals.Number(stated);

    public string ShowGain(double gain) => Objective == Objective.Connected ? Numerals.Points(gain) : Numerals.Number(gain);
}
