namespace RoadRel.Topology.Graphs;

/// <summary>Some links of a graph as a graph of their own, with the nodes numbered afresh. Time is linear in its size.</summary>
internal sealed class Subgraph
{
    private readonly Dictionary<int, int> numbers = [];
    private readonly Func<int, int> merge;

    /// <param name="whole">The graph to take from.</param>
    /// <param name="links">The links to keep, which keep this order.</param>
    /// <param name="nodes">Nodes to keep even if no kept link touches them.</param>
    /// <param name="merge">Nodes for which this gives the same number become one.</param>
    public Subgraph(Graph whole, IEnumerable<int> links, IEnumerable<int> nodes, Func<int, int>? merge = null)
    {
        this.merge = merge ?? (node => node);
        Links = [.. links];
        foreach (var node in nodes)
            Number(node);
        var kept = Array.ConvertAll(Links, index => whole.Links[index]);
        kept = Array.ConvertAll(kept, link => link with { From = Number(link.From), To = Number(link.To) });
        Graph = new(numbers.Count, kept);
    }

    public Graph Graph { get; }

    /// <summary>The number that each link has in the whole graph.</summary>
    public int[] Links { get; }

    /// <summary>The number here of a node of the whole graph.</summary>
    public int NodeOf(int node) => numbers[merge(node)];

    public Pair PairOf(Pair pair) => pair with { Origin = NodeOf(pair.Origin), Destination = NodeOf(pair.Destination) };

    /// <summary>The values of the kept links, out of those of all links.</summary>
    public T[] Keep<T>(IReadOnlyList<T> values) => Array.ConvertAll(Links, link => values[link]);

    private int Number(int node)
    {
        numbers.TryAdd(merge(node), numbers.Count);
        return NodeOf(node);
    }
}
