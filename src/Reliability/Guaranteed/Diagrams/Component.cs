using RoadRel.Topology.Decomposition;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Guaranteed.Diagrams;

/// <summary>A node that pairs end on. Among one-way links, a node is one terminal as an origin and another as a destination.</summary>
internal readonly record struct Terminal(int Node, bool IsDestination);

/// <summary>A connected piece of a reduced network, numbered afresh, with the pairs that lie within it.</summary>
/// <param name="Graph">Its nodes and links.</param>
/// <param name="Odds">The odds of each link.</param>
/// <param name="Links">The number of each link in the reduced network.</param>
/// <param name="Terminals">The terminals, the one with most pairs last.</param>
/// <param name="Pairs">The pairs, between two different nodes, by index into <paramref name="Terminals"/>.</param>
/// <param name="PairNumbers">The number of each pair in the problem.</param>
internal sealed record Component(Graph Graph, Odds[] Odds, int[] Links, Terminal[] Terminals, Pair[] Pairs, int[] PairNumbers)
{
    /// <summary>The leaves of a tree over this piece: its links, then a loop for each terminal.</summary>
    public Link[] Leaves { get; } = [.. Graph.Links, .. Array.ConvertAll(Terminals, terminal => new Link(terminal.Node, terminal.Node))];

    /// <summary>The later terminal of each pair, in order. Terminals with more pairs come later, so these are few.</summary>
    public int[] Hubs { get; } = HubsOf(Terminals.Length, Pairs);

    public int LeafOf(int terminal) => Graph.LinkCount + terminal;

    /// <summary>The terminals in the order of their leaves.</summary>
    public int[] LeftToRight(BranchTree tree) => [.. tree.Leaves().Select(leaf => leaf - Graph.LinkCount).Where(terminal => terminal >= 0)];

    /// <summary>The pieces, smallest first. A pair that is in no piece is either on one node, or cannot be connected at all.</summary>
    public static List<Component> Split(ReducedNetwork network, Pair[] pairs)
    {
        var sets = new DisjointSets(network.Graph.NodeCount);
        foreach (var link in network.Graph.Links)
            sets.Union(link.From, link.To);
        var (links, numbers) = (new List<int>?[network.Graph.NodeCount], new List<int>?[network.Graph.NodeCount]);
        for (var link = 0; link < network.Graph.LinkCount; link++)
            (links[sets.Find(network.Graph.Links[link].From)] ??= []).Add(link);
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            if (network.PairOf(pairs[pair]) is var (from, to, _) && from != to && sets.Find(from) == sets.Find(to))
                (numbers[sets.Find(from)] ??= []).Add(pair);
        }

        return
        [
            .. Enumerable.Range(0, numbers.Length).Where(piece => numbers[piece] is not null)
                .Select(piece => Of(network, [.. links[piece]!], pairs, [.. numbers[piece]!]))
                .OrderBy(component => component.Graph.LinkCount),
        ];
    }

    /// <summary>The numbers of the pairs, sorted by a terminal that is chosen for each, and where each terminal's start.</summary>
    public (int[] Starts, int[] Numbers) PairsBy(Func<Pair, int> terminalOf)
    {
        var (starts, numbers) = (new int[Terminals.Length + 2], new int[Pairs.Length]);
        foreach (var pair in Pairs)
            starts[terminalOf(pair) + 2]++;
        for (var terminal = 2; terminal < starts.Length; terminal++)
            starts[terminal] += starts[terminal - 1];
        for (var pair = 0; pair < Pairs.Length; pair++)
            numbers[starts[terminalOf(Pairs[pair]) + 1]++] = pair;
        return (starts, numbers);
    }

    public static int HubOf(Pair pair) => Math.Max(pair.Origin, pair.Destination);

    public static int SpokeOf(Pair pair) => Math.Min(pair.Origin, pair.Destination);

    private static int[] HubsOf(int terminals, Pair[] pairs)
    {
        var isHub = new bool[terminals];
        foreach (var pair in pairs)
            isHub[HubOf(pair)] = true;
        return [.. Enumerable.Range(0, terminals).Where(terminal => isHub[terminal])];
    }

    private static Component Of(ReducedNetwork network, int[] linkNumbers, Pair[] allPairs, int[] pairNumbers)
    {
        var part = new Subgraph(network.Graph, linkNumbers, []);
        var (nodes, pairs) = (part.Graph.NodeCount, new Pair[pairNumbers.Length]);
        var (destinations, pairsAt) = (part.Graph.IsDirected ? nodes : 0, new int[2 * nodes]);
        for (var index = 0; index < pairs.Length; index++)
        {
            var (origin, destination, demand) = part.PairOf(network.PairOf(allPairs[pairNumbers[index]]));
            pairs[index] = new(origin, destinations + destination, demand);
            pairsAt[origin]++;
            pairsAt[destinations + destination]++;
        }

        int[] ends = [.. Enumerable.Range(0, pairsAt.Length).Where(end => pairsAt[end] > 0).OrderBy(end => pairsAt[end])];
        var terminalAt = new int[pairsAt.Length];
        for (var terminal = 0; terminal < ends.Length; terminal++)
            terminalAt[ends[terminal]] = terminal;
        foreach (ref var pair in pairs.AsSpan())
            pair = new(terminalAt[pair.Origin], terminalAt[pair.Destination], pair.Demand);
        var terminals = Array.ConvertAll(ends, end => new Terminal(end % nodes, end >= nodes));
        return new(part.Graph, part.Keep(network.Odds), linkNumbers, terminals, pairs, pairNumbers);
    }
}
