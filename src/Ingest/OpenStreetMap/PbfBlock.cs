using System.Text;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.OpenStreetMap;

/// <summary>Decodes a PBF's PrimitiveBlock. The numbers of the fields are those of <c>osmformat.proto</c>.</summary>
internal sealed class PbfBlock(OsmContent content)
{
    private readonly List<ArraySegment<byte>> stored = [];
    private readonly List<string> tags = [];
    private readonly List<long> nodes = [];
    private readonly List<LonLat> positions = [];
    private string?[] texts = [];
    private (long Step, long Lon, long Lat) nanodegrees;

    /// <summary>Passes on what is wanted, and says whether the block holds any nodes.</summary>
    public bool Read(ArraySegment<byte> bytes)
    {
        stored.Clear();
        nanodegrees = (100, 0, 0);
        for (var block = new Protobuf(bytes); block.Next();)
        {
            for (var table = new Protobuf(block.Field == 1 ? block.Content : []); table.Next();)
                stored.Add(bytes.Slice(block.Start + table.Start, table.Content.Length));
            nanodegrees = block.Field switch
            {
                17 => nanodegrees with { Step = block.Value },
                19 => nanodegrees with { Lat = block.Value },
                20 => nanodegrees with { Lon = block.Value },
                _ => nanodegrees,
            };
        }

        (texts, var hasNodes) = (new string?[stored.Count], false);
        for (var block = new Protobuf(bytes); block.Next();)
        {
            for (var group = new Protobuf(block.Field == 2 ? block.Content : []); group.Next();)
            {
                hasNodes |= group.Field is 1 or 2;
                if (group.Field == 2 && content.WantsNodes)
                    DenseNodes(group.Content);
                else if ((group.Field == 1 && content.WantsNodes) || (group.Field == 3 && content.WantsWays))
                    Element(group.Content, isWay: group.Field == 3);
            }
        }

        return hasNodes;
    }

    private string Text(long index) => texts[index] ??= Encoding.UTF8.GetString(stored[(int)index]);

    private LonLat Position(long lon, long lat) =>
        new((nanodegrees.Lon + (nanodegrees.Step * lon)) / 1e9, (nanodegrees.Lat + (nanodegrees.Step * lat)) / 1e9);

    private void DenseNodes(ReadOnlySpan<byte> bytes)
    {
        Protobuf ids = default, lats = default, lons = default, pairs = default;
        for (var dense = new Protobuf(bytes); dense.Next();)
        {
            switch (dense.Field)
            {
                case 1: ids = new(dense.Content); break;
                case 8: lats = new(dense.Content); break;
                case 9: lons = new(dense.Content); break;
                case 10 when content.TaggedNode is not null: pairs = new(dense.Content); break;
            }
        }

        for (long id = 0, lon = 0, lat = 0; ids.HasMore;)
        {
            tags.Clear();
            while (pairs.HasMore && pairs.Number() is not 0 and var key)
                tags.AddRange(Text(key), Text(pairs.Number()));
            content.AddNode(id += ids.Signed(), Position(lon += lons.Signed(), lat += lats.Signed()), tags);
        }
    }

    // A node has its latitude and longitude in fields 8 and 9. A way has its nodes in 8, and perhaps their positions in 9 and 10.
    private void Element(ReadOnlySpan<byte> bytes, bool isWay)
    {
        Protobuf keys = default, values = default, eighth = default, ninth = default, tenth = default;
        var id = 0L;
        for (var element = new Protobuf(bytes); element.Next();)
        {
            switch (element.Field)
            {
                case 1: id = element.Value; break;
                case 2: keys = new(element.Content); break;
                case 3: values = new(element.Content); break;
                case 8: eighth = new(element.Content); break;
                case 9: ninth = new(element.Content); break;
                case 10: tenth = new(element.Content); break;
            }
        }

        if (isWay && !MayBeRoad(keys))
        {
            if (keys.HasMore)
                content.OtherWay?.Invoke();
            return;
        }

        tags.Clear();
        while (keys.HasMore)
            tags.AddRange(Text(keys.Number()), Text(values.Number()));
        if (isWay)
            Way(id, eighth, ninth, tenth);
        else
            content.AddNode(Protobuf.Unzigzag(id), Position(ninth.Signed(), eighth.Signed()), tags);
    }

    private bool MayBeRoad(Protobuf keys)
    {
        while (keys.HasMore)
        {
            if (OsmWay.MarksRoad(Text(keys.Number()), "ferry"))
                return true;
        }

        return false;
    }

    // Osmium writes a position off the globe for a node that it lacks.
    private void Way(long id, Protobuf members, Protobuf lats, Protobuf lons)
    {
        nodes.Clear();
        positions.Clear();
        for (var node = 0L; members.HasMore;)
            nodes.Add(nodes.Count < OsmFile.MostMembers ? node += members.Signed() : throw new FormatException());
        for (long lon = 0, lat = 0; lats.HasMore && positions.Count <= nodes.Count;)
        {
            var position = Position(lon += lons.Signed(), lat += lats.Signed());
            positions.Add(LonLat.AreDegrees(position.Lon, position.Lat) ? position : OsmWay.Missing);
        }

        content.AddWay(id, tags, nodes, positions);
    }
}
