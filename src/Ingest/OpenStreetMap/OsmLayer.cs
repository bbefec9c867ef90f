using System.Globalization;
using NetTopologySuite.Geometries;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.OpenStreetMap;

/// <summary>An OpenStreetMap file as lines (the ways with a <c>highway</c> tag, and ferries) or as points (the nodes with tags).</summary>
internal sealed class OsmLayer(OsmFile file, ShapeKind kind, ReadOptions options)
    : StoredLayer(Path.GetFileName(file.Stored.Name).Split('.')[0], new(file.Stored.Name, FormatName, [file.Stored.Container]))
{
    public const string FormatName = "OpenStreetMap";
    private const string IdField = "osm_id";
    private OsmRoads? roads;

    public override ShapeKind? Kind => kind == ShapeKind.Lines ? ShapeKind.Lines : ShapeKind.Points;

    public override CoordinateSystem StatedSystem() => CoordinateSystem.Wgs84;

    public override IEnumerable<StoredFeature> Records() => kind == ShapeKind.Lines ? Ways() : Nodes();

    // The stretches between the nodes that are missing, without those that stay on one spot.
    private static List<Range> Stretches(LonLat[] positions)
    {
        var stretches = new List<Range>(1);
        for (var (start, end) = (0, 0); end <= positions.Length; end++)
        {
            if (end < positions.Length && !double.IsNaN(positions[end].Lon))
                continue;
            if (end > start && positions.AsSpan(start..end).ContainsAnyExcept(positions[start]))
                stretches.Add(start..end);
            start = end + 1;
        }

        return stretches;
    }

    private static LineString Line(LonLat[] positions) =>
        LenientFactory.Instance.CreateLineString(Array.ConvertAll(positions, position => position.ToCoordinate()));

    private static Func<int, Phrase> Locator(string file, string english, string japanese, long[] ids) =>
        number => new($"{file}, {english} {ids[number - 1]}", $"{file} の{japanese} {ids[number - 1]}");

    private IEnumerable<StoredFeature> Ways()
    {
        var ways = (roads ??= new(file, Limits.Vertices(options.MemoryBytes), options.IsSideWay)).Ways;
        Description.Locates = Locator(Description.Name, "way", "ウェイ", [.. ways.Select(way => way.Id)]);
        var (clipped, lost, first) = (0, 0, 0L);
        foreach (var (index, way) in ways.Index())
        {
            var positions = roads.PositionsOf(way);
            var nodes = way.Nodes.Length > 0 ? way.Nodes : null;
            if (positions.Length > 0 && !Array.Exists(positions, position => double.IsNaN(position.Lon)))
            {
                yield return Record(index, way.Id, way.Tags, Line(positions)) with { NodeIds = nodes, Barriers = roads.BarriersOn(way) };
                continue;
            }

            var stretches = Stretches(positions);
            (first, lost) = (clipped++ == 0 ? way.Id : first, lost + (stretches.Count == 0 ? 1 : 0));
            if (stretches.Count == 0)
                continue;
            var shape = ShapeType.MultiLineString.Of(stretches.ConvertAll<Geometry>(stretch => Line(positions[stretch])));
            nodes = nodes is null ? null : [.. stretches.SelectMany(part => way.Nodes[part])];
            yield return Record(index, way.Id, way.Tags, shape) with { NodeIds = nodes, Barriers = roads.BarriersOn(way) };
        }

        if (lost > 0 && lost == ways.Count)
        {
            throw Description.Error(
                "it has roads, but not the positions of their nodes. In Overpass, end the query with `out geom;` or `(._;>;); out;`.",
                "道路はありますが、ノードの位置がありません。Overpass ではクエリを `out geom;` か `(._;>;); out;` で終えてください。");
        }

        if (clipped > 0)
        {
            Description.Warn(
                $"{clipped} ways lack some of their nodes, as at the edge of an extract. They were cut there, "
                    + $"and nothing is left of {lost}. The first is way {first}.",
                $"{clipped} 本のウェイでノードが欠けています（抽出範囲の端など）。その位置で切り、うち {lost} 本は全体を除きました。最初はウェイ {first} です。");
        }
    }

    private List<StoredFeature> Nodes()
    {
        var (nodes, ids, seen, ways) = (new List<StoredFeature>(), new List<long>(), new HashSet<long>(), 0);
        var most = Limits.Vertices(options.MemoryBytes) / 4;
        file.Scan(new()
        {
            OtherWay = () => ways++,
            TaggedNode = (id, position, tags) =>
            {
                if (!seen.Add(id))
                    return;
                ids.Add(ids.Count < most ? id : throw Limits.TooManyVertices(Description.Name, most));
                nodes.Add(Record(nodes.Count, id, tags, ShapeType.Point.Through([position.ToCoordinate()])));
            },
        });
        Description.Locates = Locator(Description.Name, "node", "ノード", [.. ids]);
        if (ways > 0)
        {
            Description.Warn(
                $"only its nodes were read as points, and not the {ways} ways, such as buildings. To use those, "
                    + "save them from QGIS as a layer.",
                $"ノードだけをポイントとして読み、建物などの {ways} 本のウェイは読んでいません。使うには QGIS でレイヤとして保存してください。");
        }

        return nodes;
    }

    private StoredFeature Record(int index, long id, string[] tags, Geometry shape)
    {
        var text = id.ToString(CultureInfo.InvariantCulture);
        string[] all = [IdField, text, .. tags];
        for (var key = 0; key < all.Length && Description.Fields.Count < Limits.Fields; key += 2)
            Description.Register(all[key]);
        return new(index + 1, shape, _ => null, text) { Tags = all };
    }
}
