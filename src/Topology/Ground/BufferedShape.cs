using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace RoadRel.Topology.Ground;

/// <summary>
/// The ground inside polygons, or within a distance of polygons, lines or points. It measures distances to the edges near a segment,
/// because drawing the buffer of a ragged outline takes minutes and gigabytes. It is prepared on first use, and is for one thread.
/// </summary>
internal sealed class BufferedShape(Geometry shape, double metres)
{
    private readonly List<int> nearby = [];
    private Districts? inside;
    private SegmentIndex? edges;

    public Box Bounds { get; } = Around(shape.EnvelopeInternal, metres);

    private Districts Inside => inside ??= new([("", shape)]);

    private SegmentIndex Edges => edges ??= EdgesOf(shape);

    public bool Holds(LonLat position) =>
        Inside.CodeAt(position) is not null || (metres > 0 && Edges.Nearest(position, _ => true, metres) is not null);

    /// <summary>The parts of a segment that lie in it, as shares of the segment's length, apart and in order.</summary>
    public List<(double First, double Last)> Along(LonLat from, LonLat to)
    {
        var parts = new List<(double First, double Last)>();
        var done = 0.0;
        foreach (var (code, share) in Inside.Along(from, to))
        {
            if (code is not null)
                parts.Add((done, done + share > 1 - 1e-12 ? 1 : done + share));
            done += share;
        }

        if (metres > 0 && parts is not [(0, 1)])
            AddNearEdges(from, to, parts);
        parts.Sort();
        var merged = new List<(double First, double Last)>();
        foreach (var part in parts)
        {
            if (merged.Count > 0 && part.First <= merged[^1].Last)
                merged[^1] = (merged[^1].First, Math.Max(merged[^1].Last, part.Last));
            else
                merged.Add(part);
        }

        return merged;
    }

    private static Box Around(Envelope box, double metres) => Around(new(box.MinX, box.MinY), new(box.MaxX, box.MaxY), metres);

    private static Box Around(LonLat one, LonLat other, double metres) =>
        metres == 0 ? Box.Of(one, other) : new LocalPlane(one).Around(metres).With(new LocalPlane(other).Around(metres));

    private static SegmentIndex EdgesOf(Geometry shape)
    {
        var points = new List<LonLat>();
        var segments = new List<(int, int)>();
        var parts = LinearComponentExtracter.GetLines(shape).Concat(PointExtracter.GetPoints(shape)).Where(part => !part.IsEmpty);
        foreach (var part in parts.OrderBy(part => LonLat.Of(part.Coordinate).CurveKey))
        {
            var first = points.Count;
            points.AddRange(part.Coordinates.Select(LonLat.Of));
            for (var point = Math.Min(first + 1, points.Count - 1); point < points.Count; point++)
                segments.Add((Math.Max(first, point - 1), point));
        }

        return new([.. points], [.. segments]);
    }

    // The ground near an edge is convex, so a line meets it in one piece. Its border is two half circles and two parallels to the edge.
    private void AddNearEdges(LonLat from, LonLat to, List<(double First, double Last)> parts)
    {
        var plane = new LocalPlane(from.Toward(to, 0.5));
        var heading = plane.Offset(to);
        var half = plane.MetresTo(to);
        if (half == 0)
        {
            if (Holds(from))
                parts.Add((0, 1));
            return;
        }

        // x runs along the segment from its middle, and y across it.
        (double X, double Y) Turned(LonLat point)
        {
            var (east, north) = plane.Offset(point);
            return (((east * heading.East) + (north * heading.North)) / half, ((north * heading.East) - (east * heading.North)) / half);
        }

        Edges.Search(Around(from, to, metres), nearby);
        foreach (var edge in nearby)
        {
            var (start, end) = Edges.EndsOf(edge);
            var (low, high) = Reach(Turned(start), Turned(end));
            if (low < half && high > -half && low < high)
                parts.Add((Math.Max(0, (low + half) / (2 * half)), Math.Min(1, (high + half) / (2 * half))));
        }
    }

    // The least and the greatest x at which the line y = 0 is within the distance of an edge.
    private (double Low, double High) Reach((double X, double Y) start, (double X, double Y) end)
    {
        var low = double.PositiveInfinity;
        var high = double.NegativeInfinity;
        foreach (var (x, y) in (ReadOnlySpan<(double, double)>)[start, end])
        {
            if (Math.Abs(y) > metres)
                continue;
            var chord = Math.Sqrt((metres * metres) - (y * y));
            low = Math.Min(low, x - chord);
            high = Math.Max(high, x + chord);
        }

        var run = end.X - start.X;
        var rise = end.Y - start.Y;
        var scale = metres / Math.Sqrt((run * run) + (rise * rise));
        foreach (var side in rise == 0 ? [] : (ReadOnlySpan<double>)[-scale, scale])
        {
            var share = -(start.Y + (side * run)) / rise;
            if (share is < 0 or > 1)
                continue;
            var x = start.X - (side * rise) + (share * run);
            low = Math.Min(low, x);
            high = Math.Max(high, x);
        }

        return (low, high);
    }
}
