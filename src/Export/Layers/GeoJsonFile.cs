using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using NetTopologySuite.Geometries;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Layers;

/// <summary>Writes a layer as RFC 7946 GeoJSON, one feature a line, in constant memory.</summary>
internal static class GeoJsonFile
{
    // A tenth of a millimetre: the digits beyond it are the noise of reprojection.
    private const int CoordinateDecimals = 9;

    public static void Write(string path, Layer layer)
    {
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 1 << 16);
        var feature = new System.Buffers.ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(feature, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        var columns = layer.StoredColumns();
        file.Write("""{"type":"FeatureCollection","""u8);
        if (layer.Credit is { } credit)
            file.Write(Encoding.UTF8.GetBytes($"\"attribution\":\"{JsonEncodedText.Encode(credit, json.Options.Encoder)}\","));
        file.Write("\"features\":["u8);
        for (var row = 0; row < layer.Table.Count; row++)
        {
            WriteFeature(json, columns, row, layer.Shapes[row]);
            json.Flush();
            file.Write(row == 0 ? "\n"u8 : ",\n"u8);
            file.Write(feature.WrittenSpan);
            feature.ResetWrittenCount();
            json.Reset();
        }

        file.Write("\n]}\n"u8);
    }

    private static void WriteFeature(Utf8JsonWriter json, IReadOnlyList<Column> columns, int row, Geometry? shape)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        foreach (var column in columns)
        {
            json.WritePropertyName(column.Name);
            WriteValue(json, column.Value(row));
        }

        json.WriteEndObject();
        json.WritePropertyName("geometry");
        WriteGeometry(json, shape);
        json.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            // GDAL would make an integer field of a column that happens to hold whole numbers only.
            case double whole when double.IsInteger(whole) && Math.Abs(whole) < 1e15:
                json.WriteRawValue(whole.ToString("F1", CultureInfo.InvariantCulture), skipInputValidation: true);
                break;
            case double real:
                json.WriteNumberValue(real);
                break;
            case long integer:
                json.WriteNumberValue(integer);
                break;
            default:
                json.WriteStringValue((string?)value);
                break;
        }
    }

    private static void WriteGeometry(Utf8JsonWriter json, Geometry? shape)
    {
        if (shape is null or { IsEmpty: true })
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartObject();
        json.WriteString("type", shape.OgcGeometryType.ToString());
        json.WritePropertyName("coordinates");
        WriteCoordinates(json, shape);
        json.WriteEndObject();
    }

    private static void WriteCoordinates(Utf8JsonWriter json, Geometry shape)
    {
        json.WriteStartArray();
        if (shape is Point point)
            WriteOrdinates(json, point.Coordinate);
        foreach (var position in (shape as LineString)?.Coordinates ?? [])
        {
            json.WriteStartArray();
            WriteOrdinates(json, position);
            json.WriteEndArray();
        }

        foreach (var part in PartsOf(shape))
            WriteCoordinates(json, part);
        json.WriteEndArray();
    }

    private static void WriteOrdinates(Utf8JsonWriter json, Coordinate position)
    {
        json.WriteNumberValue(Math.Round(position.X, CoordinateDecimals));
        json.WriteNumberValue(Math.Round(position.Y, CoordinateDecimals));
    }

    private static Geometry[] PartsOf(Geometry shape) => shape switch
    {
        GeometryCollection collection => collection.Geometries,
        Polygon polygon => Rings.Of(polygon),
        _ => [],
    };
}
