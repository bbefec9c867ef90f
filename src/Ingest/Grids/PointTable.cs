using NetTopologySuite.Geometries;
using RoadRel.Ingest.Cells;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Grids;

/// <summary>A table whose rows are separate spots, such as underpasses, as a layer of points.</summary>
/// <param name="Layer">The table as it was understood.</param>
/// <param name="Points">Its rows.</param>
internal sealed record PointTable(LayerDescription Layer, List<Feature> Points)
{
    /// <summary>
    /// Null if the file is a map of a whole area: a raster, mesh cells, a lattice of points, or shaking measured at stations.
    /// </summary>
    public static PointTable? Read(string path, ReadOptions options)
    {
        using var files = new GridFiles(path, options.Cancellation);
        if (files.Kind != GridKind.Table)
            return null;
        var file = TableGrid.Among(files, options);
        var table = TableGrid.Open(file, options);
        var layer = new LayerDescription(file.Name, "point table", [file.Container]);
        if (MeshRows.In(table, layer, options) is not null || PointRows.Axes(table) is not { } axes
            || TableGrid.Event.IndexIn(table.Columns) is not null || table.Columns.Any(IsShaking))
        {
            return null;
        }

        var rows = new List<SheetRow>();
        foreach (var row in table.Rows)
        {
            if (rows.Count > Limits.Vertices(options.MemoryBytes) / 10)
                throw Limits.TooManyVertices(file.Name, rows.Count);
            if (!Numbers.IsBlank(table.Text(row, axes.East)) || !Numbers.IsBlank(table.Text(row, axes.North)))
                rows.Add(row);
            else
                layer.Warn("rows without a position were left out.", "位置が空欄の行は除きました。");
        }

        var spots = rows.Select(row => PointRows.Coordinates(table, row, axes)).ToArray();
        if (rows.Count == 0)
            throw layer.Error("it has no rows.", "データの行がありません。");
        var system = PointRows.SystemOf(spots, axes, layer, options);
        return RegularPoints.Find([.. spots.Distinct()], system) is null ? new(layer, AsFeatures(table, layer, rows, spots, system)) : null;
    }

    private static bool IsShaking(string heading) =>
        new HazardColumn(heading).Measure is HazardMeasure.JmaIntensity or HazardMeasure.Mmi or HazardMeasure.Pga or HazardMeasure.Pgv;

    private static List<Feature> AsFeatures(
        StreamedTable table, LayerDescription layer, List<SheetRow> rows, (double X, double Y)[] spots, CoordinateSystem system)
    {
        var columns = Enumerable.Range(0, table.Columns.Count).DistinctBy(column => table.Columns[column]).ToList();
        columns.ForEach(column => layer.Register(table.Columns[column]));
        layer.FeatureCount = rows.Count;
        layer.Locates = number => new($"{layer.Name}, row {rows[number - 1].Position}", $"{layer.Name} の {rows[number - 1].Position} 行目");
        return [.. rows.Select((row, index) =>
        {
            var position = system.ToLonLat(spots[index].X, spots[index].Y);
            var point = new Point(position.Lon, position.Lat);
            return new Feature(layer, new(index + 1, point, field => row.Cells.ElementAtOrDefault(columns[field])), point);
        })];
    }
}
