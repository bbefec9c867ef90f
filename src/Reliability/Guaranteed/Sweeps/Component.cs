using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>A connected piece of a reduced network, numbered afresh, with the pairs that lie within it.</summary>
/// <param name="Graph">Its nodes and links.</param>
/// <param name="Odds">The odds of each link.</param>
/// <param name="Links">The number of each link in the reduced network.</param>
/// <param name="Terminals">The nodes that pairs end on, the one with most pairs last.</param>
/// <param name="Pairs">The pairs, between two different terminals, by index into <paramref name="Terminals"/>.</param>
/// <param name="PairNumbers">The number of each pair in the problem.</param>
internal sealed record Component(Graph Graph, Odds[] Odds, int[] Links, int[] Terminals, Pair[] Pairs, int[] PairNumbers)
{
    /// <summary>The leaves of a tree over this piece: its links, then a loop for each terminal.</summary>
    public Link[] Leaves { get; } = [.. Graph.Links, .. Terminals.Select(node => new Link(node, node))];

    public int LeafOf(int terminal) => Graph.LinkCount + terminal;

    /// <summary>The pieces, smallest first. A pair that is in no piece is either on one node, or cannot be connected at all.</summary>
    public static List<Component> Split(ReducedNetwork network, IEnumerable<Pair> originalPairs)
    {
        var sets = new DisjointSets(network.Graph.NodeCount);
        foreach (var link in network.Graph.Links)
            sets.Union(link.From, link.To);
        var links = Enumerable.Range(0, network.Graph.LinkCount).ToLookup(link => sets.Find(network.Graph.Links[link].From));
        var pairs = originalPairs.Select(network.PairOf).ToArray();
        return
        [
            .. Enumerable.Range(0, pairs.Length)
                .Where(pair => pairs[pair] is var (from, to, _) && from != to && sets.Find(from) == sets.Find(to))
                .GroupBy(pair => sets.Find(pairs[pair].Origin))
                .Select(group => Of(network, [.. links[group.Key]], pairs, [.. group]))
                .OrderBy(component => component.Graph.LinkCount),
        ];
    }

    private static Component Of(ReducedNetwork network, int[] linkNumbers, Pair[] allPairs, int[] pairNumbers)
    {
        var part = new Subgraph(network.Graph, linkNumbers, []);
        var pairs = Array.ConvertAll(pairNumbers, pair => part.PairOf(allPairs[pair]));
        var pairsAt = new int[part.Graph.NodeCount];
        foreach (var (origin, destination, _) in pairs)
        {
            pairsAt[origin]++;
            pairsAt[destination]++;
        }

        int[] terminals = [.. Enumerable.Range(0, pairsAt.Length).Where(node => pairsAt[node] > 0).OrderBy(node => pairsAt[node])];
        var terminalAt = new int[pairsAt.Length];
        for (var terminal = 0; terminal < terminals.Length; terminal++)
            terminalAt[terminals[terminal]] = terminal;
        pairs = Array.ConvertAll(pairs, pair => new Pair(terminalAt[pair.Origin], terminalAt[pair.Destination], pair.Demand));
        return new(part.Graph, part.Keep(network.Odds), linkNumbers, terminals, pairs, pairNumbers);
    }
}
