using RoadRel.Ingest.Cells;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Grids;

/// <summary>Rows placed by their coordinates, or by the ids of sites that OpenQuake lists in a <c>sitemesh</c> file beside them.</summary>
internal sealed class PointRows : IRowPlaces
{
    private static readonly ColumnName Site = new("custom_site_id", "site_id", "sid");
    private readonly StreamedTable table;
    private readonly LayerDescription layer;
    private readonly ReadOptions options;
    private readonly (int East, int North, bool AreNamed) axes;
    private readonly StoredFile? siteFile;
    private readonly Dictionary<string, int> sites = [];
    private readonly OrderedDictionary<(double X, double Y), int> points = [];

    public PointRows(StreamedTable table, GridFiles files, StoredFile main, LayerDescription layer, ReadOptions options)
    {
        (this.table, this.layer, this.options) = (table, layer, options);
        if (Axes(table) is { } own)
        {
            (axes, Column) = (own, own.East);
            return;
        }

        Column = Site.IndexIn(table.Columns) ?? throw layer.Error(
            $"no column says where its values lie. Name one mesh_code, or two lon and lat. Its columns are: {Listed(table)}.",
            $"値の位置を示す列がありません。メッシュコード、または経度と緯度の列が必要です。ある列は {Listed(table)} です。");
        siteFile = OpenQuakeFiles.Companion(files, main, "sitemesh", "sites") ?? throw layer.Error(
            "it names sites, and needs their positions. Put the one sitemesh.csv of the same calculation in its folder.",
            "地点 ID の位置がわかりません。同じ計算の sitemesh.csv を 1 つ、同じフォルダーに置いてください。");
        var list = new StreamedTable(siteFile, null, Columns);
        if ((Axes(list), new ColumnName(table.Columns[Column]).IndexIn(list.Columns) ?? Site.IndexIn(list.Columns))
            is not ({ } listed, { } id))
        {
            throw new InputException(
                $"{siteFile.Name} needs the columns site_id, lon and lat.", $"{siteFile.Name} には site_id、lon、lat の列が必要です。");
        }

        axes = listed;
        foreach (var row in list.Rows)
            sites[list.Text(row, id)] = PointOf(list, row);
    }

    public static ColumnName[] Columns { get; } = [ColumnNames.Lon, ColumnNames.Lat, ColumnNames.X, ColumnNames.Y, Site];

    public int Column { get; }

    public IEnumerable<string> OtherFiles => siteFile is null ? [] : [siteFile.Container];

    public long KeyOf(SheetRow row, EventValues values)
    {
        if (siteFile is not null)
        {
            return sites.TryGetValue(table.Text(row, Column), out var site) ? site : throw table.Error(
                row, Column, $"this site is not in {siteFile.Name}. Export both files from the same calculation.",
                $"この地点は {siteFile.Name} にありません。同じ計算から両方のファイルを書き出してください。");
        }

        var known = points.Count;
        var point = PointOf(table, row);
        if (point == known)
            values.CountPoint();
        return point;
    }

    public (CellLayout Layout, Func<long, long> CellOf) Cells()
    {
        var all = points.Keys.ToArray();
        var system = SystemOf(all, axes, layer, options);
        layer.Format = siteFile is null ? "point table" : "OpenQuake";
        if (RegularPoints.Find(all, system) is var (lattice, cells))
            return (lattice, key => cells[key]);
        var scattered = new NearestPoints(Array.ConvertAll(all, point => system.ToLonLat(point.X, point.Y)));
        layer.Warn(
            $"its {all.Length:N0} points form no lattice, so each gives its value to the ground nearest to it, "
                + $"up to {scattered.ReachMetres:N0} m away. If they are spots where roads close, give --hazard-buffer.",
            $"{all.Length:N0} 個の点は格子状ではないため、{scattered.ReachMetres:N0} m 以内で最も近い点の値を使いました。各点が通れなくなる地点であれば、--hazard-buffer を指定してください。");
        return (scattered, key => key);
    }

    public static (int East, int North, bool AreNamed)? Axes(StreamedTable table) =>
        (ColumnNames.Lon.IndexIn(table.Columns), ColumnNames.Lat.IndexIn(table.Columns)) is ({ } lon, { } lat) ? (lon, lat, true)
        : (ColumnNames.X.IndexIn(table.Columns), ColumnNames.Y.IndexIn(table.Columns)) is ({ } x, { } y) ? (x, y, false)
        : null;

    public static (double X, double Y) Coordinates(StreamedTable table, SheetRow row, (int East, int North, bool AreNamed) axes)
    {
        return (Coordinate(axes.East), Coordinate(axes.North));

        double Coordinate(int column)
        {
            var text = table.Text(row, column);
            return table.Number(text) ?? Numbers.Degrees(text) ?? throw table.Error(
                row, column, $"'{TableRow.Excerpt(text)}' is not a coordinate. Correct it.",
                $"'{TableRow.Excerpt(text)}' は座標ではありません。修正してください。");
        }
    }

    public static CoordinateSystem SystemOf(
        (double X, double Y)[] points, (int East, int North, bool AreNamed) axes, LayerDescription layer, ReadOptions options)
    {
        var inDegrees = points.All(point => LonLat.AreDegrees(point.X, point.Y));
        var system = GridSystem.Settle(layer, () => null, inDegrees || axes.AreNamed, options, axes.AreNamed);
        if (!system.IsGeographic)
        {
            layer.Warn("x was taken as east and y as north. Surveyors' tables have them the other way.",
                "x を東、y を北としました。測量座標では逆なので確かめてください。");
        }

        return points.All(point => system.Covers(system.ToLonLat(point.X, point.Y))) ? system : throw GridSystem.Misplaced(layer);
    }

    private static string Listed(StreamedTable table) => string.Join(", ", table.Columns.Take(30).Select(TableRow.Excerpt));

    private int PointOf(StreamedTable source, SheetRow row)
    {
        points.TryAdd(Coordinates(source, row, axes), 0, out var index);
        return index;
    }
}
