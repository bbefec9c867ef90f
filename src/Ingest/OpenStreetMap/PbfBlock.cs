using System.Text;
using RoadRel.Ingest.Features;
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
    private bool hasChecksum;
    private bool wantsTags;

    /// <summary>Passes on what is wanted, and says whether the block holds any nodes.</summary>
    /// <param name="bytes">The block, unpacked.</param>
    /// <param name="wasChecked">Whether a checksum has vouched for it. If not, whatever no writer makes is taken for damage.</param>
    public bool Read(ArraySegment<byte> bytes, bool wasChecked)
    {
        hasChecksum = wasChecked;
        ReadHeader(bytes);
        var wantsNodes = content.Node is not null || wantsTags || !hasChecksum;
        var hasNodes = false;
        for (var block = new Protobuf(bytes); block.Next();)
        {
            for (var group = new Protobuf(block.Field == 2 ? block.Message : []); group.Next();)
            {
                Require(group.Field <= 5);
                hasNodes |= group.Field is 1 or 2;
                if (group.Field == 2 && wantsNodes)
                    DenseNodes(group.Message);
                else if ((group.Field == 1 && wantsNodes) || (group.Field == 3 && content.WantsWays))
                    Element(group.Message, isWay: group.Field == 3);
            }
        }

        return hasNodes;
    }

    private void ReadHeader(ArraySegment<byte> bytes)
    {
        stored.Clear();
        nanodegrees = (100, 0, 0);
        var hasGroups = false;
        for (var block = new Protobuf(bytes); block.Next();)
        {
            Require(block.Field is 1 or 2 or (>= 17 and <= 20));
            hasGroups |= block.Field == 2;
            for (var table = new Protobuf(block.Field == 1 ? block.Message : []); table.Next();)
            {
                Require(table.Field == 1);
                stored.Add(bytes.Slice(block.Start + table.Start, table.Message.Length));
            }

            nanodegrees = block.Field switch
            {
                17 => nanodegrees with { Step = block.Scalar },
                19 => nanodegrees with { Lat = block.Scalar },
                20 => nanodegrees with { Lon = block.Scalar },
                _ => nanodegrees,
            };
        }

        Require(hasGroups && nanodegrees.Step > 0);
        texts = new string?[stored.Count];
        wantsTags = content.TaggedNode is not null
            || (content.Barrier is not null && stored.Exists(text => Ascii.Equals(text, WayBarrier.Key)));
    }

    private void Require(bool isUsual)
    {
        if (!isUsual && !hasChecksum)
            throw new FormatException();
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
                case 10: pairs = wantsTags ? new(dense.Content) : default; break;
                default: Require(dense.Field == 5); break;
            }
        }

        for (long id = 0, lon = 0, lat = 0; ids.HasMore;)
        {
            tags.Clear();
            while (pairs.HasMore && pairs.Number() is not 0 and var key)
                tags.AddRange(Text(key), Text(pairs.Number()));
            content.AddNode(id += ids.Signed(), Position(lon += lons.Signed(), lat += lats.Signed()), tags);
        }

        if (lats.HasMore || lons.HasMore)
            throw new FormatException();
    }

    // A node has its latitude and longitude in fields 8 and 9. A way has its nodes in 8, and perhaps their positions in 9 and 10.
    private void Element(ReadOnlySpan<byte> bytes, bool isWay)
    {
        Protobuf keys = default, values = default, eighth = default, ninth = default, tenth = default;
        long? id = null;
        for (var element = new Protobuf(bytes); element.Next();)
        {
            switch (element.Field)
            {
                case 1: id = element.Scalar; break;
                case 2: keys = new(element.Content); break;
                case 3: values = new(element.Content); break;
                case 8: eighth = new(element.Content); break;
                case 9: ninth = new(element.Content); break;
                case 10: tenth = new(element.Content); break;
                default: Require(element.Field == 4); break;
            }
        }

        Require(id is not null && keys.HasMore == values.HasMore);
        if (isWay && !MayBeRoad(keys))
        {
            if (keys.HasMore)
                content.OtherWay?.Invoke();
            return;
        }

        tags.Clear();
        while (keys.HasMore)
        {
            var key = keys.Number();
            Require(key != 0);
            tags.AddRange(Text(key), Text(values.Number()));
        }

        Require(!values.HasMore);
        if (isWay)
            Way(id ?? 0, eighth, ninth, tenth);
        else
            content.AddNode(Protobuf.Unzigzag(id ?? 0), Position(ninth.Signed(), eighth.Signed()), tags);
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

        // Zeros in place of the last steps read as a way that stays on one node.
        Require(nodes.Count < 3 || nodes[^1] != nodes[^2] || nodes[^2] != nodes[^3]);
        for (long lon = 0, lat = 0; lats.HasMore && positions.Count <= nodes.Count;)
        {
            var position = Position(lon += lons.Signed(), lat += lats.Signed());
            positions.Add(LonLat.AreDegrees(position.Lon, position.Lat) ? position : OsmWay.Missing);
        }

        content.AddWay(id, tags, nodes, positions);
    }
}
