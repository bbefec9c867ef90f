using System.Globalization;
using System.Runtime.ExceptionServices;
using Microsoft.Data.Sqlite;

namespace RoadRel.Pipeline.Execution;

/// <summary>Tells the failures that the user can mend from our own faults.</summary>
internal static class Failures
{
    private const int SqliteIoError = 10;
    private const int SqliteFull = 13;
    private const int SqliteCannotOpen = 14;

    /// <summary>
    /// Does work under the invariant culture. A full disk, a forbidden file or the end of the memory becomes an
    /// <see cref="InputException"/>, and one thrown in a parallel loop loses its wrapping.
    /// </summary>
    public static T Explained<T>(Func<T> work)
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        catch (Exception error) when (OutOfMemory.Caused(error))
        {
            throw OutOfMemory.Refusal();
        }
        catch (Exception error) when (Unwrapped(error) is var cause && (cause != error || IsOfTheDisk(cause)))
        {
            ExceptionDispatchInfo.Throw(IsOfTheDisk(cause) ? Explain(cause) : cause);
            throw;
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <summary>What to tell the user. Only a fault of ours shows its stack trace, after the first line.</summary>
    public static Phrase Describe(Exception error) => error switch
    {
        _ when OutOfMemory.Caused(error) => OutOfMemory.Refusal().Phrase,
        InputException input => input.Phrase,
        _ => new(
            $"This is a fault in RoadRel {ProgramVersion.Number}. Please report it with the lines that follow in the log.\n{error}",
            $"RoadRel {ProgramVersion.Number} の不具合です。ログの続きの内容を添えて報告してください。\n{error}"),
    };

    private static Exception Unwrapped(Exception error) => error is AggregateException many ? many.Flatten().InnerExceptions[0] : error;

    private static bool IsOfTheDisk(Exception error) =>
        error is IOException or UnauthorizedAccessException
            or SqliteException { SqliteErrorCode: SqliteIoError or SqliteFull or SqliteCannotOpen };

    private static InputException Explain(Exception error) => new(
        new($"A file could not be read or written ({error.Message.TrimEnd('.')}). Check the free disk space, the permissions and "
            + "whether another program has it open, then run again. No results are lost.",
            $"ファイルを読み書きできませんでした（{error.Message.TrimEnd('.')}）。ディスクの空き、アクセス権、"
            + "ほかのプログラムで開いていないかを確認して再実行してください。以前の結果は失われていません。"),
        error);
}
