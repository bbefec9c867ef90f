using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Guaranteed.Diagrams;

/// <summary>
/// A connected piece of a reduced network, with the parts of areas that lie in it. Such a part is an <em>end</em>. Among one-way links
/// it is one end as an origin, and another as a destination. An end has a terminal at each of its nodes.
/// </summary>
/// <param name="Network">The links and the terminals, without pairs.</param>
/// <param name="Ends">Each end, with the number of its area in place of a node.</param>
/// <param name="EndOf">The end of each terminal.</param>
/// <param name="Shares">Each terminal's share of its end.</param>
/// <param name="Pairs">Pairs of ends, each with the demand that lies within this piece.</param>
/// <param name="Parts">For each of them, its number in the problem, and the share of that pair's trips that lie within this piece.</param>
internal sealed record AreaComponent(
    Component Network, Terminal[] Ends, int[] EndOf, double[] Shares, Pair[] Pairs, (int Number, double Share)[] Parts)
{
    /// <summary>The pieces, smallest first. One that is a single node has no links, and connects all its trips.</summary>
    public static List<AreaComponent> Split(ReducedNetwork network, Problem problem)
    {
        var sets = new DisjointSets(network.Graph.NodeCount);
        foreach (var link in network.Graph.Links)
            sets.Union(link.From, link.To);
        var links = Enumerable.Range(0, network.Graph.LinkCount).ToLookup(link => sets.Find(network.Graph.Links[link].From));

        // By area, and then by piece.
        var parts = problem.Pairs.SelectMany(pair => new[] { pair.Origin, pair.Destination }).Distinct().ToDictionary(
            area => area,
            area => problem.Areas![area].Nodes.Select(network.NodeOf).Zip(problem.Areas[area].Shares)
                .GroupBy(node => sets.Find(node.First))
                .ToDictionary(piece => piece.Key, piece => new AreaPart(new(piece), piece.Sum(node => node.Second))));
        var numbers = new SortedDictionary<int, List<int>>();
        foreach (var (number, pair) in problem.Pairs.Index())
        {
            foreach (var piece in parts[pair.Origin].Keys.Where(parts[pair.Destination].ContainsKey))
            {
                if (!numbers.TryGetValue(piece, out var known))
                    numbers[piece] = known = [];
                known.Add(number);
            }
        }

        return
        [
            .. numbers.Select(piece => Of(network, [.. links[piece.Key]], problem.Pairs, piece.Value, area => parts[area][piece.Key]))
                .OrderBy(component => component.Network.Graph.LinkCount),
        ];
    }

    /// <summary>The most roundings that a product of two terminals' shares and their pair's share has met.</summary>
    public static double Roundings(Problem problem) => (8 * problem.Areas!.Max(area => area.Roundings)) + 16;

    private static AreaComponent Of(ReducedNetwork network, int[] links, Pair[] allPairs, List<int> numbers, Func<int, AreaPart> partOf)
    {
        var piece = new Subgraph(network.Graph, links, partOf(allPairs[numbers[0]].Origin).Nodes.Nodes);
        var ends = new OrderedDictionary<Terminal, int>();
        var pairs = new Pair[numbers.Count];
        var parts = new (int, double)[numbers.Count];
        foreach (var (index, number) in numbers.Index())
        {
            var (origin, destination, demand) = allPairs[number];
            var share = partOf(origin).Share * partOf(destination).Share;
            pairs[index] = new(EndOf(new(origin, false)), EndOf(new(destination, piece.Graph.IsDirected)), demand * share);
            parts[index] = (number, share);
        }

        var terminals = new List<Terminal>();
        var endOf = new List<int>();
        var shares = new List<double>();
        foreach (var ((area, isDestination), end) in ends)
        {
            var nodes = partOf(area).Nodes;
            terminals.AddRange(nodes.Nodes.Select(node => new Terminal(piece.NodeOf(node), isDestination)));
            endOf.AddRange(nodes.Nodes.Select(_ => end));
            shares.AddRange(nodes.Shares);
        }

        var own = new Component(piece.Graph, piece.Keep(network.Odds), links, [.. terminals], [], []);
        return new(own, [.. ends.Keys], [.. endOf], [.. shares], pairs, parts);

        int EndOf(Terminal end)
        {
            ends.TryAdd(end, ends.Count);
            return ends[end];
        }
    }

    private sealed record AreaPart(WeightedNodes Nodes, double Share);
}
