using System.Globalization;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Tntp;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Places;

/// <summary>Reads the points of <c>--places</c> and <c>--nodes</c>, from a point layer or a table.</summary>
internal sealed class SiteFile(InputReader reader, Input input)
{
    private readonly Lazy<CoordinateSystem?> system =
        new(() => reader.Options.Crs is { } crs ? CoordinateSystem.FromOption(crs) : null);

    private bool IsNodes => input == Input.Nodes;

    public static List<Site> Read(InputReader reader, Input input, string? path) =>
        path is null ? [] : new SiteFile(reader, input).Read(path);

    // A row that was pasted twice is one place.
    private static List<Site> Unique(IEnumerable<Site> sites)
    {
        var (first, unique) = (new Dictionary<string, Site>(), new List<Site>());
        foreach (var site in sites)
        {
            if (first.TryAdd(site.Id, site))
            {
                unique.Add(site);
            }
            else if (first[site.Id] is var other && other != site with { Where = other.Where })
            {
                throw site.Error(
                    $"the id {site.Id} is also that of {other.Where.English}. Give each an id of its own.",
                    $"id {site.Id} は {other.Where.Japanese}と重複しています。それぞれ別の id を付けてください。");
            }
        }

        return unique;
    }

    private List<Site> Read(string path) =>
        Unique(TntpFile.Recognises(path) ? FromTntp(path) : FeatureSource.Handles(path) ? FromLayer(path) : FromTable(path));

    private IEnumerable<Site> FromLayer(string path) => reader.Features(input, path, ShapeKind.Points).Select((feature, index) =>
        Describe(InputRecord.Of(feature), index, feature.Id) with
        {
            Position = LonLat.Of(feature.Shape.NumPoints == 1 ? feature.Shape.Coordinate : feature.Shape.Centroid.Coordinate),
        });

    private IEnumerable<Site> FromTable(string path)
    {
        var table = reader.Table(
            input, path, ColumnNames.Id, ColumnNames.Node, ColumnNames.Lon, ColumnNames.Lat, ColumnNames.X, ColumnNames.Y);
        if (table.Rows.Count == 0)
            throw new InputException($"{table.Name} has no rows below its header. Add them.", $"{table.Name} にデータの行がありません。行を追加してください。");
        var isPlane = table.Find(ColumnNames.Lon) is null && table.Find(ColumnNames.X) is not null;
        if (table.Find(ColumnNames.Lon) is null && table.Find(ColumnNames.Lat) is null && !isPlane
            && !IsNodes && table.Find(ColumnNames.Node) is not null)
        {
            return InputRecord.Of(table).Select((row, index) => Describe(row, index));
        }

        var (x, y) = (table.Require(isPlane ? ColumnNames.X : ColumnNames.Lon), table.Require(isPlane ? ColumnNames.Y : ColumnNames.Lat));
        return InputRecord.Of(table).Select((row, index) =>
            Describe(row, index) with { Position = PositionOf(row, table.Columns[x], table.Columns[y], isPlane) });
    }

    private List<Site> FromTntp(string path)
    {
        var (nodes, name) = (TntpNodes.Read(path), reader.Open(input, path));
        reader.Note(new(input, name, "TNTP", nodes.Count, []));
        var used = system.Value ?? CoordinateSystem.Wgs84;
        var sites = nodes.Select(node => new Site(node.Key.ToString(CultureInfo.InvariantCulture), Phrase.Verbatim(name))
        {
            Position = used.ToLonLat(node.Value.X, node.Value.Y),
        }).ToList();
        if (sites.TrueForAll(site => used.Covers(site.Position!.Value)))
            return sites;
        reader.Warn(new(
            $"{name}: the coordinates are not in {used.Name}, so there are no maps. Give their system with --crs.",
            $"{name}: 座標が {used.Name} のものではないため、地図は作りません。--crs で座標系を指定してください。"));
        return [];
    }

    private Site Describe(InputRecord record, int index, string? ownId = null)
    {
        var (name, node) = (record.Text(record.FieldAmong(ColumnNames.Name)), record.Id(record.FieldAmong(ColumnNames.Node)));
        var id = record.Id(record.FieldAmong(ColumnNames.Id)) ?? (IsNodes ? node : null) ?? ownId ?? name ?? node;
        return new(id ?? (index + 1).ToString(CultureInfo.InvariantCulture), record.Where)
        {
            Name = name ?? "",
            Node = node,
            Weight = record.Amount(record.FieldAmong(ColumnNames.Weight)) ?? 1,
        };
    }

    // --crs is there for the roads, so it moves only such coordinates as cannot be degrees, or that the header calls x and y.
    private LonLat? PositionOf(InputRecord row, string xField, string yField, bool isPlane)
    {
        if ((row.Number(xField), row.Number(yField)) is not ({ } x, { } y))
        {
            return row.Text(row.FieldAmong(ColumnNames.Node)) is not null && !IsNodes ? null : throw row.Error(
                $"{xField} or {yField} is empty. Fill both, or remove the row.", $"{xField} か {yField} が空欄です。両方を入力するか、行を削除してください。");
        }

        var used = system.Value is { } given && (given.IsGeographic ? isPlane : !LonLat.AreDegrees(x, y)) ? given : CoordinateSystem.Wgs84;
        if (used.ToLonLat(x, y) is var position && used.Covers(position))
            return position;
        var at = $"{xField} {row[xField]}, {yField} {row[yField]}";
        throw LonLat.AreDegrees(y, x)
            ? row.Error($"{at} seem to be swapped. Exchange the two columns' names.", $"{at} は経度と緯度が逆のようです。2 つの列の名前を入れ替えてください。")
            : row.Error(
                $"{at} is no position in {used.Name}. Use decimal degrees, or give the system with --crs.",
                $"{at} は {used.Name} の座標ではありません。十進の度単位にするか、--crs で座標系を指定してください。");
    }
}
