using System.Globalization;
using System.Text;
using CsvHelper;
using NetTopologySuite.Features;
using NetTopologySuite.IO;

namespace RoadRel.Ingest.Storage;

/// <summary>
/// Features of a program as a file that lies on no disk: GeoJSON, or a table if none has a geometry. They then pass through the same
/// readers and checks as any file, and later changes to them have no effect.
/// </summary>
internal static class MemoryFile
{
    private const int Wgs84 = 4326;

    /// <param name="stem">What messages call it, without an extension.</param>
    /// <param name="features">In longitude and latitude, unless their geometries have another SRID.</param>
    public static StoredFile Of(string stem, IReadOnlyList<IFeature> features)
    {
        var isTable = features.Count > 0 && features.All(feature => feature.Geometry is null);
        var bytes = Encoding.UTF8.GetBytes(isTable ? Table(features) : GeoJson(stem, features));
        var name = Path.GetFullPath($"{stem} (in memory){(isTable ? ".csv" : ".geojson")}");
        return new(name, name, bytes.Length, () => new MemoryStream(bytes, writable: false), () => throw new NotSupportedException());
    }

    private static string GeoJson(string stem, IReadOnlyList<IFeature> features)
    {
        var codes = features.Select(feature => feature.Geometry?.SRID ?? 0).Where(code => code > 0).Distinct().ToList();
        if (codes.Count > 1)
        {
            throw new InputException(
                $"The geometries of {stem} have different SRIDs ({string.Join(", ", codes)}). Give them all in one coordinate system.",
                $"{stem} の図形の SRID（{string.Join(", ", codes)}）がそろっていません。1 つの座標系にしてください。");
        }

        var system = codes is [not Wgs84] ? $$$"""
            "crs":{"type":"name","properties":{"name":"EPSG:{{{codes[0]}}}"}},
            """ : "";
        var writer = new GeoJsonWriter();
        return $$"""{"type":"FeatureCollection",{{system}}"features":[{{string.Join(',', features.Select(feature => writer.Write(feature)))}}]}""";
    }

    private static string Table(IReadOnlyList<IFeature> rows)
    {
        var columns = rows.SelectMany(row => row.Attributes?.GetNames() ?? []).Distinct().ToList();
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        foreach (var cells in rows.Select(row => columns.Select(column => row.Attributes?.GetOptionalValue(column))).Prepend(columns))
        {
            foreach (var cell in cells)
                csv.WriteField(Convert.ToString(cell, CultureInfo.InvariantCulture));
            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }
}
