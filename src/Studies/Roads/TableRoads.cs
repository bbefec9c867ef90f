using System.Globalization;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Roads;

/// <summary>Builds the network from link tables. Each row is one link and keeps its id.</summary>
internal sealed class TableRoads(RoadJob job)
{
    private readonly InputReader reader = job.Reader;
    private readonly RoadFields fields = job.Fields;
    private readonly FigureChoice figures = job.Figures;
    private readonly NumberedRoads roads = new(job.Reader, job.Options.Nodes);
    private readonly List<InputRecord> rows = [];
    private readonly Dictionary<string, InputRecord> rowOfId = [];
    private int rowCount;

    public BuiltRoads Build(IEnumerable<TextTable> tables, IReadOnlyList<Site> sites)
    {
        foreach (var table in tables)
            Read(table);
        fields.Finish();
        var pieces = Pieces();
        var network = roads.ToNetwork();
        return new(network, pieces, job.AtNodes(network, sites))
        {
            Boundaries = [.. Municipalities.Read(reader, job.FigureOptions.Municipalities, needsCodes: false).Select(area => area.Shape)],
        };
    }

    private void Read(TextTable table)
    {
        var (from, to) = (table.Columns[table.Require(ColumnNames.From)], table.Columns[table.Require(ColumnNames.To)]);
        var usesB = new Lazy<bool>(() => InputRecord.Of(table).Any(row => row[fields.OneWayField!] == "B"));
        foreach (var (row, position) in InputRecord.Of(table).Zip(table.Rows.Select(row => row.Position)))
        {
            rowCount++;
            if (!fields.Accepts(row))
                continue;
            var (start, end) = (roads.Junction(Node(row, from)), roads.Junction(Node(row, to)));
            var travel = RoadTags.TravelOf(row, fields.OneWayField, () => usesB.Value);
            (start, end) = travel == Travel.Backward ? (end, start) : (start, end);
            var lengthKm = row.Amount(row.FieldAmong(ColumnNames.LengthKm));
            var feature = fields.Add(row, table.Name, position, () => lengthKm ?? 1);
            roads.Links.Add(new(
                IdOf(row), figures.NameOf(fields.Features[feature]), start, end, travel != Travel.Both, lengthKm, roads.Shape(start, end),
                [fields.Features.LabelOf(feature)]));
            rows.Add(row);
        }

        static string Node(InputRecord row, string field) =>
            row.Id(field)
                ?? throw row.Error($"{field} is empty. Name the node at each end of the link.", $"{field} が空欄です。リンク両端のノードを指定してください。");
    }

    private string IdOf(InputRecord row)
    {
        var id = row.Id(row.FieldAmong(ColumnNames.Id)) ?? rowCount.ToString(CultureInfo.InvariantCulture);
        return rowOfId.TryAdd(id, row) ? id : throw row.Error(
            $"the id {id} is also that of {rowOfId[id].Where.English}. Give each link an id of its own.",
            $"id {id} は {rowOfId[id].Where.Japanese}と重複しています。リンクごとに別の id を付けてください。");
    }

    private LinkPieces Pieces()
    {
        var (features, links) = (fields.Features, Enumerable.Range(0, rows.Count).ToList());
        var chosen = links.ConvertAll(link => figures.Of(features[link], null));
        var hasLengths = roads.Links.Exists(link => link.LengthKm is not null);
        var lengthsKm = links.ConvertAll(link => LengthKm(link, chosen[link], hasLengths));
        var keys = links.ConvertAll(link => figures.TiesOf(features[link], isMultipart: false).Key);
        var sections = links.Where(link => keys[link] is not null).ToLookup(link => keys[link], link => lengthsKm[link])
            .ToDictionary(section => section.Key!, section => section.Sum());
        links.ForEach(link => figures.Measure(features[link], null, lengthsKm[link]));
        return LinkPieces.From(links.Select(link => new LinkPiece[]
        {
            new(link, lengthsKm[link], chosen[link],
                chosen[link].ShareOf(lengthsKm[link], keys[link] is { } key ? sections[key] : lengthsKm[link])),
        }));
    }

    // Where no row has a length, links count 1, unless their figure is one per kilometre.
    private double LengthKm(int index, Figure figure, bool hasLengths)
    {
        var (link, isPerKm) = (roads.Links[index], figure is { PerKm: true, IsMissing: false });
        if (link.LengthKm is not null || !(hasLengths || isPerKm))
            return link.LengthKm ?? 1;
        if (link.Shape is not { } line)
        {
            return !isPerKm ? 1 : throw rows[index].Error(
                "the link has no length, which a figure per kilometre needs. Fill the column length_km, or give --nodes.",
                "1 km あたりの値を使うには延長が必要です。length_km 列に値を入れるか、--nodes を指定してください。");
        }

        var files = reader.NamesOf(Input.Roads);
        reader.Warn(new(
            $"{files}: links without length_km were measured as straight lines between their nodes.",
            $"{files}: length_km のないリンクは、ノード間の直線距離を延長としました。"));
        var km = Ellipsoid.Metres(LonLat.Of(line.Coordinates[0]), LonLat.Of(line.Coordinates[1])) / 1000;
        roads.Links[index] = link with { LengthKm = km };
        return km;
    }
}
