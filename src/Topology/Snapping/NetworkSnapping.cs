using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Topology.Snapping;

/// <summary>Offers a finished network to <see cref="PlaceSnapping"/>: the shapes of its links, or its junctions alone.</summary>
internal sealed class NetworkSnapping
{
    private readonly RoadNetwork network;
    private readonly List<LonLat> points;
    private readonly List<Span> spans = [];

    private NetworkSnapping(RoadNetwork network)
    {
        this.network = network;
        points = [.. network.Junctions.Select(junction => junction.Position is { } position ? LonLat.Of(position) : default)];
    }

    public PlaceSnapping Rules { get; private set; } = null!;

    /// <summary>Places join anywhere along the links.</summary>
    /// <param name="network">At least one link has a shape.</param>
    /// <param name="accessAt">That of a link at a position on it.</param>
    /// <param name="isClosed">Whether a link is closed.</param>
    /// <param name="pastScrapMetres">See <see cref="PlaceSnapping.PastScrapMetres"/>.</param>
    public static NetworkSnapping AlongLinks(
        RoadNetwork network, Func<int, LonLat, Access> accessAt, Func<int, bool> isClosed, double pastScrapMetres)
    {
        var snapping = new NetworkSnapping(network);
        var drawn = Enumerable.Range(0, network.Links.Count).ToLookup(link => network.Links[link].Shape is not null);
        foreach (var link in drawn[true].OrderBy(link => LonLat.Of(network.Links[link].Shape!.Coordinate).CurveKey))
            snapping.AddShape(link, accessAt);
        snapping.Finish(drawn[false], isClosed, pastScrapMetres);
        return snapping;
    }

    /// <summary>Places join at junctions, so that no link is split. Null if none has a position.</summary>
    public static NetworkSnapping? AtJunctions(RoadNetwork network)
    {
        var snapping = new NetworkSnapping(network);
        var located = Enumerable.Range(0, network.Junctions.Count).Where(junction => network.Junctions[junction].Position is not null)
            .DistinctBy(junction => snapping.points[junction]).OrderBy(junction => snapping.points[junction].CurveKey);
        snapping.spans.AddRange(located.Select(junction => new Span(new(junction, junction, Length: 0), null, 0, 0, Access.Open)));
        if (snapping.spans.Count == 0)
            return null;
        snapping.Finish(Enumerable.Range(0, network.Links.Count), _ => false, PlaceSnapping.UsualPastScrapMetres);
        return snapping;
    }

    /// <summary>The link of an entrance along the links, and the share of the way along it.</summary>
    public (int Link, double Share) SpotOf(Entrance entrance)
    {
        var span = spans[entrance.Segment];
        return (span.Link!.Value, span.FromShare + ((span.ToShare - span.FromShare) * entrance.Fraction));
    }

    /// <summary>The junction of an entrance at the junctions.</summary>
    public int JunctionOf(Entrance entrance) => spans[entrance.Segment].Ends.From;

    private void AddShape(int link, Func<int, LonLat, Access> accessAt)
    {
        var (start, end, _, km) = network.Graph.Links[link];
        var course = new Course(network.Links[link].Shape!);
        points[start] = course.Points[0];
        var from = start;
        for (var point = 1; point < course.Points.Count; point++)
        {
            var to = point == course.Points.Count - 1 ? end : points.Count;
            if (to == end)
                points[end] = course.Points[point];
            else
                points.Add(course.Points[point]);
            var (fromShare, toShare) = (course.ShareAt(point - 1), course.ShareAt(point));
            var access = accessAt(link, course.Points[point - 1].Toward(course.Points[point], 0.5));
            spans.Add(new(new(from, to, Length: km * (toShare - fromShare)), link, fromShare, toShare, access));
            from = to;
        }
    }

    private void Finish(IEnumerable<int> undrawn, Func<int, bool> isClosed, double pastScrapMetres)
    {
        var index = new SegmentIndex([.. points], [.. spans.Select(span => (span.Ends.From, span.Ends.To))]);
        spans.AddRange(undrawn.Select(link => new Span(network.Graph.Links[link], link, 0, 1, Access.AtEnds)));
        var graph = new Graph(points.Count, spans.Select(span => span.Ends));
        Rules = new(graph, index, span => spans[span].Access, span => spans[span].Link is { } link && isClosed(link))
        {
            PastScrapMetres = pastScrapMetres,
        };
    }

    /// <summary>A straight part of a link between two points, or a junction by itself.</summary>
    private readonly record struct Span(Link Ends, int? Link, double FromShare, double ToShare, Access Access);
}
