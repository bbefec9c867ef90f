using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using NetTopologySuite.Geometries;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Layers;

/// <summary>Writes layers as RFC 7946 GeoJSON, one feature a line, in constant memory.</summary>
internal static class GeoJsonFile
{
    // Seven decimals of a degree are a centimetre.
    private const int CoordinateDecimals = 7;
    private const double PartsOfDegree = 1e7;

    private static readonly JsonWriterOptions Options =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    public static void Write(string path, Layer layer) => Write([path], [layer]);

    /// <summary>Writes a file for each of some layers with the same table and shapes, which are put into text once.</summary>
    public static void Write(IEnumerable<string> paths, IReadOnlyList<Layer> twins)
    {
        var files = new List<FileStream>();
        try
        {
            foreach (var path in paths)
                files.Add(new(path, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 18));
            Fill(files, twins);
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    private static void Fill(List<FileStream> files, IReadOnlyList<Layer> twins)
    {
        var (_, _, table, shapes, _) = twins[0];
        var colours = twins.Select(layer => layer.StoredColumns()[^1]).ToList();
        var names = table.Columns.Select(column => JsonEncodedText.Encode(column.Name, Options.Encoder)).ToArray();
        var properties = new ArrayBufferWriter<byte>();
        var geometry = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(properties, Options);
        foreach (var (file, layer) in files.Zip(twins))
        {
            var credit = layer.Credit is null ? "" : $"\"attribution\":\"{JsonEncodedText.Encode(layer.Credit, Options.Encoder)}\",";
            file.Write(Encoding.UTF8.GetBytes($"{{\"type\":\"FeatureCollection\",{credit}\"features\":["));
        }

        for (var row = 0; row < table.Count; row++)
        {
            properties.ResetWrittenCount();
            properties.Write(row == 0 ? "\n"u8 : ",\n"u8);
            properties.Write("""{"type":"Feature","properties":{"""u8);
            WriteProperties(json, table, names, row);
            geometry.ResetWrittenCount();
            WriteGeometry(geometry, shapes[row]);
            for (var twin = 0; twin < files.Count; twin++)
            {
                var colour = $"{(names.Length > 0 ? "," : "")}\"{colours[twin].Name}\":\"{colours[twin].Value(row)}\"}},\"geometry\":";
                files[twin].Write(properties.WrittenSpan);
                files[twin].Write(Encoding.UTF8.GetBytes(colour));
                files[twin].Write(geometry.WrittenSpan);
                files[twin].Write("}"u8);
            }
        }

        files.ForEach(file => file.Write("\n]}\n"u8));
    }

    private static void WriteProperties(Utf8JsonWriter json, Table table, JsonEncodedText[] names, int row)
    {
        json.Reset();
        for (var column = 0; column < names.Length; column++)
        {
            json.WritePropertyName(names[column]);
            WriteValue(json, table.Columns[column].Value(row));
        }

        json.Flush();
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

    private static void WriteGeometry(ArrayBufferWriter<byte> text, Geometry? shape)
    {
        if (shape is null or { IsEmpty: true })
        {
            text.Write("null"u8);
            return;
        }

        Encoding.UTF8.GetBytes($"{{\"type\":\"{shape.OgcGeometryType}\",\"coordinates\":", text);
        WriteCoordinates(text, shape);
        text.Write("}"u8);
    }

    private static void WriteCoordinates(ArrayBufferWriter<byte> text, Geometry shape)
    {
        if (shape is Point point)
            WritePosition(text, point.Coordinate);
        else if (shape is LineString line)
            WriteList(text, line.Coordinates, WritePosition);
        else
            WriteList(text, PartsOf(shape), WriteCoordinates);
    }

    private static void WriteList<T>(ArrayBufferWriter<byte> text, T[] items, Action<ArrayBufferWriter<byte>, T> write)
    {
        text.Write("["u8);
        for (var index = 0; index < items.Length; index++)
        {
            text.Write(index == 0 ? [] : ","u8);
            write(text, items[index]);
        }

        text.Write("]"u8);
    }

    private static void WritePosition(ArrayBufferWriter<byte> text, Coordinate position)
    {
        text.Write("["u8);
        WriteDegrees(text, position.X);
        text.Write(","u8);
        WriteDegrees(text, position.Y);
        text.Write("]"u8);
    }

    // Whole numbers are put into text several times faster than doubles are.
    private static void WriteDegrees(ArrayBufferWriter<byte> text, double degrees)
    {
        var parts = (long)Math.Round(degrees * PartsOfDegree);
        text.Write(parts < 0 ? "-"u8 : []);
        var (whole, fraction) = Math.DivRem(Math.Abs(parts), (long)PartsOfDegree);
        var room = text.GetSpan(32);
        whole.TryFormat(room, out var length, provider: CultureInfo.InvariantCulture);

        // The leading 1 keeps the fraction's zeros, and its place is the point's.
        (fraction + (long)PartsOfDegree).TryFormat(room[length..], out _, provider: CultureInfo.InvariantCulture);
        room[length] = (byte)'.';
        text.Advance(room[..(length + 1 + CoordinateDecimals)].TrimEnd((byte)'0').TrimEnd((byte)'.').Length);
    }

    private static Geometry[] PartsOf(Geometry shape) => shape switch
    {
        GeometryCollection collection => collection.Geometries,
        Polygon polygon => Rings.Of(polygon),
        _ => [],
    };
}
