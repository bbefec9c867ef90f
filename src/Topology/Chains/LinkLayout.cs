using RoadRel.Topology.Roads;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Chains;

/// <summary>
/// The links of a segment graph in an order, with directions and ids, that depend on the shape of the roads alone: not on the
/// order, direction or cutting of the features, nor on the last digits of their coordinates. O(n log n).
/// </summary>
internal sealed class LinkLayout
{
    private readonly int[] junctionOfVertex;
    private readonly List<int> vertexOfJunction = [];

    /// <summary>Lays out the links. Each pinned vertex becomes a junction.</summary>
    public LinkLayout(SegmentGraph graph, IEnumerable<int> pinned)
    {
        Segments = graph;
        var chains = ChainTracer.Trace(Segments, pinned).Select(Oriented).ToArray();
        var keys = Array.ConvertAll(chains, chain => new SortKey(SpotOf(chain.From), SpotOf(chain.To), chain.PointAt(Segments, 0.5).Slant));
        Array.Sort(keys, chains);
        Chains = chains;

        // Numbered as they first appear, like the nodes of a link table: the links, written out and read back, give the same graph.
        junctionOfVertex = new int[Segments.Points.Length];
        Array.Fill(junctionOfVertex, -1);
        foreach (var chain in chains)
        {
            Number(chain.From);
            Number(chain.To);
        }
    }

    public SegmentGraph Segments { get; }

    /// <summary>One chain for each link.</summary>
    public IReadOnlyList<Chain> Chains { get; }

    public int JunctionAt(int vertex) => junctionOfVertex[vertex];

    /// <summary>Builds the network, asking for the name and the source features of each link.</summary>
    public RoadNetwork ToNetwork(Func<int, (string Name, IReadOnlyList<string> Features)> describe)
    {
        var (junctionIds, linkIds) = (new StableIds(), new StableIds());
        var junctions = new Junction[vertexOfJunction.Count];
        foreach (var vertex in vertexOfJunction.OrderBy(SpotOf))
            junctions[JunctionAt(vertex)] = new(junctionIds.ForJunction(SpotOf(vertex).Square), Segments.Points[vertex].ToCoordinate());

        return new(junctions, [.. Chains.Select((chain, link) =>
        {
            var (name, features) = describe(link);
            var id = linkIds.ForLink(SpotOf(chain.From).Square, SpotOf(chain.To).Square);
            return new RoadLink(
                id, name, JunctionAt(chain.From), JunctionAt(chain.To), IsOneWay(chain),
                chain.LengthKm(Segments), chain.Shape(Segments), features);
        })]);
    }

    private void Number(int vertex)
    {
        if (junctionOfVertex[vertex] >= 0)
            return;
        junctionOfVertex[vertex] = vertexOfJunction.Count;
        vertexOfJunction.Add(vertex);
    }

    private bool IsOneWay(Chain chain) => Segments.Graph.Links[chain.Segments[0]].OneWay;

    private Spot SpotOf(int vertex) => new(StableIds.SquareOf(Segments.Points[vertex]), Segments.Points[vertex].Slant);

    private Chain Oriented(Chain chain)
    {
        var backwards = chain.From == chain.To
            ? chain.PointAt(Segments, 0.25).Slant > chain.PointAt(Segments, 0.75).Slant
            : SpotOf(chain.From).CompareTo(SpotOf(chain.To)) > 0;
        if (!backwards || IsOneWay(chain))
            return chain;
        chain.Segments.AsSpan().Reverse();
        return new(chain.To, chain.From, chain.Segments);
    }

    private readonly record struct Spot(ulong Square, double Slant) : IComparable<Spot>
    {
        public int CompareTo(Spot other) => Square != other.Square ? Square.CompareTo(other.Square) : Slant.CompareTo(other.Slant);
    }

    private readonly record struct SortKey(Spot From, Spot To, double Middle) : IComparable<SortKey>
    {
        public int CompareTo(SortKey other) =>
            From != other.From ? From.CompareTo(other.From) : To != other.To ? To.CompareTo(other.To) : Middle.CompareTo(other.Middle);
    }
}
