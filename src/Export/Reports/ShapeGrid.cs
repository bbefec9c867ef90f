using System.Text;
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
    // A shape may stray by one part in so many of the frame: three metres in a prefecture.
    private const int Parts = 40_000;

    // Even on the map of a country, a short stretch of road keeps its place and its length.
    private const double WidestCellMetres = 5;
    private const int MostCells = 1_000_000;

    private const double NearbyMetres = 50_000;

    // The first 32 end a number, and the others say that five more bits follow.
    private const string Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

    private readonly double cell = Math.Clamp(WidestCellMetres, frame.MaxExtent / MostCells, frame.MaxExtent / Parts);

    /// <summary>In cells, how far a shape is simplified unless the page is short of room.</summary>
    public double Tolerance => frame.MaxExtent / Parts / cell;

    /// <summary>Metres on the ground for each cell, in the middle of the frame: Mercator stretches by sec φ = cosh(y / R).</summary>
    public double Metres => Math.Round(cell / Math.Cosh(frame.Centre.Y / MapProjection.Radius), 6);

    /// <summary>Where the grid lies, in the metres of the projection.</summary>
    public object Position => new { Left = frame.MinX, Top = frame.MaxY, Cell = cell };

    /// <summary>A projected box in cells: left, top, right and bottom.</summary>
    public double[] Encode(Envelope box) =>
        [.. new[] { box.MinX - frame.MinX, frame.MaxY - box.MaxY, box.MaxX - frame.MinX, frame.MaxY - box.MinY }
            .Select(metres => Math.Round(metres / cell))];

    /// <summary>
    /// The parts of a shape, parted by spaces, each as x and y of its first point and then the steps to the next ones. A hole runs
    /// against its outline, so that areas which overlap can be filled as one path. What lies too far off to be seen is left out.
    /// </summary>
    public string Encode(Geometry? shape, double tolerance)
    {
        if (shape is null or { IsEmpty: true } || IsFarOff(shape.EnvelopeInternal))
            return "";
        var parts = shape switch
        {
            IPuntal => PointExtracter.GetPoints(shape),
            IPolygonal => PolygonExtracter.GetPolygons(shape).Cast<Polygon>().SelectMany(Rings.Of),
            _ => LinearComponentExtracter.GetLines(shape),
        };
        return string.Join(' ', parts.Where(part => !part.IsEmpty).Select(part => Steps([.. part.Coordinates.Select(OnGrid)], tolerance)));
    }

    private static string Steps(Coordinate[] points, double tolerance)
    {
        var text = new StringBuilder();
        var last = new Coordinate(0, 0);
        foreach (var point in points.Length > 2 ? DouglasPeuckerLineSimplifier.Simplify(points, tolerance) : points)
        {
            Append(text, (long)(point.X - last.X));
            Append(text, (long)(point.Y - last.Y));
            last = point;
        }

        return text.ToString();
    }

    // The sign is the lowest bit.
    private static void Append(StringBuilder text, long number)
    {
        var bits = number < 0 ? (-2 * number) - 1 : 2 * number;
        for (; bits >= 32; bits /= 32)
            text.Append(Digits[32 + (int)(bits % 32)]);
        text.Append(Digits[(int)bits]);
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
