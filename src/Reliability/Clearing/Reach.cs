namespace RoadRel.Reliability.Clearing;

/// <summary>
/// The minutes between the facilities and each node, while sites are cleared one by one. Clearing a site, and taking that back, costs
/// time by the nodes that it brings nearer.
/// </summary>
internal sealed class Reach
{
    public const int NoSite = -1;

    // By node: its minutes, and the site whose clearing last lowered them.
    private readonly double[] minutes;
    private readonly int[] openers;

    // By gate, the sites that still block it.
    private readonly int[] blockers;
    private readonly List<Change> changes = [];
    private readonly List<int> cleared = [];
    private readonly List<int> served = [];
    private readonly PriorityQueue<int, double> queue = new();

    public Reach(GatedGraph graph, Gates gates)
    {
        Graph = graph;
        Gates = gates;
        minutes = new double[graph.NodeCount];
        openers = new int[graph.NodeCount];
        blockers = [.. gates.SitesOf.Select(sites => sites.Length)];
        Array.Fill(minutes, double.PositiveInfinity);
        Array.Fill(openers, NoSite);
        Lower(graph.Root, 0, NoSite);
        Spread(NoSite);
        changes.Clear();
        served.Clear();
    }

    public GatedGraph Graph { get; }

    public Gates Gates { get; }

    /// <summary>The nodes that clearing has brought within their limits, in order.</summary>
    public IReadOnlyList<int> Served => served;

    /// <summary>The arcs that have been looked at, as a measure of work.</summary>
    public long Steps { get; private set; }

    /// <summary>The present state, to come back to. The default mark is the state before any clearing.</summary>
    public Mark Now => new(changes.Count, cleared.Count, served.Count);

    public double MinutesTo(int node) => minutes[node];

    public bool Serves(int node) => minutes[node] <= Graph.LimitAt(node);

    public int OpenerOf(int node) => openers[node];

    public double[] AllMinutes() => [.. minutes];

    public void Clear(int site)
    {
        cleared.Add(site);
        foreach (var gate in Gates.OfSite[site])
        {
            if (--blockers[gate] > 0)
                continue;
            foreach (var arc in Graph.Behind(gate))
                Lower(arc.To, minutes[arc.From] + arc.Minutes, site);
        }

        Spread(site);
    }

    public void Restore(Mark mark)
    {
        for (var at = changes.Count - 1; at >= mark.Changes; at--)
        {
            minutes[changes[at].Node] = changes[at].Minutes;
            openers[changes[at].Node] = changes[at].Opener;
        }

        for (var at = mark.Cleared; at < cleared.Count; at++)
        {
            foreach (var gate in Gates.OfSite[cleared[at]])
                blockers[gate]++;
        }

        changes.RemoveRange(mark.Changes, changes.Count - mark.Changes);
        cleared.RemoveRange(mark.Cleared, cleared.Count - mark.Cleared);
        served.RemoveRange(mark.Served, served.Count - mark.Served);
    }

    public double WeightServedSince(Mark mark)
    {
        var weight = 0.0;
        for (var at = mark.Served; at < served.Count; at++)
            weight += Graph.Weights[served[at]];
        return weight;
    }

    /// <summary>Each time that a node came nearer, in order.</summary>
    public IEnumerable<Change> ChangesSince(Mark mark) => changes.Skip(mark.Changes);

    private void Lower(int node, double offered, int site)
    {
        Steps++;
        if (offered >= minutes[node] || offered > Graph.MostMinutes)
            return;
        if (!Serves(node) && offered <= Graph.LimitAt(node))
            served.Add(node);
        changes.Add(new(node, minutes[node], openers[node]));
        minutes[node] = offered;
        openers[node] = site;
        queue.Enqueue(node, offered);
    }

    private void Spread(int site)
    {
        while (queue.TryDequeue(out var node, out var queued))
        {
            if (queued > minutes[node])
                continue;
            foreach (var arc in Graph.From(node))
            {
                if (arc.Gate == GatedArc.NoGate || blockers[arc.Gate] == 0)
                    Lower(arc.To, queued + arc.Minutes, site);
            }
        }
    }

    /// <summary>How long the lists of changes, cleared sites and served nodes were.</summary>
    internal readonly record struct Mark(int Changes, int Cleared, int Served);

    /// <summary>A node, and what it had before.</summary>
    internal readonly record struct Change(int Node, double Minutes, int Opener);
}
