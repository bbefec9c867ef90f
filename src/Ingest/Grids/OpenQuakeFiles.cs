using System.Globalization;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;
using RoadRel.Ingest.Tables;

namespace RoadRel.Ingest.Grids;

/// <summary>The files that OpenQuake exports beside its <c>gmf-data</c>. Their names end in the number of the calculation.</summary>
internal static class OpenQuakeFiles
{
    /// <summary>The table of the same calculation whose name starts with one of these words, or null if there is not exactly one.</summary>
    public static StoredFile? Companion(GridFiles files, StoredFile main, params string[] starts)
    {
        var lists = files.Beside.FindAll(file =>
            file.Name != main.Name && starts.Contains(Words(file)[0]) && Unpacking.PlainExtension(file.Name) == ".CSV");
        if (lists.Count > 1)
            lists.RemoveAll(file => Calculation(file) != Calculation(main));
        return lists is [var only] ? only : null;
    }

    /// <summary>Adds the events that have no rows, since they shook no site enough. Returns the list that names them, if any.</summary>
    public static StoredFile? AddSilentEvents(GridFiles files, StoredFile main, EventValues values, LayerDescription layer)
    {
        var file = Companion(files, main, "events");
        var isOwn = file is not null && (Calculation(main) is null || Calculation(file) == Calculation(main));
        var list = isOwn ? new StreamedTable(file!, null, [TableGrid.Event]) : null;
        if (list is null || TableGrid.Event.IndexIn(list.Columns) is not { } column)
        {
            WarnOfGaps(values, layer);
            return null;
        }

        var listed = list.Rows.Select(row => list.Text(row, column)).Where(name => name.Length > 0).ToList();
        if (values.Names.Except(listed).FirstOrDefault() is { } unlisted)
        {
            throw layer.Error(
                $"its event {unlisted} is not in {file!.Name}. Export both files from the same calculation.",
                $"イベント {unlisted} は {file.Name} にありません。同じ計算から両方のファイルを書き出してください。");
        }

        foreach (var name in listed.Except(values.Names).ToList())
            values.Add(name, 0, double.NaN);
        return file;
    }

    private static void WarnOfGaps(EventValues values, LayerDescription layer)
    {
        var last = values.Names.Max(name => long.TryParse(name, CultureInfo.InvariantCulture, out var id) ? id : -1);
        if (last <= values.Names.Count && (last < values.Names.Count || !values.Names.Contains("0")))
            return;
        var count = Numerals.Count(values.Names.Count);
        layer.Warn(
            $"its event ids reach {last}, but only {count} events have rows. OpenQuake leaves out events that shake no site enough, "
                + "so the chances may be too bad. Put events.csv of the same calculation in its folder.",
            $"イベント ID は {last} までありますが、行のあるイベントは {count} 個です。OpenQuake は揺れの小さいイベントを出力しないため、"
                + "結果が悪く出ているかもしれません。同じ計算の events.csv を同じフォルダーに置いてください。");
    }

    private static string? Calculation(StoredFile file) => Words(file).Skip(1).LastOrDefault(word => word.All(char.IsAsciiDigit));

    private static string[] Words(StoredFile file) => Path.GetFileName(file.Name).ToLowerInvariant().Split('.')[0].Split('_');
}
