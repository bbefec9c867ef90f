using System.Runtime.InteropServices;
using RoadRel.Ingest.Features;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.OpenStreetMap;

/// <summary>A way that may be a road.</summary>
/// <param name="Id">Negative if it was drawn in an editor and never uploaded.</param>
/// <param name="Tags">Keys and values in turn.</param>
/// <param name="Nodes">Empty if the file gives only positions.</param>
/// <param name="Positions">Those that the file writes on the way itself, NaN where it lacks one; null if it writes none.</param>
internal sealed record OsmWay(long Id, string[] Tags, long[] Nodes, LonLat[]? Positions)
{
    public static LonLat Missing { get; } = new(double.NaN, double.NaN);

    public static bool MarksRoad(string key, string value) => key == "highway" || (key == "route" && value == "ferry");
}

/// <summary>What one pass over a file is to gather. A reader need not decode what has no taker.</summary>
internal sealed record OsmContent
{
    public Action<long, LonLat>? Node { get; init; }

    public Action<long, LonLat, string[]>? TaggedNode { get; init; }

    public Action<WayBarrier>? Barrier { get; init; }

    public Action<OsmWay>? Road { get; init; }

    /// <summary>Called for each way that has tags and is no road.</summary>
    public Action? OtherWay { get; init; }

    public bool WantsWays => Road is not null || OtherWay is not null;

    public void AddNode(long id, LonLat position, List<string> tags)
    {
        Node?.Invoke(id, position);
        if (tags.Count == 0)
            return;
        TaggedNode?.Invoke(id, position, [.. tags]);
        if (Barrier is not null && PackedTags.Find(CollectionsMarshal.AsSpan(tags), WayBarrier.Key) is not null)
            Barrier(new(id, [.. tags]));
    }

    public void AddWay(long id, List<string> tags, List<long> nodes, List<LonLat> positions)
    {
        for (var index = 0; index < tags.Count; index += 2)
        {
            if (!OsmWay.MarksRoad(tags[index], tags[index + 1]))
                continue;
            var isPlaced = positions.Exists(position => !double.IsNaN(position.Lon));
            if (isPlaced && nodes.Count > 0 && positions.Count != nodes.Count)
                throw new FormatException();
            Road?.Invoke(new(id, [.. tags], [.. nodes], isPlaced ? [.. positions] : null));
            return;
        }

        if (tags.Count > 0)
            OtherWay?.Invoke();
    }
}
