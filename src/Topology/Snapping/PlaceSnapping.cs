using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;

namespace RoadRel.Topology.Snapping;

/// <summary>Where a place gets onto the roads.</summary>
/// <param name="Segment">The segment there.</param>
/// <param name="Fraction">How far along it, from 0 to 1.</param>
/// <param name="Metres">The distance from the place.</param>
/// <param name="IsInReach">If not, this is only the nearest road, and the place joins none.</param>
internal readonly record struct Entrance(int Segment, double Fraction, double Metres, bool IsInReach)
{
    /// <summary>Whether one cannot really get onto the road there.</summary>
    public bool IsForced { get; init; }

    /// <summary>Whether a scrap of road was nearer.</summary>
    public bool PassedScrap { get; init; }
}

/// <summary>What a road is to someone who stands beside it.</summary>
internal enum Access : byte
{
    Open,

    /// <summary>A bridge, a tunnel or a ferry, which is entered at its ends.</summary>
    AtEnds,

    /// <summary>An expressway, which is entered at its junctions, and only by those who have no ordinary road.</summary>
    AtJunctions,
}

/// <summary>
/// The rules by which places and facilities join any kind of network: at the nearest point where one can get onto an open road, but
/// not on a scrap while the network is nearly as close. Set up in O(n), then O(log n) a place. Safe for several threads.
/// </summary>
internal sealed class PlaceSnapping
{
    public const double UsualPastScrapMetres = 300;

    // A scrap is a part under a quarter of the longest, and of at most 5 km, or a five-hundredth of a network that is vast.
    private const double ScrapShare = 0.25;
    private const double ScrapKm = 5;
    private const double VastScrapShare = 0.002;

    // A place that was drawn on a line is meant to be on it.
    private const double OnLineMetres = 0.1;

    private readonly Graph graph;
    private readonly SegmentIndex index;
    private readonly Access[] accessOfSegment;
    private readonly bool[] isClosed;
    private readonly bool[] isScrap;
    private readonly bool hasOpenRoad;

    /// <param name="graph">Its first links are the segments of the index. Any others only hold the roads together.</param>
    /// <param name="index">At least one segment.</param>
    /// <param name="accessOf">That of each link.</param>
    /// <param name="isClosed">Whether a link is known to be closed, so that no place joins it while an open road is within reach.</param>
    public PlaceSnapping(Graph graph, SegmentIndex index, Func<int, Access> accessOf, Func<int, bool> isClosed)
    {
        this.graph = graph;
        this.index = index;
        accessOfSegment = [.. Enumerable.Range(0, graph.LinkCount).Select(accessOf)];
        this.isClosed = [.. Enumerable.Range(0, graph.LinkCount).Select(isClosed)];
        isScrap = Scraps(graph, this.isClosed);
        hasOpenRoad = accessOfSegment.Contains(Access.Open);
    }

    /// <summary>How much farther than a scrap the network may be. From a distant scrap it may be half as far again.</summary>
    public double PastScrapMetres { get; init; } = UsualPastScrapMetres;

    public Entrance EntranceOf(LonLat place, double reachMetres)
    {
        if (!hasOpenRoad)
        {
            var any = At(place, index.Nearest(place, _ => true)!.Value, reachMetres);
            return any with { IsForced = any.IsInReach && !IsJunctionOrEnd(any) };
        }

        var nearest = Ordinary(place, _ => true, reachMetres);
        if (nearest is var (segment, foot) && isScrap[segment] && foot.Metres > OnLineMetres)
        {
            var metres = Math.Min(reachMetres, foot.Metres + Math.Max(PastScrapMetres, foot.Metres / 2));
            if (Ordinary(place, other => !isScrap[other], metres) is { } network)
                return At(place, network, reachMetres) with { PassedScrap = true };
        }

        nearest ??= End(place, Access.AtJunctions, _ => true, reachMetres);
        nearest ??= index.Nearest(place, other => accessOfSegment[other] == Access.Open);
        return At(place, nearest!.Value, reachMetres);
    }

    private static bool[] Scraps(Graph graph, bool[] isClosed)
    {
        var parts = new DisjointSets(graph.NodeCount);
        for (var link = 0; link < graph.LinkCount; link++)
        {
            if (!isClosed[link])
                parts.Union(graph.Links[link].From, graph.Links[link].To);
        }

        var kmOfPart = new double[graph.NodeCount];
        for (var link = 0; link < graph.LinkCount; link++)
            kmOfPart[parts.Find(graph.Links[link].From)] += isClosed[link] ? 0 : graph.Links[link].Length;
        var longest = kmOfPart.Max();
        var limit = Math.Min(ScrapShare * longest, Math.Max(ScrapKm, VastScrapShare * longest));
        return [.. Enumerable.Range(0, graph.LinkCount).Select(link => kmOfPart[parts.Find(graph.Links[link].From)] < limit)];
    }

    private Entrance At(LonLat place, (int Segment, Foot Foot) spot, double reachMetres)
    {
        var (from, to) = index.EndsOf(spot.Segment);
        var metres = Ellipsoid.Metres(place, from.Toward(to, spot.Foot.Fraction));
        return new(spot.Segment, spot.Foot.Fraction, metres, metres <= reachMetres);
    }

    private bool IsJunctionOrEnd(Entrance entrance)
    {
        var link = graph.Links[entrance.Segment];
        var metresFromEnd = 1000 * link.Length * Math.Min(entrance.Fraction, 1 - entrance.Fraction);
        return metresFromEnd <= OnLineMetres && graph.At(entrance.Fraction < 0.5 ? link.From : link.To).Length != 2;
    }

    // The nearest open road, or the dead end of a bridge or tunnel if that is nearer.
    private (int Segment, Foot Foot)? Ordinary(LonLat place, Func<int, bool> accepts, double metres)
    {
        bool IsUsable(int segment) => accessOfSegment[segment] == Access.Open && !isClosed[segment] && accepts(segment);

        var road = index.Nearest(place, IsUsable, metres);
        return End(place, Access.AtEnds, accepts, road?.Foot.Metres ?? metres) ?? road;
    }

    // The nearest dead end of a road of one kind, or of an expressway the nearest junction too.
    private (int Segment, Foot Foot)? End(LonLat place, Access access, Func<int, bool> accepts, double metres)
    {
        var plane = new LocalPlane(place);
        var nearby = new List<int>();
        index.Search(plane.Around(metres), nearby);
        (int Segment, Foot Foot)? nearest = null;
        foreach (var segment in nearby.Where(segment => accessOfSegment[segment] == access && !isClosed[segment] && accepts(segment)))
        {
            var (from, to) = index.EndsOf(segment);
            Offer(segment, graph.Links[segment].From, new(0, plane.MetresTo(from)));
            Offer(segment, graph.Links[segment].To, new(1, plane.MetresTo(to)));
        }

        return nearest;

        void Offer(int segment, int vertex, Foot foot)
        {
            var arms = graph.At(vertex).Length;
            if ((arms == 1 || (access == Access.AtJunctions && arms > 2)) && foot.Metres < (nearest?.Foot.Metres ?? metres))
                nearest = (segment, foot);
        }
    }
}
