using System.Globalization;
using NetTopologySuite.Geometries;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Roads;

/// <summary>Builds the network from link tables. Each row is one link and keeps its id, unless it is the way back of another.</summary>
internal sealed class TableRoads
{
    private readonly RoadJob job;
    private readonly InputReader reader;
    private readonly RoadFields fields;
    private readonly FigureChoice figures;
    private readonly NumberedRoads roads;
    private readonly List<(TextTable Table, GmnsFolder? Gmns)> tables;
    private readonly List<LinkRow> rows = [];
    private readonly Dictionary<string, InputRecord> rowOfId = [];
    private int rowCount;
    private string? oneWayField;
    private LinkUnits units = new();

    public TableRoads(RoadJob job, IEnumerable<(string Path, TextTable Table)> files)
    {
        this.job = job;
        reader = job.Reader;
        fields = job.Fields;
        figures = job.Figures;
        tables = [.. files.Select(file => (file.Table, GmnsFolder.Of(reader, file.Path, file.Table)))];
        roads = new(reader, job.Options.Nodes, tables[0].Gmns?.System());
    }

    public BuiltRoads Build()
    {
        foreach (var (table, gmns) in tables)
            Read(table, gmns);
        fields.Finish();

        var isDirected = fields.OneWayField is not null;
        var links = isDirected
            ? rows.ConvertAll(row => (Row: row, Opposite: (LinkRow?)null)) : OppositeRows.Pair(reader, rows, oneWayField);
        foreach (var (row, opposite) in links)
        {
            roads.Links.Add(new(
                row.Id, figures.NameOf(fields.Features[row.Feature]), row.From, row.To, row.OneWay && isDirected, row.LengthKm,
                row.Shape ?? roads.Shape(row.From, row.To),
                [.. new[] { row, opposite }.OfType<LinkRow>().Select(each => fields.Features.LabelOf(each.Feature))]));
        }

        var pieces = Pieces(links);
        var network = roads.ToNetwork();
        foreach (var (row, opposite) in links.Where(link => link.Opposite is not null))
        {
            fields.Features.Drawn.Opposites[row.Feature] = opposite!.Feature;
            fields.Features.Drawn.Opposites[opposite.Feature] = row.Feature;
        }

        var merged = links.Index().Where(link => link.Item.Opposite is not null).ToList();
        return new(network, pieces, [])
        {
            Boundaries = [.. Municipalities.Read(reader, job.FigureOptions.Municipalities, needsCodes: false).Select(area => area.Shape)],
            Sides = merged.ToDictionary(link => link.Index, link => new LinkSides([Side(link.Item.Row)], [Side(link.Item.Opposite!)])),
            PartsOf = id => [.. merged.Where(link => link.Item.Opposite!.Id == id).Select(link => link.Index)],
            Units = units,
            Zones = roads.Centroids(),
            ZonePlaces = roads.ZonePlaces(),
        };

        static (int, double) Side(LinkRow row) => (row.Feature, row.LengthKm ?? 1);
    }

    private static double KmAlong(LineString line) =>
        line.Coordinates.Zip(line.Coordinates.Skip(1), (from, to) => Ellipsoid.Metres(LonLat.Of(from), LonLat.Of(to))).Sum() / 1000;

    private void Read(TextTable table, GmnsFolder? gmns)
    {
        var (from, to) = (table.Columns[table.Require(ColumnNames.From)], table.Columns[table.Require(ColumnNames.To)]);
        units = LinkUnits.Of(reader, table, gmns, row => roads.StraightKm(row[from], row[to]));
        fields.Numbers.GmnsSpeedUnit = units.SpeedUnit;
        foreach (var (group, uses) in gmns?.UseGroups() ?? [])
            fields.Translator.UseGroups[group] = uses;
        var shapes = new RowShapes(table, gmns, reader.Options.Crs is { } crs ? CoordinateSystem.FromOption(crs) : gmns?.System());
        var (directions, first) = (new Directions(fields.OneWayField), rows.Count);
        var records = new List<(string Id, RoadRecord Record, int Position)>();
        foreach (var (stored, position) in InputRecord.Of(table).Zip(table.Rows.Select(row => row.Position)))
        {
            rowCount++;
            if (Footnotes.IsOne(stored, [from, to]) || fields.Accept(stored) is not { } row)
                continue;
            directions.Add(row);
            records.Add((IdOf(row), row, position));
        }

        roads.Survey(records.Select(row => row.Record.Id(from)));
        roads.Survey(records.Select(row => row.Record.Id(to)));
        foreach (var ((id, row, position), travel) in records.Zip(directions.Settle(reader, table.Name))
            .Where(row => row.Second != Travel.Neither))
        {
            var (start, end) = (roads.Junction(Node(row, from)), roads.Junction(Node(row, to)));
            var shape = ShapeOf(row, shapes, start, end);
            if (travel == Travel.Backward)
            {
                (start, end) = (end, start);
                shape = (LineString?)shape?.Reverse();
            }

            var lengthKm = units.LengthKmOf(row) ?? (shape is null ? null : KmAlong(shape));
            var feature = fields.Add(row, table.Name, position, () => lengthKm ?? 1);
            rows.Add(new(id, row, feature, start, end, travel != Travel.Both, lengthKm) { Shape = shape });
        }

        shapes.Report(reader);
        oneWayField ??= directions.Field;
        if (rows.Skip(first).Count(row => row.LengthKm == 0) is var zeros && 2 * zeros > rows.Count - first)
        {
            reader.Warn(new(
                $"{table.Name}: {units.LengthField} is 0 in {Numerals.Count(zeros)} rows. If 0 stands for no value, leave the cells empty.",
                $"{table.Name}: {units.LengthField} が 0 の行が {Numerals.Count(zeros)} 行あります。値なしの意味であれば空欄にしてください。"));
        }

        static string Node(InputRecord row, string field) =>
            row.Id(field)
                ?? throw row.Error($"{field} is empty. Name the node at each end of the link.", $"{field} が空欄です。リンク両端のノードを指定してください。");
    }

