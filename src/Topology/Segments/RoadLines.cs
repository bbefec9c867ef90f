using System.Numerics;
using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using RoadRel.Topology.Graphs;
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
    private const long NoNode = long.MinValue;

    private readonly List<LonLat> points = [];
    private readonly List<Stroke> strokes = [];

    // The node of each point, as far as the last point that has one.
    private readonly List<long> nodes = [];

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
            var isStop = isBarrier?.Invoke(vertex) == true;
            if (nodeOf is not null && !isStop)
                NoteNode(nodeOf(vertex));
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
        PartNodesOnOneSpot();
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

    private void NoteNode(long node)
    {
        while (nodes.Count < points.Count)
            nodes.Add(NoNode);
        nodes.Add(node);
    }

    // All that follows knows a vertex by its position. So a node on the spot of an earlier one takes a step along its own line.
    private void PartNodesOnOneSpot()
    {
        var later = PointsOnAnotherNode();
        var displaced = new Dictionary<long, LonLat>();
        foreach (var stroke in later.Count > 0 ? strokes : [])
        {
            Displace(stroke.From, stroke.To);
            Displace(stroke.To, stroke.From);
        }

        foreach (var point in later)
            points[point] = displaced.GetValueOrDefault(nodes[point], points[point]);
        nodes.Clear();
        nodes.TrimExcess();

        void Displace(int point, int neighbour)
        {
            if (!later.Contains(point))
                return;
            var metres = Ellipsoid.Metres(points[point], points[neighbour]);
            var share = metres > 0 ? Math.Min(0.5, ApartMetres / metres) : 0;
            displaced.TryAdd(nodes[point], points[point].Toward(points[neighbour], share));
        }
    }

    // An open hash table of the first point on each spot takes a fifth of the memory of a dictionary.
    private HashSet<int> PointsOnAnotherNode()
    {
        var later = new HashSet<int>();
        var firstAt = new int[BitOperations.RoundUpToPowerOf2((uint)(nodes.Count + (nodes.Count / 2) + 1))];
        Array.Fill(firstAt, -1);
        for (var point = 0; point < nodes.Count; point++)
        {
            if (nodes[point] == NoNode)
                continue;
            var slot = (int)(SplitMix.Mix(points[point].CurveKey) & (ulong)(firstAt.Length - 1));
            while (firstAt[slot] >= 0 && points[firstAt[slot]] != points[point])
                slot = (slot + 1) & (firstAt.Length - 1);
            if (firstAt[slot] < 0)
                firstAt[slot] = point;
            else if (nodes[firstAt[slot]] != nodes[point])
                later.Add(point);
        }

        return later;
    }
}
