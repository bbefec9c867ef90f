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

    private const double NearbyMetres = 50_000;

    private readonly double cell = frame.MaxExtent / Cells;

    /// <summary>Metres on the ground for each cell, in the middle of the frame: Mercator stretches by sec φ = cosh(y / R).</summary>
    public double Metres => Math.Round(cell / Math.Cosh(frame.Centre.Y / MapProjection.Radius), 6);

    /// <summary>Where the grid lies, in the metres of the projection.</summary>
    public object Position => new { Left = frame.MinX, Top = frame.MaxY, Cell = cell };

    /// <summary>A projected box in cells: left, top, right and bottom.</summary>
    public double[] Encode(Envelope box) =>
        [.. new[] { box.MinX - frame.MinX, frame.MaxY - box.MaxY, box.MaxX - frame.MinX, frame.MaxY - box.MinY }
            .Select(metres => Math.Round(metres / cell))];

    /// <summary>
    /// The parts of a shape, each as x and y of its first point and then the steps to the next ones. A hole runs against its
    /// outline, so that areas which overlap can be filled as one path. What lies too far off to be seen is left out.
    /// </summary>
    public int[][] Encode(Geometry? shape)
    {
        if (shape is null or { IsEmpty: true } || IsFarOff(shape.EnvelopeInternal))
            return [];
        var parts = shape switch
        {
            IPuntal => PointExtracter.GetPoints(shape),
            IPolygonal => PolygonExtracter.GetPolygons(shape).Cast<Polygon>().SelectMany(Rings.Of),
            _ => LinearComponentExtracter.GetLines(shape),
        };
        return [.. parts.Where(part => !part.IsEmpty).Select(part => Steps([.. part.Coordinates.Select(OnGrid)]))];
    }

    private static int[] Steps(Coordinate[] points)
    {
        var kept = points.Length > 2 ? DouglasPeuckerLineSimplifier.Simplify(points, 1) : points;
        return [.. kept.Zip(kept.Prepend(new(0, 0)))
            .SelectMany(step => new[] { (int)(step.First.X - step.Second.X), (int)(step.First.Y - step.Second.Y) })];
    }

    private bool IsFarOff(Envelope box) =>
        frame.Distance(new(MapProjection.Project(new(box.MinX, box.MinY)), MapProjection.Project(new(box.MaxX, box.MaxY))))
            > Math.Max(frame.MaxExtent, NearbyMetres);

    private Coordinate OnGrid(Coordinate position)
    {
        var projected = MapProjection.Project(position);
        return new(Math.Round((projected.X - frame.MinX) / cell), Math.Round((frame.MaxY - projected.Y) / cell));
    }
}
