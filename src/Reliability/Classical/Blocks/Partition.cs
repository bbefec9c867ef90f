using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Reliability.Classical.Blocks;

/// <summary>The nodes of a network in blocks, each connected by its own links. Borders run across links.</summary>
internal sealed class Partition
{
    public const int NoArea = -1;

    private readonly Graph graph;
    private readonly ILookup<int, int> links;

    /// <summary>
    /// An area's block is its largest connected piece. Every other node joins the nearest block by road, and a part of
    /// the network that reaches no block is a block by itself. O(m log m).
    /// </summary>
    /// <param name="graph">The network.</param>
    /// <param name="areas">For each node, the number of its area, or <see cref="NoArea"/>.</param>
    public Partition(Graph graph, int[] areas)
    {
        this.graph = graph;
        var cores = Pieces(graph, areas).Where(piece => areas[piece[0]] != NoArea).DistinctBy(piece => areas[piece[0]]);
        var nearest = new ShortestForest(graph, cores.SelectMany(piece => piece));
        int[] grown = [.. Enumerable.Range(0, graph.NodeCount).Select(node => nearest.RootOf(node) is { } root ? areas[root] : NoArea)];
        Nodes = [.. Pieces(graph, grown).OrderBy(piece => (uint)grown[piece[0]])];
        Areas = Array.ConvertAll(Nodes, piece => grown[piece[0]]);
        BlockOf = new int[graph.NodeCount];
        foreach (var (block, nodes) in Nodes.Index())
            Array.ForEach(nodes, node => BlockOf[node] = block);
        links = Enumerable.Range(0, graph.LinkCount)
            .SelectMany(link => new[] { BlocksOf(link).Low, BlocksOf(link).High }.Distinct().Select(block => (block, link)))
            .ToLookup(entry => entry.block, entry => entry.link);
    }

    public int[] BlockOf { get; }

    /// <summary>The nodes of each block.</summary>
    public int[][] Nodes { get; }

    /// <summary>The area that each block grew from, or <see cref="NoArea"/>.</summary>
    public int[] Areas { get; }

    /// <summary>Halves the largest block across its longest axis until there are so many; by default √m / 2.</summary>
    public static Partition Automatic(Graph graph, int? count = null)
    {
        var blocks = Pieces(graph, new int[graph.NodeCount]).ToList();
        var wanted = blocks.Count - 1 + (count ?? Math.Max(2, (int)(Math.Sqrt(graph.LinkCount) / 2)));
        while (blocks.Count < wanted && blocks.MaxBy(block => block.Length) is { Length: > 1 } largest)
        {
            var (fromOne, fromOther) = FromEnds(graph, largest);
            int[] along = [.. largest.OrderBy(node => fromOne[node] - fromOther[node])];
            blocks[blocks.IndexOf(largest)] = along[..(along.Length / 2)];
            blocks.Add(along[(along.Length / 2)..]);
        }

        var areas = new int[graph.NodeCount];
        foreach (var (area, nodes) in blocks.Index())
            Array.ForEach(nodes, node => areas[node] = area);
        return new(graph, areas);
    }

    /// <summary>The blocks at the ends of a link, which are the same unless it crosses a border.</summary>
    public (int Low, int High) BlocksOf(int link)
    {
        var (from, to) = (BlockOf[graph.Links[link].From], BlockOf[graph.Links[link].To]);
        return (Math.Min(from, to), Math.Max(from, to));
    }

    /// <summary>The links with at least one end in a block.</summary>
    public IEnumerable<int> LinksAt(int block) => links[block];

    /// <summary>The links with both ends among one or two blocks.</summary>
    public IEnumerable<int> LinksWithin(params int[] blocks) => blocks.SelectMany(LinksAt).Distinct()
        .Where(link => blocks.Contains(BlocksOf(link).Low) && blocks.Contains(BlocksOf(link).High));

    /// <summary>The busiest junction in the middle quarter of a block.</summary>
    public int CentreOf(int block)
    {
        var (fromOne, fromOther) = FromEnds(graph, Nodes[block]);
        return Nodes[block].OrderBy(node => Math.Max(fromOne[node], fromOther[node])).Take((Nodes[block].Length + 3) / 4)
            .MaxBy(node => graph.At(node).Length);
    }

    // Distances from two of the nodes that lie far apart.
    private static (double[], double[]) FromEnds(Graph graph, int[] nodes)
    {
        double[] FromFarthest(double[] distances) => new ShortestForest(graph, [nodes.MaxBy(node => distances[node])]).Distances;
        var fromOne = FromFarthest(new ShortestForest(graph, [nodes[0]]).Distances);
        return (fromOne, FromFarthest(fromOne));
    }

    // The connected pieces of nodes with the same label, the largest first.
    private static IEnumerable<int[]> Pieces(Graph graph, int[] labels)
    {
        var alike = new Components(graph, link => labels[graph.Links[link].From] == labels[graph.Links[link].To]);
        return Enumerable.Range(0, graph.NodeCount).GroupBy(alike.Of).Select(piece => piece.ToArray())
            .OrderByDescending(piece => piece.Length);
    }
}
