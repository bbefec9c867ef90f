namespace RoadRel.Topology.Graphs;

/// <summary>An immutable multigraph with nodes and links numbered from 0. Loops and parallel links are allowed.</summary>
internal sealed class Graph
{
    private readonly Link[] links;
    private readonly int[] firstIncidence;
    private readonly Incidence[] incidences;

    public Graph(int nodeCount, IEnumerable<Link> links)
    {
        this.links = [.. links];
        NodeCount = nodeCount;
        firstIncidence = new int[nodeCount + 1];
        foreach (var link in this.links)
        {
            if ((uint)link.From >= (uint)nodeCount || (uint)link.To >= (uint)nodeCount)
                throw new ArgumentOutOfRangeException(nameof(links), link, "A link ends outside the graph.");
            if (link.IsLoop)
                continue;
            IsDirected |= link.OneWay;
            firstIncidence[link.From + 1]++;
            firstIncidence[link.To + 1]++;
        }

        for (var node = 0; node < nodeCount; node++)
            firstIncidence[node + 1] += firstIncidence[node];

        incidences = new Incidence[firstIncidence[nodeCount]];
        var next = firstIncidence[..nodeCount];
        for (var index = 0; index < this.links.Length; index++)
        {
            var (from, to, _, _) = this.links[index];
            if (from == to)
                continue;
            incidences[next[from]++] = new(index, to);
            incidences[next[to]++] = new(index, from);
        }
    }

    public int NodeCount { get; }

    public int LinkCount => links.Length;

    /// <summary>Whether any link but a loop is one-way.</summary>
    public bool IsDirected { get; }

    public ReadOnlySpan<Link> Links => links;

    /// <summary>The links at a node in link order, whichever way they may be driven. Loops lead nowhere and are left out.</summary>
    public ReadOnlySpan<Incidence> At(int node) => incidences.AsSpan(firstIncidence[node]..firstIncidence[node + 1]);
}
