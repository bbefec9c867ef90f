using RoadRel.Ingest.Cells;
using RoadRel.Ingest.Features;

namespace RoadRel.Ingest.Grids;

/// <summary>A raster, or a mosaic of tiles, as a hazard. Where tiles overlap, the greatest value counts.</summary>
internal static class RasterGrid
{
    public static HazardGrid Read(GridFiles files, string? field, ReadOptions options)
    {
        var tiles = Raster.Read(files, field, options);
        var columns = tiles.ConvertAll(tile => new HazardColumn(tile.Band, unit: tile.Unit));
        double[] Values(int tile, IReadOnlyList<long> cells) => Array.ConvertAll(tiles[tile].Values(cells), columns[tile].Convert);
        if (tiles is [var only])
        {
            return new(only.Layer, only.Lattice, (_, cells) => Values(0, cells))
            {
                Field = only.Band,
                Measure = columns[0].Measure,
                Files = only.Files,
            };
        }

        var mosaic = new Mosaic([.. tiles.Select(tile => tile.Lattice)]);
        var layer = Describe(files.Given, tiles, mosaic);
        return new(layer, mosaic, (_, cells) => mosaic.Greatest(cells, Values))
        {
            Field = tiles[0].Band,
            Measure = CommonMeasure(layer, tiles, columns),
            Files = [.. tiles.SelectMany(tile => tile.Files).Distinct()],
        };
    }

    private static LayerDescription Describe(string path, List<Raster> tiles, Mosaic mosaic)
    {
        var first = tiles[0].Layer;
        var layer = new LayerDescription(path, $"{first.Format}, {tiles.Count} tiles", []) { Crs = first.Crs };
        foreach (var band in first.Fields)
            layer.Register(band);
        foreach (var tile in tiles.Select(tile => tile.Layer))
        {
            // Without the tile's name, a warning that all share is given once.
            foreach (var warning in tile.Warnings)
                layer.Warn(warning.English[(tile.Name.Length + 2)..], warning.Japanese[(tile.Name.Length + 2)..]);
        }

        if (mosaic.Stacked() is var (lower, upper))
        {
            var names = $"{Path.GetFileName(tiles[lower].Layer.Name)}, {Path.GetFileName(tiles[upper].Layer.Name)}";
            layer.Warn(
                $"some of its rasters cover the same ground ({names}), and the greatest value was taken. "
                    + "If they are different events or quantities, give --hazard the one that you mean, or list them in --events.",
                $"同じ範囲のラスターがあるため（{names}）、最大の値を使いました。別々のイベントや量であれば、使うものを --hazard に指定するか、--events の表に並べてください。");
        }

        return layer;
    }

    private static HazardMeasure CommonMeasure(LayerDescription layer, List<Raster> tiles, List<HazardColumn> columns)
    {
        var known = columns.FindIndex(column => column.Measure != HazardMeasure.Unknown);
        if (known < 0)
            return HazardMeasure.Unknown;
        var measure = columns[known].Measure;
        var odd = columns.FindIndex(column => column.Measure != HazardMeasure.Unknown && column.Measure.HeldIn() != measure.HeldIn());
        if (odd >= 0)
        {
            var names = $"{Path.GetFileName(tiles[known].Layer.Name)}, {Path.GetFileName(tiles[odd].Layer.Name)}";
            throw layer.Error(
                $"its rasters measure different things ({names}). Put the tiles of one map in a folder of their own.",
                $"量の異なるラスターが混在しています（{names}）。1 つの地図のタイルだけをフォルダーに入れてください。");
        }

        if (columns.Exists(column => column.Measure == HazardMeasure.Unknown))
        {
            layer.Warn(
                $"only some of its tiles state what they hold. The others were taken as {measure.Words().English}.",
                $"単位の記載がないタイルは、{measure.Words().Japanese}とみなしました。");
        }

        return measure;
    }
}
