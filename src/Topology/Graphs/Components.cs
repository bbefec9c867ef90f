using QuikGraph.Collections;

namespace RoadRel.Topology.Graphs;

/// <summary>The connected parts of a network, whichever way its links may be driven. Nearly O(m).</summary>
internal sealed class Components
{
    private readonly int[] partOf;
    private readonly int[] sizes;
    private readonly int largest;

    /// <param name="graph">The network.</param>
    /// <param name="joins">Whether a link, by its number, holds its ends together; by default all do.</param>
    public Components(Graph graph, Func<int, bool>? joins = null)
    {
        var sets = new ForestDisjointSet<int>(graph.NodeCount);
        for (var node = 0; node < graph.NodeCount; node++)
            sets.MakeSet(node);
        var links = Enumerable.Range(0, graph.LinkCount).Where(joins ?? (_ => true)).Select(link => graph.Links[link]);
        foreach (var link in links)
            sets.Union(link.From, link.To);

        (partOf, sizes) = ([.. Enumerable.Range(0, graph.NodeCount).Select(sets.FindSet)], new int[graph.NodeCount]);
        var lengths = new double[graph.NodeCount];
        Array.ForEach(partOf, part => sizes[part]++);
        foreach (var link in links)
            lengths[partOf[link.From]] += link.Length;
        largest = partOf.DefaultIfEmpty().MaxBy(lengths.ElementAtOrDefault);
    }

    /// <summary>One node of this node's part, the same for them all.</summary>
    public int Of(int node) => partOf[node];

    /// <summary>How many nodes this node's part has.</summary>
    public int SizeOf(int node) => sizes[partOf[node]];

    /// <summary>Whether a node is in the part with the greatest length.</summary>
    public bool IsInLargest(int node) => partOf[node] == largest;
}
