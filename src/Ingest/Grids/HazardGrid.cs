using NetTopologySuite.Geometries;
using RoadRel.Ingest.Cells;
using RoadRel.Ingest.Features;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Grids;

/// <summary>The part of a segment that lies in one cell, and its share of the segment's length.</summary>
internal readonly record struct GridPiece(long Cell, double Share);

/// <summary>A hazard's values on cells of the ground, for one event or many: a raster, or a table of mesh codes or of points.</summary>
/// <param name="layer">The file as it was understood.</param>
/// <param name="cells">Where the cells lie.</param>
/// <param name="values">The values of an event in some cells.</param>
internal sealed class HazardGrid(LayerDescription layer, CellLayout cells, Func<int, IReadOnlyList<long>, double[]> values)
{
    /// <summary>The cell of ground that the file says nothing about.</summary>
    public const long Outside = CellLayout.Outside;

    private const int SketchSamples = 4;

    /// <summary>The names of the events. A plain map is one event, named after its file.</summary>
    public IReadOnlyList<string> Events { get; init; } = [Path.GetFileName(layer.Name)];

    /// <summary>The column or band that was read.</summary>
    public required string Field { get; init; }

    public required HazardMeasure Measure { get; init; }

    /// <summary>The files on disk that were read.</summary>
    public required IReadOnlyList<string> Files { get; init; }

    /// <summary>The columns or bands that hold values.</summary>
    public IReadOnlyList<string> Fields => layer.Fields;

    public string Format => layer.Format;

    public string Crs => layer.Crs;

    public IReadOnlyList<Phrase> Warnings => layer.Warnings;

    public Box Extent => cells.Extent;

    /// <summary>Whether a path is a raster or a table, or a folder or zip of them, as opposed to a layer of shapes.</summary>
    public static bool Handles(string path) => GridFiles.Handles(path);

    /// <param name="path">The file.</param>
    /// <param name="field">The column or band. Needed only if there are several, in a product that is not known.</param>
    /// <param name="options">What the user says about the file.</param>
    /// <param name="rows">The rows to read, if it is a table.</param>
    public static HazardGrid Read(string path, string? field = null, ReadOptions? options = null, RowChoice? rows = null)
    {
        options ??= new();
        using var files = new GridFiles(path, options.Cancellation);
        return files.Kind switch
        {
            GridKind.Raster => RasterGrid.Read(files, field, options),
            GridKind.ShakeMap => ShakeMap.Read(files.Grids is [var only] ? only : throw files.Several(files.Grids), field, options),
            _ => new TableGrid(files, TableGrid.Among(files, options), field, options, rows ?? RowChoice.All).Read(),
        };
    }

    /// <summary>Polygons as a grid, if they are the cells of one lattice and some have a value; else null.</summary>
    public static HazardGrid? OfCells(LayerDescription layer, IReadOnlyList<(Geometry Shape, double Value)> polygons, HazardColumn field)
    {
        if (polygons.All(polygon => double.IsNaN(polygon.Value))
            || PolygonCells.Find([.. polygons.Select(polygon => polygon.Shape)]) is not var (lattice, homes))
        {
            return null;
        }

        var listed = new EventValues(layer, new());
        foreach (var (index, polygon) in polygons.Index())
            listed.Add("", homes[index], polygon.Value);
        listed.Settle(cell => cell);
        return new(layer, lattice, listed.Of) { Field = field.Name, Measure = field.Measure, Files = layer.Files };
    }

    public long CellAt(LonLat position) => cells.CellAt(position);

    /// <summary>The cells that a segment runs through, in order. Their borders are exact, so cutting a road changes no length.</summary>
    public List<GridPiece> Along(LonLat from, LonLat to)
    {
        var stretches = cells.Stretches(from, to);
        if (stretches is [var only])
            return [new(only.Cell, 1)];
        var (pieces, start, total) = (new List<GridPiece>(stretches.Count), from, 0.0);
        foreach (var (cell, end) in stretches)
        {
            pieces.Add(new(cell, Ellipsoid.Metres(start, start = from.Toward(to, end))));
            total += pieces[^1].Share;
        }

        return pieces.ConvertAll(piece => piece with { Share = piece.Share / total });
    }

    /// <summary>
    /// An event's value in each cell; NaN outside and where there is no data. Ask for all at once: a raster is read anew.
    /// </summary>
    public double[] Values(int eventIndex, IReadOnlyList<long> wanted) => values(eventIndex, wanted);

    /// <summary>
    /// Boxes to draw over an area, each with the greatest value that any event has at 16 spots in it. Empty ones are left out.
    /// </summary>
    public List<(Box Box, double Value)> Sketch(Box area, int most = 20_000)
    {
        var (west, south) = (Math.Max(area.West, Extent.West), Math.Max(area.South, Extent.South));
        var (width, height) = (Math.Min(area.East, Extent.East) - west, Math.Min(area.North, Extent.North) - south);
        if (!(width > 0 && height > 0))
            return [];
        var columns = (int)Math.Clamp(Math.Sqrt(most * width * Math.Cos(double.DegreesToRadians(south)) / height), 1, most);
        var rows = most / columns;
        var steps = Enumerable.Range(0, SketchSamples).Select(step => (step + 0.5) / SketchSamples).ToArray();
        var spots = Enumerable.Range(0, columns * rows).Select(box => steps
            .SelectMany(_ => steps, (east, north) => CellAt(At((box % columns) + east, (box / columns) + north)))
            .Distinct().ToArray()).ToList();
        var seen = spots.SelectMany(box => box).Distinct().Order().ToArray();
        var greatest = Enumerable.Range(0, Events.Count).Select(index => Values(index, seen))
            .Aggregate((all, next) => [.. all.Zip(next, double.MaxNumber)]);
        var boxes = new List<(Box Box, double Value)>();
        foreach (var (index, within) in spots.Index())
        {
            var value = within.Select(cell => greatest[Array.BinarySearch(seen, cell)]).Aggregate(double.MaxNumber);
            var box = Box.Of(At(index % columns, index / columns), At((index % columns) + 1, (index / columns) + 1));
            if (boxes is [.., var last] && (last.Value, last.Box.East, last.Box.South) == (value, box.West, box.South))
                boxes[^1] = (last.Box.With(box), value);
            else if (!double.IsNaN(value))
                boxes.Add((box, value));
        }

        return boxes;

        LonLat At(double column, double row) => new(west + (width * column / columns), south + (height * row / rows));
    }
}
