using System.Globalization;
using System.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.GeoJson;

/// <summary>
/// Walks collections, features and bare geometries, whose members may come in any order, with one feature in memory.
/// The library builds the geometries; properties are kept as written, since it would turn text into shifted dates.
/// </summary>
internal sealed class GeoJsonParser(
    StoredFile file, Encoding encoding, LayerDescription layer, CancellationToken cancellation) : IDisposable
{
    private const int CrsLetters = 1 << 16;
    private readonly BoundedJsonReader json = new(file, encoding);
    private readonly GeometryConverter converter = new(LenientFactory.Instance, 2);
    private readonly JsonSerializer serializer = new();
    private int number;

    public IEnumerable<StoredFeature> Features()
    {
        using var features = Texts().GetEnumerator();
        while (Explained(features.MoveNext))
            yield return features.Current;
    }

    /// <summary>The <c>crs</c> member of the first text, or else of its first feature or geometry, where PostGIS puts it.</summary>
    public JToken? FindCrs() => Explained(() =>
    {
        JToken? inner = null;
        var foreignDepth = int.MaxValue;
        while (json.Read() && (json.Depth > 0 || json.TokenType is JsonToken.StartObject or JsonToken.StartArray))
        {
            cancellation.ThrowIfCancellationRequested();
            json.StartFeature();
            if (json.TokenType != JsonToken.PropertyName)
                continue;
            foreignDepth = json.Depth <= foreignDepth ? int.MaxValue : foreignDepth;
            if (json.Value is not ("crs" or "geometry" or "features"))
                foreignDepth = Math.Min(foreignDepth, json.Depth);
            if (json.Value is not "crs" || foreignDepth != int.MaxValue || !json.Read())
                continue;
            var (isOuter, text) = (json.Depth == 1, Copy());
            var crs = text.Length <= CrsLetters ? JToken.Parse(text) : throw NotGeoJson();
            if (isOuter)
                return crs;
            inner ??= crs;
        }

        return inner;
    });

    public void Dispose() => json.Close();

    private T Explained<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (JsonReaderException error)
        {
            throw Damage.At(json.Where, "this is not valid JSON", "JSON の構文が正しくありません", error);
        }
    }

    private IEnumerable<StoredFeature> Texts()
    {
        var texts = 0;
        for (; json.Read(); texts++)
        {
            foreach (var feature in json.TokenType == JsonToken.StartArray ? Elements() : Members())
                yield return feature;
        }

        if (texts > 1)
            layer.Format = "GeoJSON sequence";
    }

    private IEnumerable<StoredFeature> Elements()
    {
        while (json.Read() && json.TokenType != JsonToken.EndArray)
        {
            foreach (var feature in json.TokenType == JsonToken.Null ? [new(++number, null, _ => null)] : Members())
                yield return feature;
        }
    }

    private IEnumerable<StoredFeature> Members()
    {
        if (json.TokenType != JsonToken.StartObject)
            throw NotGeoJson();
        json.StartFeature();
        var (isCollection, isFeature) = (false, false);
        (string? Type, string? Id, Geometry? Shape, string?[] Values, string? Bare) found = (null, null, null, [], null);
        while (json.Read() && json.Value is string member && json.Read())
        {
            switch (member)
            {
                case "features" when json.TokenType == JsonToken.StartArray:
                    isCollection = true;
                    foreach (var feature in Elements())
                        yield return feature;
                    break;
                case "type":
                    found.Type = Text();
                    break;
                case "id":
                    found.Id = Text();
                    break;
                case "geometry":
                    (isFeature, found.Shape) = (true, json.TokenType == JsonToken.Null ? null : Shape(json));
                    break;
                case "properties" when json.TokenType == JsonToken.StartObject && !isCollection:
                    found.Values = Properties();
                    break;
                case "coordinates" or "geometries":
                    found.Bare = $"\"{member}\":{Copy()}";
                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        if (isCollection)
            yield break;
        if (!isFeature && found.Type != "Feature")
        {
            var text = $"{{\"type\":{JsonConvert.ToString(found.Type)},{found.Bare ?? throw NotGeoJson()}}}";
            using var bare = new JsonTextReader(new StringReader(text)) { MaxDepth = null };
            bare.Read();
            found.Shape = Shape(bare);
        }

        var values = found.Values;
        yield return new(++number, found.Shape, field => field < values.Length ? values[field] : null, found.Id);
    }

    private Geometry? Shape(JsonReader reader)
    {
        try
        {
            var depth = reader.Depth;
            var shape = converter.ReadJson(reader, typeof(Geometry), null, serializer) as Geometry;
            return shape is not null && reader.Depth == depth && reader.TokenType == JsonToken.EndObject
                ? shape
                : throw new FormatException();
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            var (english, japanese) = layer.Where(number + 1);
            throw new InputException(
                new($"{english} (line {json.LineNumber}): the geometry is not valid GeoJSON. Check its type, the nesting of its "
                    + "coordinates and that rings are closed, or export the file again.",
                    $"{japanese}（{json.LineNumber} 行）: ジオメトリが GeoJSON として正しくありません。type、座標の入れ子、リングが閉じているかを確認するか、書き出し直してください。"),
                error);
        }
    }

    private string?[] Properties()
    {
        var values = new string?[layer.Fields.Count];
        while (json.Read() && json.Value is string name && json.Read())
        {
            var field = layer.Register(name);
            if (field >= values.Length)
                Array.Resize(ref values, field + 1);
            values[field] = Text();
        }

        return values;
    }

    private string? Text() => json.Value switch
    {
        string text => LayerEncoding.Noted(text, layer),
        bool truth => truth ? "true" : "false",
        double.NaN => null,
        IFormattable figure => figure.ToString(null, CultureInfo.InvariantCulture),
        _ => json.TokenType is JsonToken.StartObject or JsonToken.StartArray ? Copy() : null,
    };

    // A value is set aside as text: a tree of its tokens would take twenty times the memory, and fill it within the limits.
    private string Copy()
    {
        var text = new StringWriter(CultureInfo.InvariantCulture);
        using var writer = new JsonTextWriter(text) { FloatFormatHandling = FloatFormatHandling.Symbol };
        writer.WriteToken(json);
        return text.ToString();
    }

    private InputException NotGeoJson() => new(json.Where + new Phrase(
        ": this is not a GeoJSON collection, feature or geometry. If it is TopoJSON or another format, save it from QGIS as GeoJSON.",
        ": GeoJSON のコレクション、地物、ジオメトリのいずれでもありません。TopoJSON など別の形式であれば、QGIS で GeoJSON に保存してください。"));
}
