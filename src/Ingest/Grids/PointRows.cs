using RoadRel.Ingest.Cells;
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

    public PointRows(StreamedTable table, GridFiles files, LayerDescription layer, ReadOptions options)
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
        var list = new StreamedTable(siteFile = SiteFile(files), null, Columns);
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
        var inDegrees = all.All(point => LonLat.AreDegrees(point.X, point.Y));
        var system = GridSystem.Settle(layer, () => null, inDegrees || axes.AreNamed, options, axes.AreNamed);
        if (!system.IsGeographic)
        {
            layer.Warn("x was taken as east and y as north. Surveyors' tables have them the other way.",
                "x を東、y を北としました。測量座標では逆なので確かめてください。");
        }

        if (!all.All(point => system.Covers(system.ToLonLat(point.X, point.Y))))
            throw GridSystem.Misplaced(layer);
        layer.Format = siteFile is null ? "point table" : "OpenQuake";
        if (RegularPoints.Find(all, system) is var (lattice, cells))
            return (lattice, key => cells[key]);
        var scattered = new NearestPoints(Array.ConvertAll(all, point => system.ToLonLat(point.X, point.Y)));
        layer.Warn(
            $"its {all.Length:N0} points form no lattice, so each gives its value to the ground nearest to it, "
                + $"up to {scattered.ReachMetres:N0} m away.",
            $"{all.Length:N0} 個の点は格子状ではないため、{scattered.ReachMetres:N0} m 以内で最も近い点の値を使いました。");
        return (scattered, key => key);
    }

    private static string Listed(StreamedTable table) => string.Join(", ", table.Columns.Take(30).Select(TableRow.Excerpt));

    private static (int East, int North, bool AreNamed)? Axes(StreamedTable table) =>
        (ColumnNames.Lon.IndexIn(table.Columns), ColumnNames.Lat.IndexIn(table.Columns)) is ({ } lon, { } lat) ? (lon, lat, true)
        : (ColumnNames.X.IndexIn(table.Columns), ColumnNames.Y.IndexIn(table.Columns)) is ({ } x, { } y) ? (x, y, false)
        : null;

    // OpenQuake ends the names of a calculation's files in its number: gmf-data_12.csv and sitemesh_12.csv.
    private StoredFile SiteFile(GridFiles files)
    {
        var lists = files.Beside.FindAll(file => file.Name != files.Main.Name && Stem(file)[0] is "sitemesh" or "sites"
            && Unpacking.PlainExtension(file.Name) == ".CSV");
        if (lists.Count > 1)
            lists.RemoveAll(file => !Stem(file)[1..].SequenceEqual(Stem(files.Main).Skip(1).TakeLast(1)));
        return lists is [var only]
            ? only
            : throw layer.Error(
                "it names sites, and needs their positions. Put the one sitemesh.csv of the same calculation in its folder.",
                "地点 ID の位置がわかりません。同じ計算の sitemesh.csv を 1 つ、同じフォルダーに置いてください。");

        static string[] Stem(StoredFile file) => Path.GetFileName(file.Name).ToLowerInvariant().Split('.')[0].Split('_');
    }

    private int PointOf(StreamedTable source, SheetRow row)
    {
        points.TryAdd((Coordinate(axes.East), Coordinate(axes.North)), 0, out var index);
        return index;

        double Coordinate(int column)
        {
            var text = source.Text(row, column);
            return source.Number(text) ?? Numbers.Degrees(text) ?? throw source.Error(
                row, column, $"'{TableRow.Excerpt(text)}' is not a coordinate. Correct it.",
                $"'{TableRow.Excerpt(text)}' は座標ではありません。修正してください。");
        }
    }
}
