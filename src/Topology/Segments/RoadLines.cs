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
}

/// <summary>One feature's copy of one straight segment. A one-way stroke is driven from <c>From</c> to <c>To</c>.</summary>
/// <param name="From">Index of the first point.</param>
/// <param name="To">Index of the second point.</param>
/// <param name="Feature">The caller's number for the feature that drew it.</param>
/// <param name="OneWay">Whether it is driven in one direction only.</param>
/// <param name="Level">0 on the ground, above it on bridges and below it in tunnels.</param>
internal readonly record struct Stroke(int From, int To, int Feature, bool OneWay, short Level);

/// <summary>Collects lines as they are read, in flat arrays.</summary>
internal sealed class RoadLines
{
    private readonly List<LonLat> points = [];
    private readonly List<Stroke> strokes = [];

    /// <summary>Adds a line in longitude and latitude. Heights and measures are ignored.</summary>
    public void Add(CoordinateSequence line, int feature, Travel travel = Travel.Both, short level = 0)
    {
        for (var vertex = 0; vertex < line.Count; vertex++)
        {
            var point = new LonLat(line.GetX(vertex), line.GetY(vertex));
            if (!(Math.Abs(point.Lon) <= 180 && Math.Abs(point.Lat) <= 90))
                throw new ArgumentOutOfRangeException(nameof(line), point.ToCoordinate(), "A vertex is not a longitude and latitude.");
            points.Add(point);
            var (from, to) = travel == Travel.Backward ? (points.Count - 1, points.Count - 2) : (points.Count - 2, points.Count - 1);
            if (vertex > 0)
                strokes.Add(new(from, to, feature, travel != Travel.Both, level));
        }
    }

    /// <summary>Joins the lines where they share a vertex, and empties this collection to free its memory.</summary>
    public SegmentGraph Drain()
    {
        var graph = SegmentGraph.Join(CollectionsMarshal.AsSpan(points), CollectionsMarshal.AsSpan(strokes));
        points.Clear();
        strokes.Clear();
        points.Capacity = strokes.Capacity = 0;
        return graph;
    }
}
