using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Areas;

/// <summary>A small problem of areas, and the same with every trip listed, for brute force.</summary>
/// <param name="Problem">The areas and their pairs.</param>
/// <param name="Listed">A pair for every trip.</param>
/// <param name="Trips">For each listed pair, the number of its pair of areas and its share of that pair's trips.</param>
internal sealed record AreaCase(Problem Problem, TestNetwork Listed, (int Pair, double Share)[] Trips)
{
    /// <summary>Areas may share nodes. By the seed, the demand is a product over all pairs, or random among some of them.</summary>
    public static AreaCase Random(TestNetwork network, int seed, int mostAreas = 4, int mostPlaces = 3)
    {
        var random = new SplitMix((ulong)seed, 7);
        var graph = network.Graph;
        var areas = Enumerable.Range(0, 2 + random.Next(mostAreas - 1))
            .Select(_ => Enumerable.Range(0, 1 + random.Next(mostPlaces))
                .Select(_ => (Node: random.Next(graph.NodeCount), Weight: 1.0 + random.Next(9))).ToList())
            .ToList();
        var totals = areas.ConvertAll(area => area.Sum(place => place.Weight));
        var isProduct = seed % 3 > 0;
        var pairs = new List<Pair>();
        for (var from = 0; from < areas.Count; from++)
        {
            for (var to = graph.IsDirected || !isProduct ? 0 : from; to < areas.Count; to++)
            {
                if (from != to && (isProduct || pairs.Count == 0 || random.Next(2) == 0))
                    pairs.Add(new(from, to, isProduct ? totals[from] * totals[to] : pairs.Count == 0 ? 1 : random.Next(4)));
            }
        }

        var trips = pairs.SelectMany((pair, number) => areas[pair.Origin].SelectMany(_ => areas[pair.Destination], (from, to) =>
        {
            var share = from.Weight * to.Weight / (totals[pair.Origin] * totals[pair.Destination]);
            return (Pair: new Pair(from.Node, to.Node, share * pair.Demand), Part: (number, share));
        })).ToList();
        return new(
            new(graph, network.Reliabilities, [.. pairs], areas.ConvertAll(area => new WeightedNodes(area))),
            network with { Pairs = [.. trips.Select(trip => trip.Pair)] },
            [.. trips.Select(trip => trip.Part)]);
    }

    /// <summary>The figures of the pairs of areas, from those of the listed trips.</summary>
    public double[] Summed(IReadOnlyList<double> listed) =>
        [.. Trips.Zip(listed).GroupBy(trip => trip.First.Pair).Select(pair => pair.Sum(trip => trip.First.Share * trip.Second))];

    public BruteForce Truth()
    {
        var listed = BruteForce.Solve(Listed);
        return listed with { Pairs = Summed(listed.Pairs) };
    }
}
