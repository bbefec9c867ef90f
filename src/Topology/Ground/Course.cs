using NetTopologySuite.Geometries;

namespace RoadRel.Topology.Ground;

/// <summary>A line measured on the ground, in metres from its start or in shares of its length.</summary>
internal sealed class Course
{
    // By point.
    private readonly double[] metres;

    public Course(LineString shape)
    {
        Points = [.. shape.Coordinates.Select(LonLat.Of)];
        metres = new double[Points.Count];
        for (var point = 1; point < Points.Count; point++)
            metres[point] = metres[point - 1] + Ellipsoid.Metres(Points[point - 1], Points[point]);
    }

    public IReadOnlyList<LonLat> Points { get; }

    public double Metres => metres[^1];

    public double ShareAt(int point) => Metres > 0 ? metres[point] / Metres : 0;

    public LonLat At(double share) => AtMetres(share * Metres);

    /// <summary>The position at a distance, or the nearer end beyond the line.</summary>
    public LonLat AtMetres(double distance)
    {
        if (distance <= 0)
            return Points[0];
        if (distance >= Metres)
            return Points[^1];
        var found = Array.BinarySearch(metres, distance);
        if (found >= 0)
            return Points[found];
        var next = ~found;
        return Points[next - 1].Toward(Points[next], (distance - metres[next - 1]) / (metres[next] - metres[next - 1]));
    }

    public LineString Between(double from, double to) => new(
    [
        .. Points.Where((_, point) => ShareAt(point) > from && ShareAt(point) < to).Prepend(At(from)).Append(At(to))
            .Select(point => point.ToCoordinate()),
    ]);
}
