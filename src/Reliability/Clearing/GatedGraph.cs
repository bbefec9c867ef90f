namespace RoadRel.Reliability.Clearing;

/// <summary>A step of a search that starts at the facilities. It can be taken once its gate is open.</summary>
internal readonly record struct GatedArc(int From, int To, int Gate = GatedArc.NoGate, double Minutes = 0)
{
    public const int NoGate = -1;
}

/// <summary>Which sites block which gates. A gate is open once all its sites are cleared.</summary>
internal sealed class Gates
{
    /// <param name="sitesOfGate">By gate; each site once.</param>
    /// <param name="siteCount">How many sites there are.</param>
    public Gates(IReadOnlyList<int[]> sitesOfGate, int siteCount)
    {
        SitesOf = sitesOfGate;
        OfSite = [.. Enumerable.Range(0, siteCount).Select(_ => new List<int>())];
        for (var gate = 0; gate < sitesOfGate.Count; gate++)
        {
            foreach (var site in sitesOfGate[gate])
                OfSite[site].Add(gate);
        }
    }

    public IReadOnlyList<int[]> SitesOf { get; }

    public List<int>[] OfSite { get; }

    public int[] SitesOn(GatedArc arc) => arc.Gate == GatedArc.NoGate ? [] : SitesOf[arc.Gate];
}

/// <summary>An immutable directed graph whose last node, the root, stands for all facilities.</summary>
internal sealed record GatedGraph
{
    private readonly GatedArc[] byNode;
    private readonly int[] firstOfNode;
    private readonly GatedArc[] byGate;
    private readonly int[] firstOfGate;

    public GatedGraph(int nodeCount, int gateCount, IReadOnlyList<GatedArc> arcs)
    {
        (byNode, firstOfNode) = Grouped(arcs, nodeCount, arc => arc.From);
        (byGate, firstOfGate) = Grouped([.. arcs.Where(arc => arc.Gate != GatedArc.NoGate)], gateCount, arc => arc.Gate);
        Weights = new double[nodeCount];
    }

    public int NodeCount => firstOfNode.Length - 1;

    public int GateCount => firstOfGate.Length - 1;

    public int Root => NodeCount - 1;

    public IReadOnlyList<GatedArc> Arcs => byNode;

    /// <summary>By node, the weight that waits there.</summary>
    public double[] Weights { get; init; }

    /// <summary>By node, the minutes within which it must be reached; null if any route will do.</summary>
    public double[]? Limits { get; init; }

    /// <summary>No search goes farther than this.</summary>
    public double MostMinutes { get; init; } = double.MaxValue;

    public ReadOnlySpan<GatedArc> From(int node) => byNode.AsSpan(firstOfNode[node]..firstOfNode[node + 1]);

    public ReadOnlySpan<GatedArc> Behind(int gate) => byGate.AsSpan(firstOfGate[gate]..firstOfGate[gate + 1]);

    public double LimitAt(int node) => Limits?[node] ?? double.MaxValue;

    /// <summary>The same nodes, with other arcs.</summary>
    public GatedGraph WithArcs(IReadOnlyList<GatedArc> arcs) =>
        new(NodeCount, GateCount, arcs) { Weights = Weights, Limits = Limits, MostMinutes = MostMinutes };

    private static (GatedArc[] Arcs, int[] First) Grouped(IReadOnlyList<GatedArc> arcs, int groups, Func<GatedArc, int> groupOf)
    {
        var first = new int[groups + 1];
        foreach (var arc in arcs)
            first[groupOf(arc) + 1]++;
        for (var group = 0; group < groups; group++)
            first[group + 1] += first[group];
        var next = first[..groups];
        var grouped = new GatedArc[arcs.Count];
        foreach (var arc in arcs)
            grouped[next[groupOf(arc)]++] = arc;
        return (grouped, first);
    }
}