    // In GMNS, dir_flag tells whether the shape is written backwards.
    private LineString? ShapeOf(InputRecord row, RowShapes shapes, int from, int to)
    {
        if (shapes.Of(row) is not { } points)
            return null;
        if (row.Has("directed") && row["dir_flag"] == "-1")
            Array.Reverse(points);
        return roads.Shape(from, to, points);
    }

    private string IdOf(InputRecord row)
    {
        var id = row.Id(row.FieldAmong(ColumnNames.Id)) ?? rowCount.ToString(CultureInfo.InvariantCulture);
        return rowOfId.TryAdd(id, row) ? id : throw row.Error(
            $"the id {id} is also that of {rowOfId[id].Where.English}. Give each link an id of its own.",
            $"id {id} は {rowOfId[id].Where.Japanese}と重複しています。リンクごとに別の id を付けてください。");
    }

    private LinkPieces Pieces(List<(LinkRow Row, LinkRow? Opposite)> pairs)
    {
        // Of two directions, one with data speaks for the road, and then the less reliable.
        var speakers = pairs.ConvertAll(pair => new[] { pair.Row, pair.Opposite }.OfType<LinkRow>()
            .MinBy(row => figures.Of(fields.Features[row.Feature], null) is var figure
                ? (figure.IsMissing, figure.Reliability) : default)!);
        var (features, links) = (speakers.ConvertAll(row => fields.Features[row.Feature]), Enumerable.Range(0, pairs.Count).ToList());
        var chosen = links.ConvertAll(link => figures.Of(features[link], null));
        var hasLengths = roads.Links.Exists(link => link.LengthKm is not null);
        var lengthsKm = links.ConvertAll(link => LengthKm(link, speakers[link].Record, chosen[link], hasLengths));
        var keys = links.ConvertAll(link => figures.TiesOf(features[link], isMultipart: false).Key);
        var sections = links.Where(link => keys[link] is not null).ToLookup(link => keys[link], link => lengthsKm[link])
            .ToDictionary(section => section.Key!, section => section.Sum());
        links.ForEach(link => figures.Measure(features[link], null, lengthsKm[link]));
        return LinkPieces.From(links.Select(link => new LinkPiece[]
        {
            new(speakers[link].Feature, lengthsKm[link], chosen[link],
                chosen[link].ShareOf(lengthsKm[link], keys[link] is { } key ? sections[key] : lengthsKm[link])),
        }));
    }

    // Where no row has a length, links count 1, unless their figure is one per kilometre.
    private double LengthKm(int index, InputRecord row, Figure figure, bool hasLengths)
    {
        var (link, isPerKm) = (roads.Links[index], figure is { PerKm: true, IsMissing: false });
        if (link.LengthKm is not null || !(hasLengths || isPerKm))
            return link.LengthKm ?? 1;
        if (link.Shape is not { } line)
        {
            return !isPerKm || figure.Reliability == 1 ? 1 : throw row.Error(
                "the link has no length, which a figure per kilometre needs. Fill the column length_km, or give --nodes.",
                "1 km あたりの値を使うには延長が必要です。length_km 列に値を入れるか、--nodes を指定してください。");
        }

        var files = reader.NamesOf(Input.Roads);
        reader.Warn(new(
            $"{files}: links without length_km were measured as straight lines between their nodes.",
            $"{files}: length_km のないリンクは、ノード間の直線距離を延長としました。"));
        var km = KmAlong(line);
        roads.Links[index] = link with { LengthKm = km };
        return km;
    }
}
