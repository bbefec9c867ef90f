namespace RoadRel.Ingest;

/// <summary>The error for a file that breaks the rules of its format.</summary>
internal static class Damage
{
    public static InputException At(Phrase where, string english, string japanese, Exception? cause = null) => new(
        new($"{where.English}: {english}. The file is damaged or incomplete: download or export it again.",
            $"{where.Japanese}: {japanese}。ファイルが壊れているか不完全です。ダウンロードまたは書き出しをやり直してください。"),
        cause);

    public static InputException In(string file, string english, string japanese, Exception? cause = null) =>
        At(Phrase.Verbatim(file), english, japanese, cause);

    /// <summary>Whether a library that was handed bytes from a file threw because of them. Each has its own types for that.</summary>
    public static bool Explains(Exception error) =>
        error is not (InputException or OperationCanceledException or OutOfMemoryException or UnauthorizedAccessException)
        && error.GetBaseException() is not OutOfMemoryException && error.GetType() != typeof(IOException);
}
