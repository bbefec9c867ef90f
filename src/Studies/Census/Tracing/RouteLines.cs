using RoadRel.Studies.Census.Areas;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>The lines of one route, and the points on them that a table can name. None depends on how the lines were cut.</summary>
internal sealed class RouteLines
{
    private const double LongestLeapMetres = 300;

    private readonly SegmentGraph graph;
    private readonly List<int> segments;
    private readonly HashSet<int> members;
    private readonly SegmentIndex index;

    public RouteLines(SegmentGraph graph, List<int> segments)
    {
        (this.graph, this.segments, members) = (graph, segments, [.. segments]);
        index = new(graph.Points, [.. segments.Select(graph.VerticesOf)]);
        var ends = segments.SelectMany(segment => new[] { SpotOn(segment, 0), SpotOn(segment, 1) })
            .Where(spot => ArmsAt(VertexOf(spot)) != 2).DistinctBy(VertexOf).ToLookup(spot => ArmsAt(VertexOf(spot)) == 1);
        (Tips, Forks) = ([.. ends[true]], [.. ends[false]]);
        Leaps = Tips.SelectMany(tip => Tips.Where(other => other != tip && Math.Abs(other.At.Lat - tip.At.Lat) < 0.01
                && Ellipsoid.Metres(tip.At, other.At) <= LongestLeapMetres).Select(other => (From: VertexOf(tip), To: VertexOf(other))))
            .ToLookup(leap => leap.From, leap => leap.To);
    }

    public int Count => segments.Count;

    public IReadOnlyList<Spot> Tips { get; }

    public IReadOnlyList<Spot> Forks { get; }

    /// <summary>From a tip's vertex to those nearby, over a gap in the drawing or a bridge that lacks the route's name.</summary>
    public ILookup<int, int> Leaps { get; }

    public bool Has(int segment) => members.Contains(segment);

    public Spot SpotOn(int segment, double fraction) => new(segment, fraction, graph.PointOn(segment, fraction));

    /// <summary>The segments whose bounds meet a box.</summary>
    public List<int> In(Box box)
    {
        var found = new List<int>();
        index.Search(box, found);
        return found.ConvertAll(at => segments[at]);
    }

    public IEnumerable<int> Segments() => segments;

    /// <summary>Each point at which the route passes nearest to a position.</summary>
    public IEnumerable<(Spot Spot, double Metres)> Passing(LonLat position, double withinMetres)
    {
        var plane = new LocalPlane(position);
        return In(plane.Around(withinMetres)).Select(segment => (segment, Foot: graph.Index.FootOn(plane, segment)))
            .Select(near => (Spot: SpotOn(near.segment, near.Foot.Fraction), near.Foot.Metres))
            .Where(near => near.Metres <= withinMetres && IsNearest(near.Spot, position));
    }

    public IEnumerable<Spot> Crossing(Outline border) => In(border.Bounds).SelectMany(segment =>
        border.Crossings(graph.PointOn(segment, 0), graph.PointOn(segment, 1)).Select(fraction => SpotOn(segment, fraction)));

    /// <summary>Whether the route leads away from a position on every side of a spot, which is its foot on that segment.</summary>
    public bool IsNearest(Spot spot, LonLat position)
    {
        if (spot.Fraction is > 0 and < 1)
            return true;
        var plane = new LocalPlane(spot.At);
        var (east, north) = plane.Offset(position);
        foreach (var arm in graph.Graph.At(VertexOf(spot)))
        {
            var onward = plane.Offset(graph.Points[arm.Neighbour]);
            if (Has(arm.Link) && (east * onward.East) + (north * onward.North) > SegmentGraph.SamePointMetres * graph.MetresOf(arm.Link))
                return false;
        }

        return true;
    }

    private int VertexOf(Spot end) => end.Fraction == 0 ? graph.VerticesOf(end.Segment).From : graph.VerticesOf(end.Segment).To;

    private int ArmsAt(int vertex)
    {
        var count = 0;
        foreach (var arm in graph.Graph.At(vertex))
            count += Has(arm.Link) ? 1 : 0;
        return count;
    }
}
