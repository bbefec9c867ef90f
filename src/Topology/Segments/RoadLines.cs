using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using RoadRel.Topology.Ground;

namespace RoadRel.Topology.Segments;

/// <summary>The way in which a line may be driven, relative to the order of its vertices.</summary>
internal enum Travel
{
    Both,
    Forward,
    Backward,
    Neither,
}

/// <summary>One feature's copy of one straight segment. A one-way stroke is driven from <c>From</c> to <c>To</c>.</summary>
/// <param name="From">Index of the first point.</param>
/// <param name="To">Index of the second point.</param>
/// <param name="Feature">The caller's number for the feature that drew it.</param>
/// <param name="OneWay">Whether it is driven in one direction only.</param>
/// <param name="IsPaired">Whether it is a carriageway that was laid onto its opposite.</param>
/// <param name="Level">0 on the ground, above it on bridges and below it in tunnels.</param>
internal readonly record struct Stroke(int From, int To, int Feature, bool OneWay = false, bool IsPaired = false, short Level = 0)
{
    /// <summary>Its number in <see cref="FoldedLines"/>; 0 if it lies where it was drawn.</summary>
    public int Origin { get; init; }
}

/// <summary>Collects lines as they are read, in flat arrays.</summary>
internal sealed class RoadLines
{
    private const double ApartMetres = 0.05, StopMetres = 0.75;

    private readonly List<LonLat> points = [];
    private readonly List<Stroke> strokes = [];
    private readonly Dictionary<LonLat, long> firstNodeAt = [];
    private readonly Dictionary<long, LonLat> displaced = [];

    public int VertexCount => points.Count;

    /// <summary>The ends of the lines that were cut at barriers.</summary>
    public HashSet<LonLat> Stops { get; } = [];

    /// <summary>Adds a line in longitude and latitude. Heights and measures are ignored.</summary>
    /// <param name="line">Its vertices.</param>
    /// <param name="feature">The caller's number for it.</param>
    /// <param name="nodeOf">The id of each vertex, if the file has them. Different nodes on one spot then stay apart.</param>
    /// <param name="isBarrier">Whether a vertex cannot be passed. The line then stops a little short of it, on both sides.</param>
    public void Add(CoordinateSequence line, int feature, Func<int, long>? nodeOf = null, Func<int, bool>? isBarrier = null)
    {
        for (var vertex = 0; vertex < line.Count; vertex++)
        {
            var point = PointOf(line, vertex);
            if (!LonLat.AreDegrees(point.Lon, point.Lat))
                throw new ArgumentOutOfRangeException(nameof(line), point.ToCoordinate(), "A vertex is not a longitude and latitude.");
            if (nodeOf?.Invoke(vertex) is { } node && !firstNodeAt.TryAdd(point, node) && firstNodeAt[point] != node)
                point = Displaced(node, point, PointOf(line, vertex > 0 ? vertex - 1 : 1));
            var isStop = isBarrier?.Invoke(vertex) == true;
            points.Add(isStop && vertex > 0 ? Stop(point, PointOf(line, vertex - 1)) : point);
            if (vertex > 0)
                strokes.Add(new(points.Count - 2, points.Count - 1, feature));
            if (isStop && vertex + 1 < line.Count)
                points.Add(Stop(point, PointOf(line, vertex + 1)));
        }
    }

    /// <summary>Joins the lines where they share a vertex, and empties this collection to free its memory.</summary>
    /// <param name="courseOf">A feature's direction and level. Only a whole file tells what its codes mean.</param>
    public SegmentGraph Drain(Func<int, (Travel Travel, short Level)> courseOf)
    {
        var all = CollectionsMarshal.AsSpan(strokes);
        foreach (ref var stroke in all)
        {
            var (travel, level) = courseOf(stroke.Feature);
            var (from, to) = travel switch
            {
                Travel.Backward => (stroke.To, stroke.From),
                Travel.Neither => (stroke.From, stroke.From),
                _ => (stroke.From, stroke.To),
            };
            stroke = new(from, to, stroke.Feature, travel != Travel.Both, Level: level);
        }

        firstNodeAt.Clear();
        firstNodeAt.TrimExcess();
        var graph = SegmentGraph.Join(CollectionsMarshal.AsSpan(points), all);
        points.Clear();
        strokes.Clear();
        points.Capacity = strokes.Capacity = 0;
        return graph;
    }

    private static LonLat PointOf(CoordinateSequence line, int vertex) => new(line.GetX(vertex), line.GetY(vertex));

    private LonLat Stop(LonLat barrier, LonLat neighbour)
    {
        var end = barrier.Toward(neighbour, Math.Min(0.4, StopMetres / Ellipsoid.Metres(barrier, neighbour)));
        Stops.Add(end);
        return end;
    }

    // A step along its own line, since all that follows knows a vertex by its position.
    private LonLat Displaced(long node, LonLat point, LonLat neighbour)
    {
        var metres = Ellipsoid.Metres(point, neighbour);
        displaced.TryAdd(node, metres > 0 ? point.Toward(neighbour, Math.Min(0.5, ApartMetres / metres)) : point);
        return displaced[node];
    }
}
