using RoadRel.Topology.Graphs;

namespace RoadRel.Traffic.Arcs;

/// <summary>
/// Arcs, indexed for route search. A zone that carries no through traffic is split into two vertices, one that arcs
/// leave and one that they enter, so that no search needs to know of zones.
/// </summary>
internal sealed class TrafficNetwork
{
    private readonly int[] arrivals;
    private readonly int[] firstLeaving;
    private readonly int[] leaving;
    private readonly int[][] arcsOfLinks;

    public TrafficNetwork(int nodeCount, int linkCount, IEnumerable<Arc> arcs, IEnumerable<int>? zones = null)
    {
        Arcs = [.. arcs];
        if (!Arcs.All(arc => arc is { FreeTime: >= 0, Charge: >= 0, Capacity: > 0, Alpha: >= 0, Beta: 0 or >= 1 }))
            throw new ArgumentException("Costs must be convex and never negative.", nameof(arcs));
        arrivals = [.. Enumerable.Range(0, nodeCount)];
        VertexCount = nodeCount;
        foreach (var zone in zones ?? [])
            arrivals[zone] = VertexCount++;

        Tails = [.. Arcs.Select(arc => arc.From)];
        Heads = [.. Arcs.Select(arc => arrivals[arc.To])];
        leaving = [.. Enumerable.Range(0, Arcs.Length).OrderBy(arc => Tails[arc])];
        firstLeaving = new int[VertexCount + 1];
        foreach (var tail in Tails)
            firstLeaving[tail + 1]++;
        for (var vertex = 0; vertex < VertexCount; vertex++)
            firstLeaving[vertex + 1] += firstLeaving[vertex];
        var byLink = Enumerable.Range(0, Arcs.Length).ToLookup(arc => Arcs[arc].Link);
        arcsOfLinks = [.. Enumerable.Range(0, linkCount).Select(link => byLink[link].ToArray())];
    }

    public Arc[] Arcs { get; }

    public int VertexCount { get; }

    public int LinkCount => arcsOfLinks.Length;

    /// <summary>The vertex that each arc leaves.</summary>
    public int[] Tails { get; }

    /// <summary>The vertex that each arc enters.</summary>
    public int[] Heads { get; }

    /// <summary>The vertex at which routes from elsewhere reach a node.</summary>
    public int ArrivalAt(int node) => arrivals[node];

    /// <summary>The vertex where a pair's routes end. A trip within one node goes nowhere.</summary>
    public int EndOf(Pair pair) => pair.Origin == pair.Destination ? pair.Origin : arrivals[pair.Destination];

    public ReadOnlySpan<int> Leaving(int vertex) => leaving.AsSpan(firstLeaving[vertex], firstLeaving[vertex + 1] - firstLeaving[vertex]);

    public ReadOnlySpan<int> ArcsOf(int link) => arcsOfLinks[link];
}
