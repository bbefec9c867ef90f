using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Simplify;
using RoadRel.Export.Layers;

namespace RoadRel.Export.Reports;

/// <summary>
/// Makes shapes small enough for a web page: projected onto a grid of whole numbers, with y downwards, and simplified to it.
/// </summary>
internal sealed class ShapeGrid(Envelope frame)
{
    // Three metres in a prefecture, and one pixel at fifty times the first zoom.
    private const int Cells = 40_000;

    private readonly double cell = frame.MaxExtent / Cells;

    /// <summary>Metres on the ground for each cell, in the middle of the frame: Mercator stretches by sec φ = cosh(y / R).</summary>
    public double Metres => Math.Round(cell / Math.Cosh(frame.Centre.Y / MapProjection.Radius), 6);

    /// <summary>The parts of a shape, each as x and y of its first point and then the steps to the next ones.</summary>
    public int[][] Encode(Geometry? shape)
    {
        if (shape is null)
            return [];
        IEnumerable<Geometry> parts = shape is IPuntal ? PointExtracter.GetPoints(shape) : LinearComponentExtracter.GetLines(shape);
        return [.. parts.Where(part => !part.IsEmpty).Select(part => Steps([.. part.Coordinates.Select(OnGrid)]))];
    }

    private static int[] Steps(Coordinate[] points)
    {
        var kept = points.Length > 2 ? DouglasPeuckerLineSimplifier.Simplify(points, 1) : points;
        return [.. kept.Zip(kept.Prepend(new(0, 0)))
            .SelectMany(step => new[] { (int)(step.First.X - step.Second.X), (int)(step.First.Y - step.Second.Y) })];
    }

    private Coordinate OnGrid(Coordinate position)
    {
        var projected = MapProjection.Project(position);
        return new(Math.Round((projected.X - frame.MinX) / cell), Math.Round((frame.MaxY - projected.Y) / cell));
    }
}
