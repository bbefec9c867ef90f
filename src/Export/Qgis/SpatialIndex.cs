using System.Buffers.Binary;
using NetTopologySuite.Geometries;

namespace RoadRel.Export.Qgis;

/// <summary>
/// The R-tree of a GeoPackage table. SQLite would insert a box at a time, splitting nodes as it goes. The tree is packed here
/// instead, by sorting into tiles, and stored in the tables behind SQLite's R*Tree module.
/// </summary>
internal static class SpatialIndex
{
    // A node holds its depth and its number of entries, and for each an id and four floats, all big-endian.
    private const int HeadBytes = 4;
    private const int EntryBytes = 24;
    private const int NodeEntries = 51;
    private const long Root = 1;

    public static void Add(SqliteFile file, string table, IReadOnlyList<Geometry?> shapes)
    {
        file.Execute(Embedded.Text("SpatialIndex.sql").Replace("{table}", table));
        using var node = file.Prepare($"INSERT OR REPLACE INTO \"rtree_{table}_geom_node\" VALUES (?, ?)");
        using var parent = file.Prepare($"INSERT INTO \"rtree_{table}_geom_parent\" VALUES (?, ?)");
        using var leaf = file.Prepare($"INSERT INTO \"rtree_{table}_geom_rowid\" VALUES (?, ?)");
        var entries = Enumerable.Range(0, shapes.Count).Where(row => shapes[row] is { IsEmpty: false })
            .Select(row => Entry.Of(row + 1, shapes[row]!.EnvelopeInternal)).ToArray();
        var nextId = Root + 1;
        for (var depth = 0; entries.Length > 0; depth++)
        {
            var isRoot = entries.Length <= NodeEntries;
            var nodes = new List<Entry>();
            var owners = new List<(long Child, long Node)>(entries.Length);
            foreach (var members in Tiles(entries))
            {
                var id = isRoot ? Root : nextId++;
                node.Run(id, Bytes(members, isRoot ? depth : 0));
                owners.AddRange(members.Select(member => (member.Id, id)));
                nodes.Add(new(id, members.Min(box => box.West), members.Max(box => box.East), members.Min(box => box.South),
                    members.Max(box => box.North)));
            }

            // SQLite appends faster than it inserts.
            owners.Sort();
            owners.ForEach(owner => (depth == 0 ? leaf : parent).Run(owner.Child, owner.Node));
            entries = isRoot ? [] : [.. nodes];
        }
    }

    private static IEnumerable<Entry[]> Tiles(Entry[] entries)
    {
        var perStrip = NodeEntries * (int)Math.Ceiling(Math.Sqrt((double)entries.Length / NodeEntries));
        return entries.OrderBy(box => box.West + box.East).Chunk(perStrip)
            .SelectMany(strip => strip.OrderBy(box => box.South + box.North).Chunk(NodeEntries));
    }

    private static byte[] Bytes(Entry[] members, int depth)
    {
        var bytes = new byte[HeadBytes + (NodeEntries * EntryBytes)];
        BinaryPrimitives.WriteInt16BigEndian(bytes, (short)depth);
        BinaryPrimitives.WriteInt16BigEndian(bytes.AsSpan(2), (short)members.Length);
        foreach (var (index, member) in members.Index())
        {
            var place = bytes.AsSpan(HeadBytes + (index * EntryBytes));
            BinaryPrimitives.WriteInt64BigEndian(place, member.Id);
            BinaryPrimitives.WriteSingleBigEndian(place[8..], member.West);
            BinaryPrimitives.WriteSingleBigEndian(place[12..], member.East);
            BinaryPrimitives.WriteSingleBigEndian(place[16..], member.South);
            BinaryPrimitives.WriteSingleBigEndian(place[20..], member.North);
        }

        return bytes;
    }

    private readonly record struct Entry(long Id, float West, float East, float South, float North)
    {
        // Rounded outwards, so that the box still holds its shape.
        public static Entry Of(long id, Envelope box) => new(
            id, float.BitDecrement((float)box.MinX), float.BitIncrement((float)box.MaxX),
            float.BitDecrement((float)box.MinY), float.BitIncrement((float)box.MaxY));
    }
}
