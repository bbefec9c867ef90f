using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Hazards;

/// <summary>An event, and the files of the hazards that it brings.</summary>
internal sealed record ListedEvent(string Name, double Weight, List<string> Paths);

/// <summary>
/// Reads a table of events: <c>name,weight,hazard</c>. Rows with one name are one event, and a blank hazard is a quiet day.
/// </summary>
internal static class EventTable
{
    private static readonly ColumnName Name = new("name", "event", "event_id", "名称", "シナリオ"), Weight =
        new("weight", "probability", "重み", "確率");
    private static readonly ColumnName Hazard = new("hazard", "path", "file", "ハザード");

    public static List<ListedEvent> Read(InputReader reader, string path)
    {
        var table = reader.Table(Input.Events, path, Name, Weight, Hazard);
        var (name, weight, hazard) = (table.Require(Name), table.Require(Weight), table.Require(Hazard));
        var events = new OrderedDictionary<string, ListedEvent>();
        // A total has a weight and no hazard, and would pass for a quiet day.
        string[] needed = [table.Columns[weight], table.Columns[hazard]];
        foreach (var (row, _) in table.Rows.Zip(InputRecord.Of(table)).Where(row => !Footnotes.IsOne(row.Second, needed)))
        {
            var (key, share) = (row.Text(name) is { Length: > 0 } text ? text : $"{row.Position}", row.Number(weight));
            if (share < 0 || (events.TryGetValue(key, out var known) ? (share ?? known.Weight) != known.Weight : share is null))
                throw row.Error(weight, "each event needs one weight, of 0 or more.", "イベントごとに 0 以上の重みを 1 つ指定してください。");
            events.TryAdd(key, new(key, share ?? 0, []));
            if (Numbers.IsBlank(row.Text(hazard)))
                continue;
            var file = Path.GetFullPath(row.Text(hazard).Replace('\\', Path.DirectorySeparatorChar).Replace('\0', ' '),
                Path.GetDirectoryName(path)!);
            events[key].Paths.Add(Path.Exists(file) ? Path.TrimEndingDirectorySeparator(file) : throw row.Error(
                hazard, $"{file} does not exist. Paths start in the folder of {table.Name}.",
                $"{file} が見つかりません。パスは {table.Name} のフォルダーからの相対パスです。"));
        }

        var total = events.Values.Sum(each => each.Weight);
        if (total is not (> 0 and < double.PositiveInfinity))
        {
            throw new InputException(
                $"{table.Name}: the weights of the events add up to 0. Give some a weight.",
                $"{table.Name}: イベントの重みの合計が 0 です。重みを指定してください。");
        }

        foreach (var quiet in events.Values.Where(each => each.Paths.Count == 0))
        {
            var chance = Numerals.Percent(quiet.Weight / total);
            reader.Remark(new(
                $"{table.Name}: '{quiet.Name}' names no hazard, and counts as an event that closes nothing, with a chance of {chance}.",
                $"{table.Name}: '{quiet.Name}' にはハザードがないため、何も起こらないイベント（確率 {chance}）として数えます。"));
        }

        return [.. events.Values];
    }
}
