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

    /// <summary>Groups strokes between the same two points into segments, in O(n log n). Takes over both arrays.</summary>
    public SegmentGraph(LonLat[] points, Stroke[] strokes)
    {
        (Points, this.strokes) = (points, strokes);
        var keys = Array.ConvertAll(strokes, stroke => ((long)Math.Min(stroke.From, stroke.To) << 32) + Math.Max(stroke.From, stroke.To));
        Array.Sort(keys, strokes);
        firstStroke = [.. Enumerable.Range(0, keys.Length + 1).Where(at => at == 0 || at == keys.Length || keys[at] != keys[at - 1])];
        Graph = new(points.Length, Enumerable.Range(0, firstStroke.Length - 1).Select(Merge));
    }

    public LonLat[] Points { get; }

    /// <summary>The vertices as nodes and the segments as links.</summary>
    public Graph Graph { get; }

    /// <summary>All strokes, segment by segment.</summary>
    public ReadOnlySpan<Stroke> Strokes => strokes;

    public SegmentIndex Index => index ??= new(Points, [.. Enumerable.Range(0, Graph.LinkCount).Select(VerticesOf)]);

    /// <summary>Makes one vertex of the points that coincide, and drops strokes without length. O(n log n).</summary>
    public static SegmentGraph Join(ReadOnlySpan<LonLat> points, ReadOnlySpan<Stroke> strokes)
    {
        var (keys, order) = (new ulong[points.Length], new int[points.Length]);
        for (var point = 0; point < points.Length; point++)
            (keys[point], order[point]) = (points[point].CurveKey, point);
        Array.Sort(keys, order);

        var (vertices, vertexOf, count) = (new LonLat[points.Length], new int[points.Length], 0);
        for (var at = 0; at < keys.Length; at++)
        {
            var point = points[order[at]];
            if (at == 0 || keys[at] != keys[at - 1])
                vertices[count++] = point;
            else if (point.CompareTo(vertices[count - 1]) < 0)
                vertices[count - 1] = point;
            vertexOf[order[at]] = count - 1;
        }

        var (joined, kept) = (new Stroke[strokes.Length], 0);
        foreach (var stroke in strokes)
        {
            if (vertexOf[stroke.From] != vertexOf[stroke.To])
                joined[kept++] = stroke with { From = vertexOf[stroke.From], To = vertexOf[stroke.To] };
        }

        Array.Resize(ref vertices, count);
        Array.Resize(ref joined, kept);
        return new(vertices, joined);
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
        var (from, to, _, oneWay, _) = strokes[firstStroke[segment]];
        foreach (var stroke in StrokesOf(segment))
            oneWay &= stroke.OneWay && stroke.From == from;
        if (!oneWay && from > to)
            (from, to) = (to, from);
        return new(from, to, oneWay, Ellipsoid.Metres(Points[from], Points[to]) / 1000);
    }
}
