using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Qgis;

/// <summary>Writes layers as an OGC GeoPackage 1.2, with their styles in the table where QGIS looks for them.</summary>
internal sealed class GeoPackageFile(SqliteFile file, Language language)
{
    /// <summary>In a table of very many lines, 1 for those that a project draws at small scales.</summary>
    public const string OverviewColumn = "overview";

    // A table of more lines than the first is large. QGIS draws the second in a second or two.
    private const int LargeRows = 50_000;
    private const int OverviewRows = 25_000;

    // Fewer are scanned as quickly as they are looked up.
    private const int LeastIndexed = 1000;

    // "GP", version 0, little-endian without an envelope, and the system 4326.
    private static ReadOnlySpan<byte> ShapeHead => [0x47, 0x50, 0, 1, 0xE6, 0x10, 0, 0];

    public static void Write(string path, IReadOnlyList<Layer> layers, Language language) =>
        SqliteFile.Write(path, file => new GeoPackageFile(file, language).Fill(layers));

    /// <summary>A table holds one type of geometry, so one shape of several parts makes all of them multi-part.</summary>
    public static string GeometryTypeOf(Layer layer) => (IsMultiPart(layer) ? "Multi" : "")
        + layer.Style.Symbol switch { Symbol.Line => "LineString", Symbol.Point => "Point", _ => "Polygon" };

    public static bool HasOverview(Layer layer) => layer.Style.Symbol == Symbol.Line && layer.Table.Count > LargeRows;

    private static bool IsMultiPart(Layer layer) => layer.Shapes.Any(shape => shape is GeometryCollection);

    private static Geometry AsMultiPart(Geometry shape) => shape switch
    {
        Point point => new MultiPoint([point]),
        LineString line => new MultiLineString([line]),
        Polygon polygon => new MultiPolygon([polygon]),
        _ => shape,
    };

    private void Fill(IReadOnlyList<Layer> layers)
    {
        file.Execute(Embedded.Text("GeoPackage.sql"));
        file.Execute("BEGIN");
        file.Execute("INSERT INTO gpkg_spatial_ref_sys VALUES ('WGS 84', 4326, 'EPSG', 4326, ?, NULL)", MapProjection.Wgs84Wkt);
        var stored = layers.DistinctBy(layer => layer.Name).ToList();
        foreach (var twins in stored.GroupBy(layer => (layer.Table, layer.Shapes, HasOverview(layer) ? "" : layer.Name)))
        {
            if (HasOverview(twins.First()))
                AddLarge([.. twins], [.. layers.Where(view => twins.Any(twin => twin.Name == view.Name))]);
            else
                AddTable(twins.First(), twins.First().StoredColumns());
        }

        stored.ForEach(Register);
        foreach (var views in layers.GroupBy(layer => layer.Name))
        {
            foreach (var (index, view) in views.DistinctBy(view => view.Style).Index())
                AddStyle(view, isDefault: index == 0);
        }

        file.Execute("COMMIT");
    }

    // Layers that differ only in their colours are stored once. The first is a table with all colours, and the others are SQL views.
    private void AddLarge(List<Layer> twins, List<Layer> views)
    {
        var first = twins[0];
        var isInOverview = Notability.Overview(views, OverviewRows);
        var overview = Table.Numbered(first.Table.Count).Integer(OverviewColumn, Phrase.Verbatim(""), row => isInOverview[row] ? 1 : 0);
        static string ColourOf(Layer twin) => $"{twin.Style.ColourColumn}_{twin.Name.Replace('-', '_')}";
        var colours = twins.Skip(1).Select(twin => twin.StoredColumns()[^1] with { Name = ColourOf(twin) });
        AddTable(first, [.. first.StoredColumns(), .. overview.Columns, .. colours]);
        foreach (var twin in twins.Skip(1))
        {
            var shared = string.Join(", ", twin.Table.Columns.Select(column => SqliteFile.Quoted(column.Name)));
            file.Execute($"CREATE VIEW {SqliteFile.Quoted(twin.Name)} AS SELECT fid, geom, {shared}, "
                + $"{ColourOf(twin)} AS {twin.Style.ColourColumn}, {OverviewColumn} FROM {SqliteFile.Quoted(first.Name)}");
        }
    }

    private void AddTable(Layer layer, IReadOnlyList<Column> columns)
    {
        string[] fields =
        [
            "fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL",
            $"geom {GeometryTypeOf(layer).ToUpperInvariant()}",
            .. columns.Select(column => $"{SqliteFile.Quoted(column.Name)} {column.Type.ToString().ToUpperInvariant()}"),
        ];
        file.Execute($"CREATE TABLE {SqliteFile.Quoted(layer.Name)} ({string.Join(", ", fields)})");
        AddFeatures(layer, columns);
        if (layer.Table.Count >= LeastIndexed)
            SpatialIndex.Add(file, layer.Name, layer.Shapes);
    }

    private void AddFeatures(Layer layer, IReadOnlyList<Column> columns)
    {
        var isMultiPart = IsMultiPart(layer);
        var writer = new WKBWriter(ByteOrder.LittleEndian);
        byte[] Blob(Geometry shape) => [.. ShapeHead, .. writer.Write(isMultiPart ? AsMultiPart(shape) : shape)];
        var values = new object?[columns.Count + 1];
        var slots = string.Join(", ", values.Select(_ => "?"));
        using var insert = file.Prepare($"INSERT INTO {SqliteFile.Quoted(layer.Name)} VALUES (NULL, {slots})");
        for (var row = 0; row < layer.Table.Count; row++)
        {
            values[0] = layer.Shapes[row] is { IsEmpty: false } shape ? Blob(shape) : null;
            for (var column = 0; column < columns.Count; column++)
                values[column + 1] = columns[column].Value(row);
            insert.Run(values);
        }
    }

    private void Register(Layer layer)
    {
        object?[] extent = Layer.ExtentOf(layer) is { IsNull: false } box ? [box.MinX, box.MinY, box.MaxX, box.MaxY] : new object?[4];

        // The format demands a time of last change. A fixed one keeps the bytes the same from run to run.
        file.Execute(
            "INSERT INTO gpkg_contents VALUES (?1, 'features', ?1, ?2, '1970-01-01T00:00:00.000Z', ?3, ?4, ?5, ?6, 4326)",
            [layer.Name, layer.Title.In(language) + (layer.Credit is { } credit ? $". {credit}" : ""), .. extent]);
        file.Execute(
            "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, 4326, 0, 0)", layer.Name, GeometryTypeOf(layer).ToUpperInvariant());
    }

    private void AddStyle(Layer layer, bool isDefault) => file.Execute(
        "INSERT INTO layer_styles VALUES (NULL, '', '', ?1, 'geom', ?2, ?3, '', ?4, ?2, '', NULL, NULL)",
        layer.Name, layer.Title.In(language), QgisXml.Text(QgisStyle.Document(layer, language)), isDefault ? 1L : 0L);
}
