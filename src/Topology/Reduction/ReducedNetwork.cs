using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Reduction;

/// <summary>
/// A smaller network in which the terminals connect with the same probabilities: loops, dead ends and blocks that lie
/// between no terminals are gone, and chains and parallel links are merged. One-way links are honoured. O(n + m).
/// </summary>
internal sealed class ReducedNetwork
{
    private readonly int[] nodeOf;
    private readonly IReadOnlyList<SeriesParallel.Part> parts;

    // For each original link its part, or −1 if it was left out.
    private readonly int[] partOf;

    private ReducedNetwork(Graph graph, Odds[] odds, int[] nodeOf, IReadOnlyList<SeriesParallel.Part> parts, int[] partOf)
    {
        Graph = graph;
        Odds = odds;
        this.nodeOf = nodeOf;
        this.parts = parts;
        this.partOf = partOf;
    }

    public Graph Graph { get; }

    public Odds[] Odds { get; }

    /// <summary>No product of the odds of distinct links, sensitivities included, has met more roundings than this.</summary>
    public double Roundings => 4.0 * partOf.Length;

    /// <summary>Keeps what every link's importance needs: links that always or never work stay.</summary>
    public static ReducedNetwork Of(Graph graph, double[] reliabilities, IEnumerable<int> terminals) =>
        Reduce(graph, reliabilities, terminals, [.. Enumerable.Range(0, graph.NodeCount)]);

    /// <summary>The same, but with <see cref="SureCycles"/> contracted, so several terminals may become one node.</summary>
    public static ReducedNetwork WithoutSureCycles(Graph graph, double[] reliabilities, IEnumerable<int> terminals)
    {
        var sure = SureCycles.Of(graph, reliabilities);
        var contracted = graph.Links.ToArray().Select(link => link with { From = sure.Find(link.From), To = sure.Find(link.To) });
        return Reduce(
            new(graph.NodeCount, contracted), reliabilities, terminals, [.. Enumerable.Range(0, graph.NodeCount).Select(sure.Find)]);
    }

    /// <summary>
    /// Smaller still, for reliability alone: links that never work go, and two-way links that always do are contracted,
    /// so several terminals may become one node.
    /// </summary>
    public static ReducedNetwork Contracted(Graph graph, double[] reliabilities, IEnumerable<int> terminals)
    {
        var sure = new DisjointSets(graph.NodeCount);
        var links = graph.Links.ToArray();
        foreach (var (link, _) in links.Zip(reliabilities).Where(link => link.Second == 1 && !link.First.OneWay))
            sure.Union(link.From, link.To);
        var contracted = links.Select((link, index) =>
            link with { From = sure.Find(link.From), To = sure.Find(reliabilities[index] == 0 ? link.From : link.To) });
        return Reduce(
            new(graph.NodeCount, contracted), reliabilities, terminals, [.. Enumerable.Range(0, graph.NodeCount).Select(sure.Find)]);
    }

    /// <summary>The node that an original terminal became.</summary>
    public int NodeOf(int terminal) => nodeOf[terminal];

    public Pair PairOf(Pair pair) => pair with { Origin = nodeOf[pair.Origin], Destination = nodeOf[pair.Destination] };

    /// <summary>
    /// Carries importance, or its error, back to the original links by the chain rule. A link that was left out gets 0.
    /// Not meaningful after <see cref="Contracted"/>.
    /// </summary>
    public double[] Expand(IReadOnlyList<double> byReducedLink)
    {
        var images = Images(parts, Graph.LinkCount);
        return Array.ConvertAll(partOf, part => part < 0 ? 0 : images[part].Sensitivity * byReducedLink[images[part].Link]);
    }

    public MergerSteps Mergers() => new(parts, partOf);

    private static ReducedNetwork Reduce(Graph graph, double[] reliabilities, IEnumerable<int> terminals, int[] standIn)
    {
        var isTerminal = new bool[graph.NodeCount];
        foreach (var terminal in terminals)
            isTerminal[standIn[terminal]] = true;
        var useful = UsefulNodes.Of(graph, isTerminal);
        var merger = new SeriesParallel(graph.NodeCount);
        var partOf = graph.Links.ToArray()
            .Select((link, index) =>
                !link.IsLoop && useful[link.From] && useful[link.To] ? merger.Add(link, Reduction.Odds.Of(reliabilities[index])) : -1)
            .ToArray();
        merger.MergeChains(isTerminal);

        var left = merger.Parts.Where(part => part.MergedInto < 0).ToList();
        var stays = (bool[])isTerminal.Clone();
        foreach (var part in left)
            stays[part.Link.From] = stays[part.Link.To] = true;
        var nodeCount = 0;
        var number = Array.ConvertAll(stays, node => node ? nodeCount++ : -1);
        return new(
            new(nodeCount, left.Select(part => part.Link with { From = number[part.Link.From], To = number[part.Link.To] })),
            [.. left.Select(part => part.Odds)],
            Array.ConvertAll(standIn, node => number[node]),
            merger.Parts,
            partOf);
    }

    private static (int Link, double Sensitivity)[] Images(IReadOnlyList<SeriesParallel.Part> parts, int linkCount)
    {
        var images = new (int Link, double Sensitivity)[parts.Count];
        for (var part = parts.Count - 1; part >= 0; part--)
        {
            var (_, _, whole, sensitivity) = parts[part];
            images[part] = whole < 0 ? (--linkCount, 1) : (images[whole].Link, images[whole].Sensitivity * sensitivity);
        }

        return images;
    }
}
