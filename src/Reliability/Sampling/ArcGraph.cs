using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>A link in a direction in which it may be driven.</summary>
internal readonly record struct Arc(int From, int To, int Link);

/// <summary>
/// The arcs of a graph, grouped by the node that they leave. Nodes are renumbered breadth first, so that one sweep in
/// order of number carries a flood most of its way; those that no road joins to a place are left out.
/// </summary>
internal sealed class ArcGraph
{
    private readonly int[] numbers;

    private ArcGraph(int[] numbers, int nodeCount, IEnumerable<Arc> arcs)
    {
        (this.numbers, NodeCount) = (numbers, nodeCount);
        Arcs = [.. arcs.OrderBy(arc => arc.From)];
        FirstArc = new int[nodeCount + 1];
        foreach (var arc in Arcs)
            FirstArc[arc.From + 1]++;
        for (var node = 0; node < nodeCount; node++)
            FirstArc[node + 1] += FirstArc[node];
    }

    public int NodeCount { get; }

    public Arc[] Arcs { get; }

    /// <summary>Where each node's arcs start, and where the last one's end.</summary>
    public int[] FirstArc { get; }

    public static ArcGraph Of(Graph graph, IEnumerable<int> places)
    {
        var numbers = new int[graph.NodeCount];
        Array.Fill(numbers, -1);
        var order = new List<int>();
        var next = 0;
        foreach (var place in places)
        {
            for (Number(place); next < order.Count; next++)
            {
                foreach (var incidence in graph.At(order[next]))
                    Number(incidence.Neighbour);
            }
        }

        return new(numbers, order.Count, order.SelectMany(node => graph.At(node).ToArray()
            .Where(incidence => graph.Links[incidence.Link].Leaves(node))
            .Select(incidence => new Arc(numbers[node], numbers[incidence.Neighbour], incidence.Link))));

        void Number(int node)
        {
            if (numbers[node] >= 0)
                return;
            numbers[node] = order.Count;
            order.Add(node);
        }
    }

    /// <summary>The number here of a node of the original graph.</summary>
    public int NumberOf(int node) => numbers[node];

    public ReadOnlySpan<Arc> From(int node) => Arcs.AsSpan(FirstArc[node], FirstArc[node + 1] - FirstArc[node]);

    public ArcGraph Reversed() => new(numbers, NodeCount, Arcs.Select(arc => new Arc(arc.To, arc.From, arc.Link)));
}
