using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Census;
using RoadRel.Studies.Matching;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Projects;

/// <summary>Reads projects from layers or tables, and finds where each lies on the roads as they were loaded.</summary>
/// <param name="reader">Opens the files.</param>
/// <param name="network">The roads.</param>
/// <param name="matcher">Finds shapes on them. It is asked for only if a row has a shape.</param>
/// <param name="linksWith">Finds links by their ids, or throws the error that it is given the words for.</param>
internal sealed class ProjectList(
    InputReader reader, RoadNetwork network, Func<RoadMatcher> matcher, Func<IEnumerable<string>, Func<Phrase, Exception>,
    List<int>> linksWith)
{
    public const double JoinMetres = 100;

    private static readonly ColumnName From = new("from", "起点"), To = new("to", "終点");

    private readonly Lazy<IdIndex> junctions = new(() => new(network.Junctions.Select(junction => junction.Id)));
    private List<(LineString Line, LonLat At)> drawnEnds = [];
    private readonly List<LonLat> meetings = [];

    public List<RoadProject> Read(IReadOnlyList<string> paths)
    {
        var rows = paths.Distinct().SelectMany(path => RowsOf(path, isOneOfSeveral: paths.Count > 1)).ToList();
        var files = reader.NamesOf(Input.Projects);
        if (rows.Count == 0)
            reader.Warn(new($"{files} lists no project.", $"{files} に事業がありません。"));
        var lines = rows.ConvertAll(row => row.Action == WorkAction.Build ? LinesOf(row) : []);
        drawnEnds = [.. lines.SelectMany(own => own).SelectMany(line => new[] { line.StartPoint, line.EndPoint }
            .Select(end => (line, LonLat.Of(end.Coordinate))))];

        var projects = new List<RoadProject>();
        foreach (var group in rows.Zip(lines, (row, own) => (Row: row, Lines: own)).GroupBy(entry => entry.Row.Id))
        {
            reader.Cancellation.ThrowIfCancellationRequested();
            var own = group.Select(entry => entry.Row).ToList();
            var name = own.Select(row => row.Name).FirstOrDefault(text => text is not null) ?? "";
            projects.Add(new(group.Key, name, CostOf(own), [.. group.SelectMany(entry => WorksOf(entry.Row, entry.Lines))]));
        }

        if (projects.SelectMany(project => project.Works).Any(work => work.Road is { Reliability: null }))
        {
            reader.Remark(new(
                $"{files}: a new road without a reliability of its own never fails, unless a hazard closes it. That is an assumption.",
                $"{files}: 信頼度の指定がない新設道路は、ハザードによる通行止めのほかは常に通れるものと仮定しています。"));
        }

        return projects;
    }

    private static List<LineString> LinesOf(ProjectRow row)
    {
        if (row.Shape is null)
            return [];
        if (row.Shape is LineString { Length: > 0 } line)
            return [line];
        var merger = new LineMerger();
        merger.Add(row.Shape);
        List<LineString> lines = [.. merger.GetMergedLineStrings().Cast<LineString>()];
        return row.Shape.Dimension == Dimension.Curve && lines.Count > 0
            ? lines
            : throw row.Error("a new road must be a line. Draw it from road to road.", "新設の道路はラインで、道路から道路まで描いてください。");
    }

    private List<ProjectRow> RowsOf(string path, bool isOneOfSeveral)
    {
        var prefix = isOneOfSeveral ? $"{Path.GetFileName(path)}#" : "";
        if (FeatureSource.Handles(path))
        {
            return [.. reader.Features(Input.Projects, path, ShapeKind.Mixed)
                .Select(feature => new ProjectRow(InputRecord.Of(feature), feature.Shape, feature.Id ?? $"{prefix}{feature.Number}"))];
        }

        var table = reader.Table(Input.Projects, path, ProjectRow.Actions, ProjectRow.Costs, ProjectRow.Links);
        string[] needed = [table.Columns[table.Require(ProjectRow.Actions)]];
        bool IsWork(InputRecord record) =>
            !Footnotes.IsOne(record, needed)
                || new[] { ProjectRow.Links, From }.Any(column => record.Word(record.FieldAmong(column)) is not null);
        return [.. InputRecord.Of(table).Where(IsWork).Select((record, index) => new ProjectRow(record, null, $"{prefix}{index + 1}"))];
    }

    private double CostOf(List<ProjectRow> rows)
    {
        var costs = rows.Select(row => row.Cost).OfType<double>().ToList();
        if (costs.Count == 0)
        {
            throw rows[0].Error(
                "the cost is missing. Give it in yen in a column cost, or with its unit in the heading, such as 事業費（百万円）.",
                "事業費がありません。cost 列に円で指定するか、「事業費（百万円）」のように見出しに単位を書いてください。");
        }

        if (costs.Count > 1 && costs[0] > 0 && costs.TrueForAll(cost => cost == costs[0]))
        {
            reader.Warn(rows[0].Record.Where + new Phrase(
                $": the {costs.Count} rows of project {rows[0].Id} have the same cost, and were added up. If that is the cost of the whole "
                + "project, give it in one row only.",
                $": 事業 {rows[0].Id} の {costs.Count} 行は事業費が同じですが、合計しました。事業全体の金額であれば、1 行だけに記入してください。"));
        }

        return costs.Sum();
    }

    private IEnumerable<Work> WorksOf(ProjectRow row, List<LineString> lines)
    {
        if (row.Shape is not null && !network.HasCoordinates)
        {
            throw row.Error(
                "the roads have no coordinates. Give --nodes or --shapes, or list the projects in a table with from,to and links.",
                "道路に座標がありません。--nodes か --shapes を指定するか、from、to、links 列を持つ表で事業を指定してください。");
        }

        if (row.Action == WorkAction.Build)
        {
            var roads = row.Shape is null
                ? [row.Road(NodeOf(row, From), NodeOf(row, To), null)]
                : lines.ConvertAll(line => row.Road(EndOf(row, line, line.StartPoint), EndOf(row, line, line.EndPoint), line));
            if (roads.Exists(road => road.From == road.To))
                throw row.Error("both ends of the new road join at one spot. Let it end at two.", "新設道路の両端が同じ位置に接続します。別々の位置を結んでください。");
            return roads.Select(road => new Work(WorkAction.Build, []) { Road = road, SpeedKmh = row.SpeedKmh });
        }

        var work = new Work(row.Action, SpansOf(row));
        if (row.Action != WorkAction.Widen)
            return [work];
        if (row.CapacityFactor is null && row.SpeedKmh is null)
            throw row.Error("widen needs a capacity_factor, such as 2, or a speed.", "拡幅には capacity_factor（例: 2）か speed が必要です。");
        return [work with { CapacityFactor = row.CapacityFactor ?? 1, SpeedKmh = row.SpeedKmh }];
    }

    private IReadOnlyList<LinkSpan> SpansOf(ProjectRow row)
    {
        if (row.Shape is null)
        {
            var ids = row.Text(ProjectRow.Links)?.Split([';', '；'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            if (ids is not [_, ..])
            {
                throw row.Error("it touches no road. Give the ids of its links in links, separated by ;.",
                    "対象の道路がありません。links 列にリンクの id を ; で区切って指定してください。");
            }

            var links = linksWith(ids, why => row.Error($"links {why.English}", $"links {why.Japanese}"));
            return LinkSpan.Merge(links.Select(link => new LinkSpan(link, 0, network.Graph.Links[link].Length)));
        }

        // A project's name is no road's name.
        var match = matcher().Match(row.Shape, RoadRoute.Read(field => field is "name" ? null : row.Record.Word(field), null));
        if (match.Status == MatchStatus.Unmatched)
        {
            throw row.Error(
                "it touches no road. Draw it along a road of the road file, or around one.", "どの道路にも重なりません。道路データの道路に沿って、または道路を囲んで描いてください。");
        }

        if (match.Status == MatchStatus.Partly)
        {
            reader.Warn(row.Record.Where + new Phrase(
                $": only a part of project {row.Id} lies on a road. The rest has no effect.",
                $": 事業 {row.Id} は一部だけが道路に重なります。残りの部分は反映していません。"));
        }

        return match.Spans;
    }

    private RoadEnd NodeOf(ProjectRow row, ColumnName column)
    {
        var id = row.Record.Id(row.Record.FieldAmong(column)) ?? throw row.Error(
            "a new road needs a line, or the ids of two nodes in from and to.", "新設の道路には、ラインか、from と to のノード id が必要です。");
        return new()
        {
            Junction = junctions.Value.Find(id) ?? throw row.Error(
                $"its end {TableRow.Excerpt(id)} reaches no road, since no node has that id. Use one of from or to in links.csv.",
                $"端点 {TableRow.Excerpt(id)} というノードはなく、道路に接続しません。links.csv の from、to の値を指定してください。"),
        };
    }

    // Today's roads come first, so that two new roads which end side by side both join them.
    private RoadEnd EndOf(ProjectRow row, LineString line, Point end)
    {
        var position = LonLat.Of(end.Coordinate);
        if (OnRoad(position) is { } onRoad)
            return onRoad;
        bool IsNear(LonLat other) => Ellipsoid.Metres(position, other) <= JoinMetres;
        var others = drawnEnds.Where(other => !ReferenceEquals(other.Line, line) && IsNear(other.At)).Select(other => other.At).ToList();
        if (others.Count == 0)
        {
            var at = FormattableString.Invariant($"{position.Lat:F5}, {position.Lon:F5}");
            throw row.Error(
                $"its end at {at} reaches no road within {JoinMetres} m. Draw it up to a road, or to the end of another new road.",
                $"端点（{at}）の {JoinMetres} m 以内に道路がありません。道路か、ほかの新設道路の端点まで描いてください。");
        }

        if (others.Select(OnRoad).FirstOrDefault(joined => joined is not null) is { } shared)
            return shared;
        if (!meetings.Exists(IsNear))
            meetings.Add(position);
        return new() { InTheOpen = meetings.Find(IsNear) };
    }

    private RoadEnd? OnRoad(LonLat position)
    {
        const double AtJunctionKm = 0.005;
        if (matcher().NearestSpot(position, JoinMetres) is not { } spot)
            return null;
        var link = network.Graph.Links[spot.Link];
        var rest = link.Length - spot.FromKm;
        return Math.Min(
            spot.FromKm, rest) > AtJunctionKm ? new() { Spot = spot } : new() { Junction = spot.FromKm <= rest ? link.From : link.To };
    }
}
