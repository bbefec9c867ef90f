using NetTopologySuite.Geometries;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Roads;

/// <summary>Collects links that name their nodes, as those of a table or a TNTP file do, and places them by <c>--nodes</c>.</summary>
internal sealed class NumberedRoads
{
    private readonly InputReader reader;
    private readonly List<Site> nodes;
    private readonly IdIndex nodeIds;
    private readonly Dictionary<string, int> junctionOf = [];
    private readonly Dictionary<string, int> junctionOfKey = [];
    private readonly HashSet<string> ambiguous = [];
    private readonly List<Junction> junctions = [];

    public NumberedRoads(InputReader reader, string? nodesPath, CoordinateSystem? statedSystem = null)
    {
        this.reader = reader;
        nodes = new SiteFile(reader, Input.Nodes, new()) { StatedSystem = statedSystem }.Read(nodesPath);
        nodeIds = new(nodes.Select(node => node.Id));
    }

    public List<RoadLink> Links { get; } = [];

    /// <summary>The index of a junction, which is added if it is new. 01 and 1 are one, unless one column has both.</summary>
    public int Junction(string id)
    {
        if (junctionOf.TryGetValue(id, out var known))
            return known;
        if (junctionOfKey.TryGetValue(Ids.Key(id), out var alike) && !ambiguous.Contains(Ids.Key(id))
            && nodeIds.Find(id) == nodeIds.Find(junctions[alike].Id))
        {
            reader.Remark(new(
                $"{reader.NamesOf(Input.Roads)}: node ids that differ only in leading zeros were taken as one node.",
                $"{reader.NamesOf(Input.Roads)}: 先頭の 0 だけが異なるノード番号は、同じノードとして扱いました。"));
            return junctionOf[id] = alike;
        }

        junctionOfKey.TryAdd(Ids.Key(id), junctions.Count);
        junctions.Add(new(id, NodeOf(id)?.Position?.ToCoordinate()));
        return junctionOf[id] = junctions.Count - 1;
    }

    /// <summary>Looks over the node ids of one column.</summary>
    public void Survey(IEnumerable<string?> ids) =>
        ambiguous.UnionWith(ids.OfType<string>().Distinct().CountBy(Ids.Key).Where(key => key.Value > 1).Select(key => key.Key));

    public double? StraightKm(string? from, string? to) =>
        (NodeOf(from)?.Position, NodeOf(to)?.Position) is ({ } start, { } end) ? Ellipsoid.Metres(start, end) / 1000 : null;

    /// <summary>The junctions that the nodes mark as the centroids of zones.</summary>
    public HashSet<int> Centroids() =>
        [.. Enumerable.Range(0, junctions.Count).Where(junction => NodeOf(junctions[junction].Id)?.IsCentroid == true)];

    /// <summary>A place for each zone that the nodes name: at its centroid, or else at its first node.</summary>
    public List<Place> ZonePlaces() =>
    [
        .. junctions.Index().Select(junction => (junction.Index, Node: NodeOf(junction.Item.Id)))
        .Where(junction => junction.Node?.Zone is not null)
            .GroupBy(junction => junction.Node!.Zone!,
                (zone, members) => members.MinBy(member => !member.Node!.IsCentroid) is var (index, node)
                ? (node! with { Id = zone }).At(index, null)
                : null).OfType<Place>(),
    ];

    /// <summary>The straight line between two junctions, if both have a position.</summary>
    public LineString? Shape(int from, int to) =>
        (junctions[from].Position, junctions[to].Position) is ({ } start, { } end) ? new([start, end]) : null;

    /// <summary>A link's own shape, turned to run from its first junction. A junction without a position gets that of its end.</summary>
    public LineString Shape(int from, int to, LonLat[] points)
    {
        double Metres(int junction, LonLat end) => junctions[junction].Position is { } at ? Ellipsoid.Metres(LonLat.Of(at), end) : 0;

        var line = Array.ConvertAll(points, point => point.ToCoordinate());
        if (Metres(from, points[^1]) + Metres(to, points[0]) < Metres(from, points[0]) + Metres(to, points[^1]))
            Array.Reverse(line);
        junctions[from] = junctions[from] with { Position = junctions[from].Position ?? line[0] };
        junctions[to] = junctions[to] with { Position = junctions[to].Position ?? line[^1] };
        return new(line);
    }

    public RoadNetwork ToNetwork()
    {
        if (nodes.Count > 0 && junctions.FindAll(junction => junction.Position is null) is [var first, ..] unplaced)
        {
            var (file, count) = (reader.NamesOf(Input.Nodes), Numerals.Count(unplaced.Count));
            reader.Warn(new(
                $"{file} has no position for {count} of the nodes, such as {first.Id}. Their links count, but are missing from the maps.",
                $"{file} に座標のないノードが {count} 個（{first.Id} など）あります。そのリンクは計算に含めますが、地図には描けません。"));
        }

        return new(junctions, Links.ConvertAll(link => link with { IsStraightLine = link.Shape is { NumPoints: 2 } }));
    }

    private Site? NodeOf(string? id) => id is not null && nodeIds.Find(id) is { } node ? nodes[node] : null;
}
