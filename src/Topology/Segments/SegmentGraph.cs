using System.Runtime.InteropServices;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;

namespace RoadRel.Topology.Segments;

/// <summary>
/// Roads as distinct vertices and distinct straight segments, each with the strokes that drew it. Both are numbered by
/// position alone, so nothing computed from them depends on the order or direction of the features.
/// </summary>
internal sealed class SegmentGraph
{
    /// <summary>Closer positions are one. Reprojection and rounding to seven decimals move a vertex by less.</summary>
    public const double SamePointMetres = 0.025;

    private readonly Stroke[] strokes;
    private readonly int[] firstStroke;
    private SegmentIndex? index;
    private object? gate;

    /// <summary>Groups strokes between the same two points into segments, in O(n). Takes over the points.</summary>
    public SegmentGraph(LonLat[] points, ReadOnlySpan<Stroke> strokes, bool isDirected = true)
        : this(points, strokes, null, isDirected)
    {
    }

    private SegmentGraph(LonLat[] points, ReadOnlySpan<Stroke> drawn, int[]? vertexOf, bool isDirected)
    {
        Points = points;
        IsDirected = isDirected;
        strokes = StrokeOrder.Sorted(drawn, vertexOf, points.Length);
        firstStroke = StrokeOrder.Starts(strokes);
        Graph = new(points.Length, Enumerable.Range(0, firstStroke.Length - 1).Select(Merge));
    }

    private SegmentGraph(SegmentGraph directed)
    {
        Points = directed.Points;
        strokes = directed.strokes;
        firstStroke = directed.firstStroke;
        Graph = new(Points.Length, Enumerable.Range(0, firstStroke.Length - 1).Select(segment =>
        {
            var link = directed.Graph.Links[segment];
            return new Link(Math.Min(link.From, link.To), Math.Max(link.From, link.To), OneWay: false, link.Length);
        }));
    }

    public LonLat[] Points { get; }

    /// <summary>If not, every segment is two-way, although its strokes still tell the way that they run.</summary>
    public bool IsDirected { get; }

    /// <summary>The vertices as nodes and the segments as links.</summary>
    public Graph Graph { get; }

    /// <summary>All strokes, segment by segment.</summary>
    public ReadOnlySpan<Stroke> Strokes => strokes;

    public SegmentIndex Index =>
        index ?? LazyInitializer.EnsureInitialized(
            ref index, ref gate, () => new(Points, [.. Enumerable.Range(0, Graph.LinkCount).Select(VerticesOf)]));

    /// <summary>Makes one vertex of the points that coincide, and drops strokes without length. O(n log n).</summary>
    public static SegmentGraph Join(ReadOnlySpan<LonLat> points, ReadOnlySpan<Stroke> strokes, bool isDirected = true)
    {
        var (keys, order) = (new ulong[points.Length], new int[points.Length]);
        for (var point = 0; point < points.Length; point++)
            (keys[point], order[point]) = (points[point].CurveKey, point);
        Array.Sort(keys, order);

        var count = 0;
        for (var at = 0; at < keys.Length; at++)
            count += at == 0 || keys[at] != keys[at - 1] ? 1 : 0;

        var vertices = new LonLat[count];
        var vertexOf = new int[points.Length];
        for (int at = 0, vertex = -1; at < keys.Length; at++)
        {
            var point = points[order[at]];
            if (at == 0 || keys[at] != keys[at - 1])
                vertices[++vertex] = point;
            else if (point.CompareTo(vertices[vertex]) < 0)
                vertices[vertex] = point;
            vertexOf[order[at]] = vertex;
        }

        return new(vertices, strokes, vertexOf, isDirected);
    }

    public SegmentGraph AsTwoWay() => Graph.IsDirected ? new(this) : this;

    /// <summary>Whether a feature ends at a vertex.</summary>
    public bool IsEnd(int vertex)
    {
        // Each feature that runs through adds its number twice.
        var odd = 0UL;
        foreach (var arm in Graph.At(vertex))
        {
            foreach (var stroke in StrokesOf(arm.Link))
                odd ^= SplitMix.Mix((ulong)stroke.Feature + 1);
        }

        return odd != 0 || IsDeadEnd(vertex);
    }

    /// <summary>Whether a segment that does not end at a vertex in use comes this near to it.</summary>
    public bool HasOtherWithin(int vertex, double metres, List<int> nearby)
    {
        var plane = new LocalPlane(Points[vertex]);
        Index.Search(plane.Around(metres), nearby);
        foreach (var segment in Graph.At(vertex).IsEmpty ? [] : CollectionsMarshal.AsSpan(nearby))
        {
            if (VerticesOf(segment) is var (from, to) && from != vertex && to != vertex && Index.FootOn(plane, segment).Metres <= metres)
                return true;
        }

        return false;
    }

    /// <summary>Where a segment's strokes lie in <see cref="Strokes"/>.</summary>
    public (int First, int End) StrokeRange(int segment) => (firstStroke[segment], firstStroke[segment + 1]);

    public ReadOnlySpan<Stroke> StrokesOf(int segment) => strokes.AsSpan(firstStroke[segment]..firstStroke[segment + 1]);

    /// <summary>The features that draw any of these segments, in rising order.</summary>
    public IEnumerable<int> FeaturesOn(IEnumerable<int> segments)
    {
        var features = new List<int>();
        foreach (var segment in segments)
        {
            foreach (var stroke in StrokesOf(segment))
                features.Add(stroke.Feature);
        }

        features.Sort();
        return features.Where((feature, at) => at == 0 || feature != features[at - 1]);
    }

    public (int From, int To) VerticesOf(int segment) => (Graph.Links[segment].From, Graph.Links[segment].To);

    public double MetresOf(int segment) => Graph.Links[segment].Length * 1000;

    /// <summary>Whether a segment stands for two carriageways.</summary>
    public bool IsPaired(int segment)
    {
        foreach (var stroke in StrokesOf(segment))
        {
            if (stroke.IsPaired)
                return true;
        }

        return false;
    }

    public bool IsDeadEnd(int vertex) => Graph.At(vertex).Length == 1;

    /// <summary>The level farthest from the ground among a segment's copies: a copy that omits a bridge does not undo it.</summary>
    public int LevelOf(int segment)
    {
        var level = 0;
        foreach (var stroke in StrokesOf(segment))
        {
            if ((Math.Abs((int)stroke.Level), (int)stroke.Level).CompareTo((Math.Abs(level), level)) > 0)
                level = stroke.Level;
        }

        return level;
    }

    public LonLat PointOn(int segment, double fraction) =>
        Points[Graph.Links[segment].From].Toward(Points[Graph.Links[segment].To], fraction);

    /// <summary>The vertex at a position, in a graph made by <see cref="Join"/>. O(log n).</summary>
    public int VertexAt(LonLat position) =>
        Array.BinarySearch(Points, position, Comparer<LonLat>.Create((left, right) => left.CurveKey.CompareTo(right.CurveKey)));

    // A segment is one-way only if all its copies are, and in the same direction.
    private Link Merge(int segment)
    {
        var (from, to, oneWay) = (strokes[firstStroke[segment]].From, strokes[firstStroke[segment]].To, IsDirected);
        foreach (var stroke in StrokesOf(segment))
            oneWay &= stroke.OneWay && stroke.From == from;
        if (!oneWay && from > to)
            (from, to) = (to, from);
        return new(from, to, oneWay, Ellipsoid.Metres(Points[from], Points[to]) / 1000);
    }
}
