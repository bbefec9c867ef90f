using RoadRel.Ingest.Cells;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Grids;

/// <summary>A cell of a raster that has a value.</summary>
internal readonly record struct RasterCell(int Column, int Row, LonLat Centre, double Value);

/// <summary>One band of a GeoTIFF or an ESRI ASCII grid. Its values stay in the file until they are asked for.</summary>
/// <param name="Layer">The file as it was understood, with its warnings.</param>
/// <param name="Lattice">Where its cells lie.</param>
/// <param name="Band">The name of the band.</param>
/// <param name="Values">The numbers in some cells, scaled but in the file's unit; NaN for no data. Each call reads the file.</param>
internal sealed record Raster(LayerDescription Layer, Lattice Lattice, string Band, Func<IReadOnlyList<long>, double[]> Values)
{
    private const int CellsAtOnce = 1 << 21;
    private const long MostCellsListed = 2_000_000_000;

    /// <summary>The unit that the file states for the band.</summary>
    public string? Unit { get; init; }

    /// <summary>The files on disk that were read.</summary>
    public required IReadOnlyList<string> Files { get; init; }

    /// <summary>Whether a path is a raster, or a folder or zip of rasters and no layer of shapes.</summary>
    public static bool Handles(string path) => GridFiles.RastersIn(path).Count > 0 && GridFiles.Handles(path);

    /// <summary>The raster at a path, or the tiles in a folder or zip.</summary>
    /// <param name="path">One that <see cref="Handles"/> accepts.</param>
    /// <param name="band">Its number or description. Needed only if there are several.</param>
    /// <param name="options">What the user says about the files.</param>
    public static List<Raster> Read(string path, string? band, ReadOptions options)
    {
        using var files = new GridFiles(path, options.Cancellation);
        return Read(files, band, options);
    }

    /// <summary>A tile that comes both as a GeoTIFF and as an ASCII grid is read once.</summary>
    public static List<Raster> Read(GridFiles files, string? band, ReadOptions options) =>
    [
        .. files.Grids.GroupBy(file => Path.ChangeExtension(file.Name, null)).Select(copies => copies.MaxBy(GridFiles.IsTiff)!)
            .Select(file => GridFiles.IsTiff(file)
                ? TiffRaster.Read(file, files.Beside, band, options)
                : AsciiRaster.Read(file, files.Beside, band, options)),
    ];

    /// <summary>Places a raster's cells by the system that it states, or else by the rules for grids without one.</summary>
    public static Lattice Place(
        LayerDescription layer, Affine affine, (int Columns, int Rows) size, Func<CoordinateSystem?> stated, ReadOptions options)
    {
        var inDegrees = new[] { affine.At(0, 0), affine.At(size.Columns, size.Rows) }
            .All(corner => Math.Abs(corner.X) < 361 && Math.Abs(corner.Y) < 91);
        var lattice = new Lattice(affine, GridSystem.Settle(layer, stated, inDegrees, options), size.Columns, size.Rows);
        return lattice.IsOnGlobe ? lattice : throw GridSystem.Misplaced(layer);
    }

    /// <summary>The cells whose value is neither missing nor 0, row by row.</summary>
    public IEnumerable<RasterCell> Cells()
    {
        var count = (long)Lattice.Columns * Lattice.Rows;
        if (count > MostCellsListed)
            throw Limits.Exceeded(Phrase.Verbatim(Layer.Name), new("the number of cells", "セルの数"), MostCellsListed);
        for (var first = 0L; first < count; first += CellsAtOnce)
        {
            var cells = new long[Math.Min(CellsAtOnce, count - first)];
            for (var index = 0; index < cells.Length; index++)
                cells[index] = first + index;
            foreach (var (cell, value) in cells.Zip(Values(cells)))
            {
                if (value is not (0 or double.NaN))
                    yield return new((int)(cell % Lattice.Columns), (int)(cell / Lattice.Columns), Lattice.CentreOf(cell), value);
            }
        }
    }
}
