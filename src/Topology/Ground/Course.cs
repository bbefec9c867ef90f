using NetTopologySuite.Geometries;

namespace RoadRel.Topology.Ground;

/// <summary>A link's shape, measured on the ground in shares of its length.</summary>
internal sealed class Course
{
    private readonly double[] metres;

    public Course(LineString shape)
    {
        Points = [.. shape.Coordinates.Select(LonLat.Of)];
        metres = new double[Points.Count];
        for (var point = 1; point < Points.Count; point++)
            metres[point] = metres[point - 1] + Ellipsoid.Metres(Points[point - 1], Points[point]);
    }

    public IReadOnlyList<LonLat> Points { get; }

    public double ShareAt(int point) => metres[^1] > 0 ? metres[point] / metres[^1] : 0;

    public LonLat At(double share)
    {
        var next = Array.BinarySearch(metres, share * metres[^1]);
        return share >= 1 ? Points[^1] : next >= 0 ? Points[next]
            : Points[~next - 1].Toward(Points[~next], (share - ShareAt(~next - 1)) / (ShareAt(~next) - ShareAt(~next - 1)));
    }

    public LineString Between(double from, double to) => new(
    [
        .. Points.Where((_, point) => ShareAt(point) > from && ShareAt(point) < to).Prepend(At(from)).Append(At(to))
            .Select(point => point.ToCoordinate()),
    ]);
}
