using System.Text.Json.Nodes;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Reliability.Solving;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Run;

/// <summary>With facilities, a share of the demand is a number of people or places.</summary>
internal sealed class Isolation(Scenario scenario, Solution solution)
{
    public double Total { get; } = scenario.Pairs.Sum(pair => pair.Demand);

    public Phrase Unit { get; } = Meaning.Counted(scenario);

    /// <summary>The places that are in no pair: too far from a road, or from any facility even on a usual day.</summary>
    public IReadOnlyList<int> Apart { get; } =
        [.. Enumerable.Range(0, scenario.Places.Count).Except(scenario.Pairs.Select(pair => pair.Origin))];

    public double ApartWeight => Apart.Sum(place => scenario.Places[place].Weight);

    /// <summary>The places that can be cut off, by the number expected to be.</summary>
    public IReadOnlyList<int> PairsAtRisk { get; } = [.. Enumerable.Range(0, scenario.Pairs.Count)
        .Where(pair => solution.Pairs[pair].Value < 1 - 1e-12)
        .OrderByDescending(pair => scenario.Pairs[pair].Demand * (1 - solution.Pairs[pair].Value))];

    public double Expected => Total * (1 - solution.Network.Value);

    public Phrase Trust => solution.Network.Basis.Trust(Numerals.Number(Lower), Numerals.Number(Upper));

    public JsonObject Json => new()
    {
        ["value"] = Expected,
        ["lower"] = solution.Network.Basis == Basis.Heuristic ? null : Lower,
        ["upper"] = solution.Network.Basis == Basis.Heuristic ? null : Upper,
        ["basis"] = solution.Network.Basis.Name(),
    };

    private double Slack => Rounding.After(scenario.Pairs.Count + 2);

    public double Lower => Total * (1 - solution.Network.Upper) * (1 - Slack);

    public double Upper => Total * (1 - solution.Network.Lower) * (1 + Slack);

    /// <summary>Such as "1,200 people".</summary>
    public Phrase Of(double share) => Phrase.Verbatim($"{Numerals.Number(share * Total)} ") + Unit;
}
