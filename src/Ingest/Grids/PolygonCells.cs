using NetTopologySuite.Geometries;
using RoadRel.Ingest.Cells;
using RoadRel.Ingest.Coordinates;

namespace RoadRel.Ingest.Grids;

/// <summary>Recognises polygons in longitude and latitude that are the cells of a lattice, although their corners are rounded.</summary>
internal static class PolygonCells
{
    // Of a cell's side.
    private const double Tolerance = 0.1;

    // The parts of a degree of longitude in Japan's meshes, from 10 km to 5 m.
    private static readonly int[] Divisions = [8, 16, 40, 80, 160, 320, 640, 800, 1600, 3200, 6400, 8000, 16000];

    /// <summary>The lattice and each polygon's cell in it, or null. Unless they are Japan's mesh, most must have neighbours.</summary>
    public static (Lattice Lattice, long[] Cells)? Find(IReadOnlyList<Geometry> shapes)
    {
        if (shapes.Count < 4 || !shapes.All(shape => shape.Area > (1 - (Tolerance / 2)) * shape.EnvelopeInternal.Area))
            return null;
        var boxes = shapes.Select(shape => shape.EnvelopeInternal).ToArray();
        var (width, height) = (boxes.Average(box => box.Width), boxes.Average(box => box.Height));
        if (!boxes.All(box => IsNear(box.Width / width, 1) && IsNear(box.Height / height, 1)))
            return null;
        var centres = Array.ConvertAll(boxes, box => (box.Centre.X, box.Centre.Y));
        return OnMesh(centres, width, height) ?? (RegularPoints.Find(centres, CoordinateSystem.Wgs84) is var (lattice, cells)
            && IsNear((lattice.Extent.East - lattice.Extent.West) / lattice.Columns / width, 1)
            && IsNear((lattice.Extent.North - lattice.Extent.South) / lattice.Rows / height, 1)
                ? (lattice, cells)
                : null);
    }

    private static bool IsNear(double value, double other) => Math.Abs(value - other) < Tolerance;

    private static (Lattice, long[])? OnMesh((double X, double Y)[] centres, double width, double height)
    {
        var parts = Array.Find(Divisions, parts => IsNear(width * parts, 1) && IsNear(height * parts * 1.5, 1));
        var spots = Array.ConvertAll(centres, centre => (Column: (centre.X * parts) - 0.5, Row: (centre.Y * parts * 1.5) - 0.5));
        if (parts == 0 || !spots.All(spot => IsNear(spot.Column, Math.Round(spot.Column)) && IsNear(spot.Row, Math.Round(spot.Row))))
            return null;
        var (west, south) = (Math.Round(spots.Min(spot => spot.Column)), Math.Round(spots.Min(spot => spot.Row)));
        var lattice = new Lattice(
            new(west / parts, 1.0 / parts, 0, south / (1.5 * parts), 0, 1 / (1.5 * parts)), CoordinateSystem.Wgs84,
            (int)Math.Round(spots.Max(spot => spot.Column) - west) + 1, (int)Math.Round(spots.Max(spot => spot.Row) - south) + 1);
        return (lattice, Array.ConvertAll(centres, centre => lattice.CellAt(new(centre.X, centre.Y))));
    }
}
