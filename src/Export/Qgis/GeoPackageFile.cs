using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RoadRel.Export.Layers;

namespace RoadRel.Export.Qgis;

/// <summary>Writes layers as an OGC GeoPackage 1.2, with their styles in the table where QGIS looks for them.</summary>
internal sealed class GeoPackageFile
{
    private readonly SqliteConnection database;
    private readonly Language language;

    private GeoPackageFile(SqliteConnection database, Language language) => (this.database, this.language) = (database, language);

    public static void Write(string path, IReadOnlyList<Layer> layers, Language language)
    {
        File.Delete(path);

        // A pooled connection would keep the file open, and Windows could not move it into place.
        using var database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            database.Open();
            new GeoPackageFile(database, language).Fill(layers);
        }
        catch (SqliteException error)
            when (error.SqliteErrorCode is SQLitePCL.raw.SQLITE_FULL or SQLitePCL.raw.SQLITE_IOERR or SQLitePCL.raw.SQLITE_CANTOPEN)
        {
            throw new IOException($"{error.Message} : '{path}'", error);
        }
    }

    /// <summary>A table holds one type of geometry, so one shape of several parts makes all of them multi-part.</summary>
    public static string GeometryTypeOf(Layer layer) => (layer.Shapes.Any(shape => shape is GeometryCollection) ? "Multi" : "")
        + layer.Style.Symbol switch { Styles.Symbol.Line => "LineString", Styles.Symbol.Point => "Point", _ => "Polygon" };

    private void Fill(IReadOnlyList<Layer> layers)
    {
        Execute(Embedded.Text("GeoPackage.sql"));
        Execute("BEGIN");
        Execute("INSERT INTO gpkg_spatial_ref_sys VALUES ('WGS 84', 4326, 'EPSG', 4326, $0, NULL)", MapProjection.Wgs84Wkt);
        foreach (var views in layers.GroupBy(layer => layer.Name))
        {
            AddTable(views.First());
            AddFeatures(views.First());
            foreach (var (index, view) in views.DistinctBy(view => view.Style).Index())
                AddStyle(view, isDefault: index == 0);
        }

        Execute("COMMIT");
    }

    private void AddTable(Layer layer)
    {
        var type = GeometryTypeOf(layer).ToUpperInvariant();
        var columns = layer.StoredColumns().Select(column => $"{Quoted(column.Name)} {column.Type.ToString().ToUpperInvariant()}");
        const string Key = "fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL";
        Execute($"CREATE TABLE {Quoted(layer.Name)} ({string.Join(", ", [Key, $"geom {type}", .. columns])})");
        object?[] extent = Layer.ExtentOf(layer) is { IsNull: false } box ? [box.MinX, box.MinY, box.MaxX, box.MaxY] : new object?[4];

        // The format demands a time of last change. A fixed one keeps the bytes the same from run to run.
        Execute(
            "INSERT INTO gpkg_contents VALUES ($0, 'features', $0, $1, '1970-01-01T00:00:00.000Z', $2, $3, $4, $5, 4326)",
            [layer.Name, layer.Title.In(language) + (layer.Credit is { } credit ? $". {credit}" : ""), .. extent]);
        Execute("INSERT INTO gpkg_geometry_columns VALUES ($0, 'geom', $1, 4326, 0, 0)", layer.Name, type);
    }

    private void AddFeatures(Layer layer)
    {
        var columns = layer.StoredColumns();
        var multiPart = layer.Shapes.Any(shape => shape is GeometryCollection);
        var blobs = new GeoPackageGeoWriter { HandleOrdinates = Ordinates.XY };
        var slots = string.Join(", ", Enumerable.Range(0, columns.Count + 1).Select(slot => $"${slot}"));
        using var insert = Command($"INSERT INTO {Quoted(layer.Name)} VALUES (NULL, {slots})", new object?[columns.Count + 1]);
        for (var row = 0; row < layer.Table.Count; row++)
        {
            insert.Parameters[0].Value =
                layer.Shapes[row] is { IsEmpty: false } shape ? blobs.Write(Stored(shape, multiPart)) : DBNull.Value;
            for (var column = 0; column < columns.Count; column++)
                insert.Parameters[column + 1].Value = columns[column].Value(row) ?? DBNull.Value;
            insert.ExecuteNonQuery();
        }
    }

    private void AddStyle(Layer layer, bool isDefault) => Execute(
        "INSERT INTO layer_styles VALUES (NULL, '', '', $0, 'geom', $1, $2, '', $3, $1, '', NULL, NULL)",
        layer.Name, layer.Title.In(language), QgisXml.Text(QgisStyle.Document(layer, language)), isDefault);

    private static Geometry Stored(Geometry shape, bool multiPart)
    {
        var stored = (multiPart, shape.Copy()) switch
        {
            (true, Point point) => new MultiPoint([point]),
            (true, LineString line) => new MultiLineString([line]),
            (true, Polygon polygon) => new MultiPolygon([polygon]),
            (_, var copy) => copy,
        };
        stored.SRID = 4326;
        return stored;
    }

    private static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    private void Execute(string sql, params object?[] values)
    {
        using var command = Command(sql, values);
        command.ExecuteNonQuery();
    }

    private SqliteCommand Command(string sql, object?[] values)
    {
        var command = database.CreateCommand();
        command.CommandText = sql;
        foreach (var (slot, value) in values.Index())
            command.Parameters.AddWithValue($"${slot}", value ?? DBNull.Value);
        return command;
    }
}
