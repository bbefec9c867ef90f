using System.Globalization;
using System.Xml;
using RoadRel.Ingest.Storage;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.OpenStreetMap;

/// <summary>The XML encoding, as the website, JOSM, Osmium and Overpass write it.</summary>
internal sealed class XmlFile(StoredFile file, CancellationToken cancellation) : OsmFile(file, cancellation)
{
    public override void Scan(OsmContent content)
    {
        using var xml = new BoundedXml(Stored, Cancellation);
        xml.Explained(() =>
        {
            var reader = xml.Reader;
            if (!xml.NextElement(0) || reader.LocalName != "osm")
            {
                throw new InputException(
                    $"{Stored.Name} starts with <{reader.LocalName}> and not <osm>, so it is no map. Download the area again as OSM data.",
                    $"{Stored.Name} は <osm> ではなく <{reader.LocalName}> で始まるため、地図データではありません。OSM データとしてダウンロードし直してください。");
            }

            var (tags, nodes, positions) = (new List<string>(), new List<long>(), new List<LonLat>());
            (string Name, long Id, string? Version) last = default;
            while (xml.NextElement(1))
            {
                var name = reader.LocalName;
                if (name == "remark" && !reader.IsEmptyElement && reader.Read())
                    CheckRemark(reader.Value);
                if (name is not ("node" or "way"))
                    continue;
                var (id, version, position) = (Whole(reader["id"]), reader["version"], Position(reader));
                if (version is not null && last.Version is not null && version != last.Version && (name, id) == (last.Name, last.Id))
                    throw History();
                last = (name, id, version);
                var isDeleted = reader["action"] == "delete" || reader["visible"] == "false";
                Members(xml, tags, nodes, positions);
                if (!isDeleted && name == "way")
                    content.AddWay(id, tags, nodes, positions);
                else if (!isDeleted && !double.IsNaN(position.Lon))
                    content.AddNode(id, position, tags);
            }

            // Two files that were joined end to end are an error, and must not pass for the first.
            xml.NextElement(0);
        });
    }

    private static long Whole(string? text) => long.Parse(text!, CultureInfo.InvariantCulture);

    private static LonLat Position(XmlReader reader) => (reader["lon"], reader["lat"]) is ({ } lon, { } lat)
        ? new(double.Parse(lon, NumberStyles.Float, CultureInfo.InvariantCulture),
            double.Parse(lat, NumberStyles.Float, CultureInfo.InvariantCulture))
        : OsmWay.Missing;

    private static void Members(BoundedXml xml, List<string> tags, List<long> nodes, List<LonLat> positions)
    {
        tags.Clear();
        nodes.Clear();
        positions.Clear();
        for (var reader = xml.Reader; xml.NextElement(2);)
        {
            if (tags.Count + positions.Count > MostMembers)
                throw new FormatException();
            if (reader.LocalName == "tag")
                tags.AddRange(reader.NameTable.Add(reader["k"]!), reader["v"] ?? "");
            if (reader.LocalName != "nd")
                continue;
            positions.Add(Position(reader));
            if (reader["ref"] is { } node)
                nodes.Add(Whole(node));
        }
    }
}
