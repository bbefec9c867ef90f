using System.Globalization;
using BitMiracle.LibTiff.Classic;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;
using RoadRel.Ingest.Tiffs;

namespace RoadRel.Ingest.Grids;

/// <summary>One band of a GeoTIFF. Only its tags are read at first, and later the blocks of the cells that are asked for.</summary>
internal static class TiffRaster
{
    // Programs mark no data by the largest float, and often round it where they declare it.
    private const double Enormous = 1e30;

    public static Raster Read(StoredFile file, List<StoredFile> beside, string? field, ReadOptions options) => Explained(file, () =>
    {
        using var image = new TiffImage(file);
        var layer = new LayerDescription(file.Name, "GeoTIFF", []);
        var notes = new RasterNotes(image, beside);
        var band = Band(image, notes, field, layer);
        _ = new TiffSamples(image); // Refuses now what could not be read later.
        var affine = notes.Affine ?? throw layer.Error(
            "it does not say where it lies. Put its world file (.tfw) beside it, or save it from QGIS as a GeoTIFF.",
            "位置情報がありません。ワールドファイル（.tfw）を同じフォルダーに置くか、QGIS で GeoTIFF に保存してください。");
        var lattice = Raster.Place(layer, affine, (image.Columns, image.Rows), notes.System, options);
        var noData = notes.NoData(band);
        var (scale, offset) = notes.Scaling(band);
        double Scaled(double value) => scale == 1 && offset == 0 ? value : AsMeant((value * scale) + offset);
        double[] Values(IReadOnlyList<long> cells) => Array.ConvertAll(Stored(file, band, cells, noData, options.Cancellation), Scaled);
        return new Raster(layer, lattice, layer.Fields[band], Values)
        {
            Unit = notes.Unit(band),
            Files = [.. notes.Used.Prepend(file).Select(used => used.Container).Distinct()],
        };
    });

    private static int Band(TiffImage image, RasterNotes notes, string? field, LayerDescription layer)
    {
        var bands = image.Bands - (image.HasAlpha ? 1 : 0);
        for (var band = 0; band < bands; band++)
            layer.Register(notes.Note(band, "Description") is { Length: > 0 } name && layer.IndexOf(name) < 0 ? name : $"band {band + 1}");
        var colours = (Photometric)image.Number(TiffTag.PHOTOMETRIC, 1);
        if (colours is Photometric.RGB or Photometric.YCBCR && field is null)
        {
            throw layer.Error(
                "it is a picture in colours, and holds no depths or intensities. Ask its publisher for the values, or for polygons.",
                "色の画像であり、浸水深や震度の値を持ちません。値のデータかポリゴンを入手してください。");
        }

        if (colours == Photometric.PALETTE)
        {
            layer.Warn(
                "it has a table of colours, so its values may be the numbers of classes and not measurements.",
                "カラーテーブルを持つため、値は測定値ではなく区分の番号かもしれません。");
        }

        return int.TryParse(field, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= bands
            && layer.IndexOf(field) < 0
            ? number - 1
            : ValueFields.Choose(layer, field);
    }

    private static double[] Stored(StoredFile grid, int band, IReadOnlyList<long> cells, double? noData, CancellationToken cancellation)
    {
        var (files, file) = GridFiles.Reopen(grid, cancellation);
        using var open = files;
        return Explained(file, () =>
        {
            using var image = new TiffImage(file);
            var (samples, size, outer) = (new TiffSamples(image), (image.Columns, image.Rows), new RasterNotes(image, files.Beside).Mask);
            var values = samples.Read(band, cells, noData ?? 0, cancellation);
            var shown = image.HasAlpha ? samples.Read(image.Bands - 1, cells, 0, cancellation) : null;
            using var mask = image.FindMask() ? image : outer is null ? null : new TiffImage(outer);
            if (mask is not null)
            {
                shown = (mask.Columns, mask.Rows) == size
                    ? new TiffSamples(mask).Read(0, cells, 0, cancellation)
                    : throw new FormatException();
            }

            for (var index = 0; index < values.Length; index++)
            {
                var value = values[index];
                var isNoData = samples.IsSingle ? (float)value == (float?)noData : value == noData;
                values[index] = isNoData || shown?[index] == 0 || !(Math.Abs(value) < Enormous) ? double.NaN
                    : samples.IsSingle ? AsMeant((float)value)
                    : value;
            }

            return values;
        });
    }

    // 0.7 as a float lies just below a threshold of 0.7, and a scaled number may too. The nearest short decimal is what was meant.
    private static double AsMeant(double value) => Math.Abs(value) is > 1e-9 and < 1e9 ? (double)(decimal)value : value;

    private static double AsMeant(float value) =>
        Math.Abs(value) < 1e9 && (double)(decimal)value is var meant && (float)meant == value ? meant : value;

    private static T Explained<T>(StoredFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.In(file.Name, "the raster, or a note beside it, cannot be decoded", "ラスターまたは付属ファイルを読み取れません", error);
        }
    }
}
