using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Hiernet.Studies;

/// <summary>Short forms of the SQLite calls. Values are always bound to ?1, ?2, ..., never pasted.</summary>
internal static class Sql
{
    /// <summary>Opens a file that exists. A reader needs write access only to undo a crashed commit.</summary>
    public static SqliteConnection Open(string path)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Mode = SqliteOpenMode.ReadWrite, Pooling = false };
        var database = new SqliteConnection(settings.ToString());
        database.Open();
        raw.sqlite3_busy_timeout(database.Handle, 30_000);
        return database;
    }

    public static void Execute(this SqliteConnection database, string sql, params object[] values)
    {
        using var command = Command(database, sql, values);
        command.ExecuteNonQuery();
    }

    public static IEnumerable<SqliteDataReader> Query(this SqliteConnection database, string sql, params object[] values)
    {
        using var command = Command(database, sql, values);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return reader;
        }
    }

    /// <summary>Reads what <see cref="RowWriter.Add(Number)"/> wrote.</summary>
    public static Number GetNumber(this SqliteDataReader row, int column) => row.GetValue(column) switch
    {
        string digits => BigInteger.Parse(digits, CultureInfo.InvariantCulture),
        var other => Number.Of(other),
    };

    private static SqliteCommand Command(SqliteConnection database, string sql, object[] values)
    {
        var command = database.CreateCommand();
        command.CommandText = sql;
        command.Parameters.AddRange(values.Select((value, i) => new SqliteParameter($"?{i + 1}", value)));
        return command;
    }
}

/// <summary>
/// Inserts rows value by value. It calls SQLite directly, because a copy takes only microseconds to compute,
/// and a command object would take as long again to store it.
/// </summary>
internal sealed class RowWriter : IDisposable
{
    private readonly sqlite3 handle;
    private readonly sqlite3_stmt statement;
    private readonly int columns;
    private int filled;

    public RowWriter(SqliteConnection database, string table, int columns)
    {
        (handle, this.columns) = (database.Handle!, columns);
        Check(raw.sqlite3_prepare_v2(handle, $"INSERT INTO {table} VALUES ({string.Join(',', Enumerable.Repeat('?', columns))})", out statement));
    }

    /// <summary>A whole number beyond 64 bits is stored as its digits.</summary>
    public RowWriter Add(Number number) => Next(
        number.IsSmall ? raw.sqlite3_bind_int64(statement, filled + 1, number.Small)
        : number.IsReal ? raw.sqlite3_bind_double(statement, filled + 1, number.Real)
        : number.IsDefined ? raw.sqlite3_bind_text(statement, filled + 1, number.ToString())
        : raw.sqlite3_bind_null(statement, filled + 1));

    public RowWriter AddAny(object? value) => value is string text
        ? Next(raw.sqlite3_bind_text(statement, filled + 1, text)) : Add(Number.Of(value is bool truth ? Convert.ToInt32(truth) : value));

    public void Dispose() => statement.Dispose();

    private RowWriter Next(int status)
    {
        Check(status);
        if (++filled == columns)
        {
            filled = 0;
            Check(raw.sqlite3_step(statement));
            Check(raw.sqlite3_reset(statement));
        }

        return this;
    }

    private void Check(int status) => SqliteException.ThrowExceptionForRC(status, handle);
}
