using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace RoadRel.Export.Qgis;

/// <summary>A new SQLite database. Statements bind their values by position, which is several times faster than by name.</summary>
internal sealed class SqliteFile(string path) : IDisposable
{
    // A pooled connection would keep the file open, and Windows could not move it into place.
    private readonly SqliteConnection database = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());

    /// <summary>Replaces the file by what <paramref name="fill"/> puts into it. A full disk is an <see cref="IOException"/>.</summary>
    public static void Write(string path, Action<SqliteFile> fill)
    {
        File.Delete(path);
        using var file = new SqliteFile(path);
        try
        {
            file.database.Open();
            fill(file);
        }
        catch (SqliteException error) when (error.SqliteErrorCode is raw.SQLITE_FULL or raw.SQLITE_IOERR or raw.SQLITE_CANTOPEN)
        {
            throw new IOException($"{error.Message} : '{path}'", error);
        }
    }

    public static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    /// <summary>Runs any number of statements that take no values.</summary>
    public void Execute(string script) => SqliteException.ThrowExceptionForRC(raw.sqlite3_exec(database.Handle, script), database.Handle);

    public void Execute(string sql, params ReadOnlySpan<object?> values)
    {
        using var statement = Prepare(sql);
        statement.Run(values);
    }

    public Statement Prepare(string sql)
    {
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(database.Handle, sql, out var handle), database.Handle);
        return new(database.Handle!, handle);
    }

    public void Dispose() => database.Dispose();

    internal sealed class Statement(sqlite3 database, sqlite3_stmt handle) : IDisposable
    {
        public void Run(params ReadOnlySpan<object?> values)
        {
            for (var index = 0; index < values.Length; index++)
                SqliteException.ThrowExceptionForRC(Bind(index + 1, values[index]), database);
            SqliteException.ThrowExceptionForRC(raw.sqlite3_step(handle), database);
            raw.sqlite3_reset(handle);
        }

        public void Dispose() => handle.Dispose();

        private int Bind(int slot, object? value) => value switch
        {
            null => raw.sqlite3_bind_null(handle, slot),
            double real => raw.sqlite3_bind_double(handle, slot, real),
            long integer => raw.sqlite3_bind_int64(handle, slot, integer),
            byte[] blob => raw.sqlite3_bind_blob(handle, slot, blob),
            _ => raw.sqlite3_bind_text(handle, slot, (string)value),
        };
    }
}
