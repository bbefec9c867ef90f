using RoadRel.Ingest.Features;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.OpenStreetMap;

/// <summary>The roads of a file with the positions of their nodes. Buildings, which own most nodes, take no memory.</summary>
internal sealed class OsmRoads
{
    private readonly List<OsmWay> ways = [];
    private readonly Dictionary<long, WayBarrier> barriers = [];
    private readonly long[] ids;
    private readonly LonLat[] positions;
    private int cursor;

    public OsmRoads(OsmFile file, long mostVertices, Func<Func<string, string?>, bool>? isSideWay)
    {
        // The ways say which nodes are needed, and come last. The nodes of a slow format are kept meanwhile if they are few.
        var (byId, vertices) = (new Dictionary<long, OsmWay>(), 0L);
        var (kept, mostKept) = (file.IsQuick ? null : new List<(long Id, LonLat Position)>(), Math.Min(mostVertices / 2, 1 << 24));
        file.Scan(new()
        {
            Node = kept is null ? null : (id, position) => (kept = kept?.Count < mostKept ? kept : null)?.Add((id, position)),
            Barrier = barrier => barriers[barrier.Node] = barriers.Count < mostVertices / 4
                ? barrier
                : throw Limits.TooManyVertices(file.Stored.Name, mostVertices),
            Road = way =>
            {
                if (byId.TryGetValue(way.Id, out var earlier))
                    RequireSame(file, earlier, way);
                else if ((vertices += Math.Max(way.Positions?.Length ?? way.Nodes.Length, 2)) > mostVertices)
                    throw Limits.TooManyVertices(file.Stored.Name, mostVertices);
                else
                    ways.Add(byId[way.Id] = way);
            },
        });

        CountArms();
        ids = NeededNodes();
        positions = new LonLat[ids.Length];
        Array.Fill(positions, OsmWay.Missing);
        if (kept is not null)
            kept.ForEach(node => Place(node.Id, node.Position));
        else if (ids.Length > 0)
            file.Scan(new() { Node = Place });
        if (isSideWay is not null)
            DropDistantSideWays(way => isSideWay(key => PackedTags.Find(way.Tags, key)));
    }

    public IReadOnlyList<OsmWay> Ways => ways;

    /// <summary>The position of each vertex; NaN where the file lacks the node.</summary>
    public LonLat[] PositionsOf(OsmWay way) => way.Positions ?? Array.ConvertAll(way.Nodes, node => positions[Seek(node)]);

    /// <summary>Null if it has none.</summary>
    public List<WayBarrier>? BarriersOn(OsmWay way) => barriers.Count > 0 && Array.Exists(way.Nodes, barriers.ContainsKey)
        ? [.. way.Nodes.Where(barriers.ContainsKey).Select(node => barriers[node])]
        : null;

    // Overpass repeats a way that two statements of a query have found.
    private static void RequireSame(OsmFile file, OsmWay one, OsmWay other)
    {
        if (!one.Nodes.AsSpan().SequenceEqual(other.Nodes)
            || !one.Tags.Order(StringComparer.Ordinal).SequenceEqual(other.Tags.Order(StringComparer.Ordinal)))
        {
            throw file.History();
        }
    }

    private void DropDistantSideWays(Func<OsmWay, bool> isSideWay)
    {
        var main = new MainWays();
        foreach (var way in ways.Where(way => !isSideWay(way)))
            main.Add(way, PositionsOf(way));
        if (!main.IsEmpty)
            ways.RemoveAll(way => way.Nodes.Length > 0 && !main.AreMetBy(way) && !main.HaveCarriagewayNear(PositionsOf(way)));
    }

    private void CountArms()
    {
        foreach (var way in barriers.Count > 0 ? ways : [])
        {
            for (var vertex = 0; vertex < way.Nodes.Length; vertex++)
            {
                if (barriers.TryGetValue(way.Nodes[vertex], out var barrier))
                    barrier.Arms += vertex == 0 || vertex == way.Nodes.Length - 1 ? 1 : 2;
            }
        }
    }

    private long[] NeededNodes()
    {
        var unplaced = ways.FindAll(way => way.Positions is null);
        var (all, count) = (new long[unplaced.Sum(way => way.Nodes.Length)], 0);
        foreach (var way in unplaced)
        {
            way.Nodes.CopyTo(all, count);
            count += way.Nodes.Length;
        }

        Array.Sort(all);
        count = 0;
        foreach (var id in all)
        {
            if (count == 0 || all[count - 1] != id)
                all[count++] = id;
        }

        return all[..count];
    }

    private void Place(long id, LonLat position)
    {
        if (Seek(id) is var index && index < ids.Length && ids[index] == id)
            positions[index] = position;
    }

    // The first needed id that is not below this one. Ids mostly come in order, so it is nearly always the last found or the next.
    private int Seek(long id)
    {
        if (cursor < ids.Length && ids[cursor] < id)
            cursor++;
        if ((cursor < ids.Length && ids[cursor] < id) || (cursor > 0 && ids[cursor - 1] >= id))
            cursor = ids.AsSpan().BinarySearch(id) is var found && found < 0 ? ~found : found;
        return cursor;
    }
}
