using System.Globalization;
using Microsoft.Data.Sqlite;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.GeoPackages;

/// <summary>One table of features in a GeoPackage (OGC 12-128).</summary>
internal sealed class GeoPackageLayer(StoredFile file, GeoPackageDatabase database, string table, string column, string type, long system)
    : StoredLayer(
        table, new($"{file.Name}:{table}", "GeoPackage", [.. new[] { file.Container, file.Container + "-wal" }.Where(File.Exists)]))
{
    public override string Database => file.Name;

    public override ShapeKind? Kind => Enum.TryParse<ShapeType>(type, ignoreCase: true, out var known) ? known.Kind() : null;

    public static List<GeoPackageLayer> AllIn(StoredFile file, ReadOptions options)
    {
        var database = new GeoPackageDatabase(file, options.Cancellation);
        return [.. database.Rows("SELECT table_name, column_name, geometry_type_name, srs_id FROM gpkg_geometry_columns ORDER BY 1").Select(
            row => new GeoPackageLayer(file, database, Text(row, 0) ?? "", Text(row, 1) ?? "", Text(row, 2) ?? "", row[3] as long? ?? 0))];
    }

    // The ids 0 and -1 stand for "undefined". A system that WKT 1 cannot express is in an extra column.
    public override CoordinateSystem? StatedSystem()
    {
        if (system is 0 or -1)
            return null;
        var entry = database.Rows(FormattableString.Invariant($"SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = {system}"))
            .Select(row =>
                Enumerable.Range(0, row.FieldCount).ToLookup(row.GetName, index => Text(row, index), StringComparer.OrdinalIgnoreCase))
            .FirstOrDefault() ?? throw Damage.In(file.Name, "the coordinate system of a layer is not listed", "レイヤの座標系が登録されていません");
        return CoordinateSystem.Parse(
            entry["definition"].Concat(entry["definition_12_063"])
                .FirstOrDefault(text => text?.Contains('[', StringComparison.Ordinal) == true)
            ?? $"{entry["organization"].FirstOrDefault()}:{entry["organization_coordsys_id"].FirstOrDefault()}");
    }

    public override IEnumerable<StoredFeature> Records()
    {
        var quoted = GeoPackageDatabase.Quoted(Title);
        var columns = database.Rows($"PRAGMA table_info({quoted})")
            .Select(row => (Name: Text(row, 1) ?? "", Type: Text(row, 2)?.ToUpperInvariant(), IsKey: row[5] is 1L)).ToList();
        if (columns.RemoveAll(other => other.Name.Equals(column, StringComparison.OrdinalIgnoreCase)) == 0)
            throw Damage.In(Description.Name, "the layer or its geometry column is missing", "レイヤまたはジオメトリ列がありません");
        var fields = columns.ConvertAll(other => Description.Register(other.Name));
        var key = columns.FindIndex(other => other.IsKey);
        var (number, blobs) = (0, new GeometryBlobs(Description));
        var selected = string.Join(", ", columns.Select(other => other.Name).Append(column).Select(GeoPackageDatabase.Quoted));
        foreach (var row in database.Rows($"SELECT {selected} FROM {quoted}"))
        {
            var values = new string?[Description.Fields.Count];
            for (var index = 0; index < columns.Count; index++)
            {
                var text = Text(row, index);
                values[fields[index]] = columns[index].Type == "BOOLEAN" && text is "0" or "1" ? (text == "1" ? "true" : "false") : text;
            }

            var shape = row[columns.Count] is byte[] blob ? blobs.Decode(blob, number + 1) : null;
            yield return new(++number, shape, field => values[field], key < 0 ? null : values[fields[key]]);
        }
    }

    private static string? Text(SqliteDataReader row, int index) => row.GetValue(index) switch
    {
        string text => text,
        IFormattable figure => figure.ToString(null, CultureInfo.InvariantCulture),
        _ => null,
    };
}
