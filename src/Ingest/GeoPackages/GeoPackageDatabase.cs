using Microsoft.Data.Sqlite;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.GeoPackages;

/// <summary>Queries on a GeoPackage that leave it untouched and always end.</summary>
internal sealed class GeoPackageDatabase(StoredFile file, CancellationToken cancellation)
{
    // A layer may be a view, and a view can loop for ever between two rows.
    private const int StepsPerCheck = 1_000_000;
    private const int ChecksPerRow = 200;

    public static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>The reader at each row in turn.</summary>
    public IEnumerable<SqliteDataReader> Rows(string query)
    {
        var checks = 0;
        using var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = Address(), Mode = SqliteOpenMode.ReadOnly, Pooling = false }.ToString());
        using var command = connection.CreateCommand();
        command.CommandText = query;
        using var reader = Explained(() =>
        {
            connection.Open();
            SQLitePCL.raw.sqlite3_limit(connection.Handle, SQLitePCL.raw.SQLITE_LIMIT_LENGTH, Limits.FeatureBytes);
            SQLitePCL.raw.sqlite3_progress_handler(
                connection.Handle, StepsPerCheck, _ => ++checks > ChecksPerRow || cancellation.IsCancellationRequested ? 1 : 0, null);
            return command.ExecuteReader();
        });

        // No real row takes less than a byte of the file.
        for (var rows = 0L; Explained(reader.Read); checks = 0)
            yield return ++rows <= file.Length ? reader : throw Damage.In(file.Name, "a layer has no end", "レイヤに終わりがありません");
    }

    // Without "immutable", SQLite makes files beside one in WAL mode and fails in a read-only folder. With it, it would miss
    // the edits that QGIS has saved to the log of a file that is still open.
    private string Address()
    {
        var path = Path.GetFullPath(file.LocalPath());
        var escaped = string.Concat(path.Select(
            letter => letter is '%' or '?' or '#' ? Uri.HexEscape(letter) : letter == Path.DirectorySeparatorChar ? "/" : $"{letter}"));
        return File.Exists(path + "-wal") ? path : $"file://{(escaped.StartsWith('/') ? "" : "/")}{escaped}?immutable=1";
    }

    private T Explained<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (SqliteException error)
        {
            cancellation.ThrowIfCancellationRequested();
            var cause = error.Message.TrimEnd('.');
            throw Damage.In(file.Name, $"it cannot be read as a GeoPackage ({cause})", $"GeoPackage として読めません（{cause}）", error);
        }
    }
}
