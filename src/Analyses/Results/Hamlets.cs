using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Graphs;

namespace RoadRel.Analyses.Results;

/// <summary>Places that are cut off together.</summary>
/// <param name="Places">Their numbers, the heaviest first.</param>
/// <param name="Weight">That of all of them.</param>
/// <param name="Expected">The weight that is expected to be cut off.</param>
/// <param name="Chance">That of being cut off.</param>
internal sealed record HamletRisk(IReadOnlyList<int> Places, double Weight, double Expected, double Chance);

/// <summary>
/// Joins the nameless places of one area, such as population cells, that the same closures cut off: those between which no road can
/// fail. A place with a name stays by itself.
/// </summary>
internal static class Hamlets
{
    /// <summary>The hamlets of a study with facilities that can be cut off, those first where most are expected to be.</summary>
    public static List<HamletRisk> AtRisk(Scenario scenario, IReadOnlyList<Estimate> pairs)
    {
        var graph = scenario.Network.Graph;
        var together = new DisjointSets(graph.NodeCount);
        for (var link = 0; link < graph.LinkCount; link++)
        {
            if (scenario.ReliabilityOf(link) == 1)
                together.Union(graph.Links[link].From, graph.Links[link].To);
        }

        // Within a limit, or among one-way roads, neighbours may fare differently all the same.
        var mayDiffer = scenario.Limit is not null || graph.IsDirected;
        (Area?, int Named, int Part, double Chance) KeyOf(int pair) => scenario.Demand.OriginOf(pair) is { Name: "" } place
            ? (place.Area, -1, together.Find(place.Junction!.Value), mayDiffer ? Math.Round(pairs[pair].Value, 2) : 0)
            : (null, pair, 0, 0);

        return
        [
            .. Enumerable.Range(0, pairs.Count).Where(pair => pairs[pair].Value < 1 - 1e-12)
                .OrderByDescending(pair => scenario.Pairs[pair].Demand).GroupBy(KeyOf)
                .Select(group => Of(scenario, [.. group], pairs)).OrderByDescending(hamlet => hamlet.Expected),
        ];
    }

    private static HamletRisk Of(Scenario scenario, List<int> own, IReadOnlyList<Estimate> pairs)
    {
        var weight = own.Sum(pair => scenario.Pairs[pair].Demand);
        var expected = own.Sum(pair => scenario.Pairs[pair].Demand * (1 - pairs[pair].Value));
        var chance = own.Count > 1 && weight > 0 ? expected / weight : 1 - pairs[own[0]].Value;
        return new(own.ConvertAll(pair => scenario.Pairs[pair].Origin), weight, expected, chance);
    }
}
