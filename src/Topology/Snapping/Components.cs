using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Snapping;

/// <summary>Tells the largest connected part of a network, by length, from its fragments. Nearly O(m).</summary>
internal sealed class Components
{
    private readonly DisjointSets sets;
    private readonly double[] lengthOfSet;
    private readonly int largest;

    public Components(Graph graph)
    {
        (sets, lengthOfSet) = (new(graph.NodeCount), new double[graph.NodeCount]);
        foreach (var link in graph.Links)
            sets.Union(link.From, link.To);
        foreach (var link in graph.Links)
            lengthOfSet[sets.Find(link.From)] += link.Length;
        largest = Enumerable.Range(0, graph.NodeCount).Select(sets.Find).MaxBy(set => lengthOfSet[set]);
    }

    public bool IsInLargest(int node) => sets.Find(node) == largest;
}
