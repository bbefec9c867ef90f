using NetTopologySuite.Geometries;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Roads;

/// <summary>Collects links that name their nodes, as those of a table or a TNTP file do, and places them by <c>--nodes</c>.</summary>
internal sealed class NumberedRoads
{
    private readonly InputReader reader;
    private readonly List<Site> nodes;
    private readonly IdIndex nodeIds;
    private readonly Dictionary<string, int> junctionOf = [];
    private readonly List<Junction> junctions = [];

    public NumberedRoads(InputReader reader, string? nodesPath)
    {
        (this.reader, nodes) = (reader, SiteFile.Read(reader, Input.Nodes, nodesPath));
        nodeIds = new(nodes.Select(node => node.Id));
    }

    public List<RoadLink> Links { get; } = [];

    /// <summary>The index of a junction, which is added if it is new.</summary>
    public int Junction(string id)
    {
        if (junctionOf.TryAdd(id, junctions.Count))
            junctions.Add(new(id, nodeIds.Find(id) is { } node ? nodes[node].Position?.ToCoordinate() : null));
        return junctionOf[id];
    }

    /// <summary>The straight line between two junctions, if both have a position.</summary>
    public LineString? Shape(int from, int to) =>
        (junctions[from].Position, junctions[to].Position) is ({ } start, { } end) ? new([start, end]) : null;

    public RoadNetwork ToNetwork()
    {
        if (nodes.Count > 0 && junctions.FindAll(junction => junction.Position is null) is [var first, ..] unplaced)
        {
            var (file, count) = (reader.NamesOf(Input.Nodes), Numerals.Count(unplaced.Count));
            reader.Warn(new(
                $"{file} has no position for {count} of the nodes, such as {first.Id}. Their links count, but are missing from the maps.",
                $"{file} に座標のないノードが {count} 個（{first.Id} など）あります。そのリンクは計算に含めますが、地図には描けません。"));
        }

        return new(junctions, Links);
    }
}
