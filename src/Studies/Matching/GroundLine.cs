using NetTopologySuite.Geometries;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Matching;

/// <summary>A line in longitude and latitude, measured in metres from its start.</summary>
internal sealed class GroundLine
{
    // By vertex.
    private readonly double[] along;

    public GroundLine(LineString line)
    {
        Vertices = [.. line.Coordinates.Select(LonLat.Of)];
        along = new double[Vertices.Length];
        for (var vertex = 1; vertex < Vertices.Length; vertex++)
            along[vertex] = along[vertex - 1] + Ellipsoid.Metres(Vertices[vertex - 1], Vertices[vertex]);
    }

    public LonLat[] Vertices { get; }

    public double Metres => along[^1];

    /// <summary>The position at a distance, or the nearer end beyond the line.</summary>
    public LonLat At(double metres)
    {
        if (metres <= 0 || metres >= Metres)
            return metres <= 0 ? Vertices[0] : Vertices[^1];
        var found = Array.BinarySearch(along, metres);
        if (found >= 0)
            return Vertices[found];
        var next = ~found;
        return Vertices[next - 1].Toward(Vertices[next], (metres - along[next - 1]) / (along[next] - along[next - 1]));
    }

    /// <summary>The line between two distances, or the point at one.</summary>
    public Geometry Part(double fromMetres, double toMetres)
    {
        if (toMetres <= fromMetres)
            return new Point(At(fromMetres).ToCoordinate());
        var between = Vertices.Where((_, vertex) => along[vertex] > fromMetres && along[vertex] < toMetres);
        return new LineString([.. between.Prepend(At(fromMetres)).Append(At(toMetres)).Select(position => position.ToCoordinate())]);
    }
}
