using Microsoft.Data.Sqlite;
using RoadRel.Analyses.Running;
using RoadRel.Ingest;

namespace RoadRel.Pipeline.Execution;

/// <summary>Turns the end of the memory into a refusal that names what is large.</summary>
internal static class OutOfMemory
{
    private const int SqliteNoMemory = 7;
    private const int FilesNamed = 3;
    private const int SizesNamed = 12;

    /// <summary>Whether the memory ran out, however a parallel loop, a sort or a library has wrapped that.</summary>
    public static bool Caused(Exception? error) => error switch
    {
        null => false,
        OutOfMemoryException or SqliteException { SqliteErrorCode: SqliteNoMemory } => true,
        AggregateException many => many.InnerExceptions.Any(Caused),
        _ => Caused(error.InnerException),
    };

    /// <summary>Does the work of an analysis, and says how far it had come if the memory runs out.</summary>
    public static T Watch<T>(AnalysisContext context, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (Caused(error))
        {
            throw Refusal(context);
        }
    }

    /// <param name="context">The analysis that was under way, if any.</param>
    public static InputException Refusal(AnalysisContext? context = null)
    {
        var stage = context?.CurrentStage;
        var files = context?.InputPaths.Concat(context.NotedInputs) ?? [];
        var limit = Megabytes(Limits.MemoryBytes);
        var text = stage is null
            ? new Phrase($"The memory ran out: RoadRel may use {limit} here.", $"メモリが足りません（使えるのは {limit} です）。")
            : new Phrase(
                $"The memory ran out at the stage \"{stage.English}\": RoadRel may use {limit} here.",
                $"「{stage.Japanese}」の途中でメモリが足りなくなりました（使えるのは {limit} です）。");
        var largest = string.Join(", ", files.Where(File.Exists).Distinct().Select(path => new FileInfo(path))
            .OrderByDescending(file => file.Length).Take(FilesNamed).Select(file => $"{file.Name} ({Megabytes(file.Length)})"));
        if (largest != "")
            text += new Phrase($" The largest files are {largest}.", $"大きいファイルは {largest} です。");
        foreach (var size in context?.Sizes.Distinct().TakeLast(SizesNamed) ?? [])
            text += Phrase.Verbatim("\n  ") + size;
        return new(text + new Phrase(
            "\nCut the files down to the area that you need, use fewer places, pairs, events or --threads, or run with more memory.",
            "\nファイルを必要な範囲に絞るか、地点、OD ペア、イベント、--threads を減らすか、メモリの多い環境で実行してください。"));
    }

    private static string Megabytes(long bytes) => $"{Numerals.Number(Math.Max(0.01, bytes / 1048576.0))} MB";
}
