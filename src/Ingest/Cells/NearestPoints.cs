using System.Numerics;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Cells;

/// <summary>Scattered points, each of which has as its cell the ground within reach that is nearer to it than to any other.</summary>
internal sealed class NearestPoints : CellLayout
{
    private const double LoneReachMetres = 1000;
    private const double ToleranceMetres = 1e-6;
    private const int Sampled = 5000;
    private readonly LonLat origin;
    private readonly (double East, double North) scale;
    private readonly Complex[] points;
    private readonly PointTree tree;

    /// <param name="positions">All different.</param>
    public NearestPoints(LonLat[] positions)
    {
        var box = positions.Select(position => Box.Of(position, position)).Aggregate((all, one) => all.With(one));
        origin = new((box.West + box.East) / 2, (box.South + box.North) / 2);
        scale = Ellipsoid.MetresPerDegree(origin.Lat);
        tree = new(points = Array.ConvertAll(positions, Spot));

        // The sample is taken by position, so that the order of the rows does not matter.
        var every = 1 + (points.Length / Sampled);
        var gaps = Enumerable.Range(0, points.Length).OrderBy(point => positions[point]).Where((_, rank) => rank % every == 0)
            .Select(point =>
                tree.Nearest(points[point], except: point) is >= 0 and var other ? (points[other] - points[point]).Magnitude : 0)
            .Order().ToList();
        ReachMetres = points.Length == 1 ? LoneReachMetres : 2 * gaps[gaps.Count * 95 / 100];
        var (east, north) = (ReachMetres / scale.East, ReachMetres / scale.North);
        Extent = new(box.West - east, box.South - north, box.East + east, box.North + north);
    }

    /// <summary>Twice the distance within which 95 % of the points have a neighbour.</summary>
    public double ReachMetres { get; }

    public override Box Extent { get; }

    public override long CellAt(LonLat position) =>
        tree.Nearest(Spot(position)) is var point && (points[point] - Spot(position)).Magnitude <= ReachMetres ? point : Outside;

    protected override void Walk(LonLat from, LonLat to, Action<long, double> leave)
    {
        var (start, move) = (Spot(from), Spot(to) - Spot(from));
        if (move == 0)
            return;

        // Cells are convex, so two points' cells meet on the segment unless a third point is nearer at their bisector.
        var (point, at, ahead) = (tree.Nearest(start), 0.0, new Stack<(int Point, double At)>([(tree.Nearest(start + move), 1)]));
        while (ahead.TryPeek(out var next))
        {
            var (here, there) = (points[point] - start, points[next.Point] - start);
            var bisector = Dot(there - here, there + here) / (2 * Dot(there - here, move));
            var border = double.IsNaN(bisector) ? next.At : Math.Clamp(bisector, at, Math.Max(at, next.At));
            var spot = start + (border * move);
            var third = tree.Nearest(spot);
            var metres = Math.Min((points[point] - spot).Magnitude, (points[next.Point] - spot).Magnitude);
            if ((points[third] - spot).Magnitude < metres - ToleranceMetres)
            {
                ahead.Push((third, border));
                continue;
            }

            Pass(border);
            point = ahead.Pop().Point;
        }

        Pass(1);

        // Up to the end the present point is the nearest, but it counts only within its circle.
        void Pass(double end)
        {
            var local = (points[point] - start) / move;
            var half = Math.Sqrt(Math.Max(0, Math.Pow(ReachMetres / move.Magnitude, 2) - (local.Imaginary * local.Imaginary)));
            Leave(Outside, Math.Min(end, local.Real - half));
            Leave(point, Math.Min(end, local.Real + half));
            Leave(Outside, end);
        }

        void Leave(long cell, double end)
        {
            if ((end - at) * move.Magnitude > ToleranceMetres)
                leave(cell, at = end);
        }
    }

    private static double Dot(Complex one, Complex other) => (one.Real * other.Real) + (one.Imaginary * other.Imaginary);

    private Complex Spot(LonLat position) => new((position.Lon - origin.Lon) * scale.East, (position.Lat - origin.Lat) * scale.North);
}
