using System.Globalization;
using Newtonsoft.Json;
using RoadRel.Ingest.GeoJson;
using RoadRel.Ingest.Storage;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.OpenStreetMap;

/// <summary>The JSON of Overpass and of OpenStreetMap's own API, whose ways have nodes, positions or both.</summary>
internal sealed class OverpassFile(StoredFile file, CancellationToken cancellation) : OsmFile(file, cancellation)
{
    private readonly List<string> tags = [];
    private readonly List<long> nodes = [];
    private readonly List<LonLat> positions = [];

    public override void Scan(OsmContent content)
    {
        using var json = new BoundedJsonReader(Stored, System.Text.Encoding.UTF8);
        try
        {
            while (json.Read())
            {
                if (json.TokenType != JsonToken.PropertyName || json.Value is not string member || !json.Read())
                    continue;
                if (member == "remark")
                    CheckRemark($"{json.Value}");
                while (member == "elements" && json.Read() && json.TokenType != JsonToken.EndArray)
                    Element(json, content);
                json.Skip();
            }
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.At(json.Where, "this is not valid Overpass JSON", "Overpass の JSON として正しくありません", error);
        }
    }

    private static double Number(JsonReader json) => json.Value is long whole ? whole : (double)json.Value!;

    private static bool NextMember(JsonReader json, out string name)
    {
        name = json.Read() && json.TokenType == JsonToken.PropertyName ? (string)json.Value! : "";
        return json.TokenType == JsonToken.PropertyName && json.Read();
    }

    private static LonLat Position(JsonReader json)
    {
        var position = OsmWay.Missing;
        for (var isObject = json.TokenType == JsonToken.StartObject; isObject && NextMember(json, out var name); json.Skip())
        {
            position = new(name == "lon" ? Number(json) : position.Lon, name == "lat" ? Number(json) : position.Lat);
        }

        return position;
    }

    private void Element(BoundedJsonReader json, OsmContent content)
    {
        Cancellation.ThrowIfCancellationRequested();
        json.StartFeature();
        tags.Clear();
        nodes.Clear();
        positions.Clear();
        var (type, id, position, isDeleted) = ("", (long?)null, OsmWay.Missing, false);
        for (var isObject = json.TokenType == JsonToken.StartObject; isObject && NextMember(json, out var name); json.Skip())
        {
            switch (name)
            {
                case "type": type = (string)json.Value!; break;
                case "id": id = (long)json.Value!; break;
                case "lon": position = position with { Lon = Number(json) }; break;
                case "lat": position = position with { Lat = Number(json) }; break;
                case "visible": isDeleted = json.Value is false; break;
                case "tags" when json.TokenType == JsonToken.StartObject:
                    for (; NextMember(json, out var key); json.Skip())
                        tags.AddRange(key, Convert.ToString(json.Value, CultureInfo.InvariantCulture) ?? "");
                    break;
                case "nodes" when json.TokenType == JsonToken.StartArray:
                    while (json.Read() && json.TokenType != JsonToken.EndArray)
                        nodes.Add((long)json.Value!);
                    break;
                case "geometry" when json.TokenType == JsonToken.StartArray:
                    while (json.Read() && json.TokenType != JsonToken.EndArray)
                        positions.Add(Position(json));
                    break;
            }
        }

        if (type == "" || id is null)
            throw new FormatException();
        if (!isDeleted && type == "way")
            content.AddWay(id.Value, tags, nodes, positions);
        else if (!isDeleted && type == "node" && !double.IsNaN(position.Lon))
            content.AddNode(id.Value, position, tags);
    }
}
