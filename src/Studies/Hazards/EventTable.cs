using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Hazards;

/// <summary>
/// Reads a table of events: <c>name,weight,hazard</c>, or with <c>rate</c> or <c>return_period</c> for the weight, and perhaps
/// <c>days</c>. Rows with one name are one event, and a blank hazard is a quiet day.
/// </summary>
internal static class EventTable
{
    // Weights that add up to less than this are no shares of one whole.
    private const double LeastTotalOfShares = 0.9;

    private static readonly ColumnName Name = new("name", "event", "event_id", "名称", "シナリオ");
    private static readonly ColumnName Weight = new("weight", "probability", "重み", "確率");
    private static readonly ColumnName Rate = new("rate", "annual_rate", "発生頻度", "年発生頻度", "年発生率");
    private static readonly ColumnName Period = new("return_period", "再現期間", "再現期間（年）", "確率年");
    private static readonly ColumnName Days = new("days", "日数", "継続日数", "通行止め日数");
    private static readonly ColumnName Hazard = new("hazard", "path", "file", "ハザード");

    /// <summary>The events of the table, or else the one in which all hazards strike.</summary>
    public static List<ListedEvent> Read(InputReader reader, HazardOptions options)
    {
        var period = options.ReturnPeriod;
        var events = options.Events is { } table ? Read(reader, table.Path!, period is not null) : [new("", 1, [])];
        if (period is not null)
        {
            var total = events.Sum(each => each.Weight);
            events = events.ConvertAll(each => each with { Rate = YearlyRate.Of(each.Weight / total / period.Value) });
        }

        if (events[0].Rate is null)
        {
            reader.Unused(
                new("nothing says how often the hazard strikes. Give --return-period, or events with a rate or a return_period.",
                    "災害の頻度がわかりません。--return-period か、rate または return_period を持つイベントの表を指定してください。"),
                "event-days");
        }
        else if (events.TrueForAll(each => each.Days is not null))
        {
            reader.Unused(new("every event has days of its own.", "すべてのイベントに日数があります。"), "event-days");
        }

        bool IsQuiet(ListedEvent listed) => listed.Paths.Count + options.Sources.Count == 0;
        return events.ConvertAll(each => each with { Days = each.Days ?? options.EventDays ?? (IsQuiet(each) ? 0 : null) });
    }

    private static List<ListedEvent> Read(InputReader reader, string path, bool hasPeriod)
    {
        var table = reader.Table(Input.Events, path, Name, Weight, Rate, Period, Hazard);
        var kind = KindOf(reader, table, hasPeriod);
        var (name, weight, hazard) = (table.Require(Name), table.Require(kind), table.Require(Hazard));
        var events = new OrderedDictionary<string, ListedEvent>();
        // A total has a weight and no hazard, and would pass for a quiet day.
        string[] needed = [table.Columns[weight], table.Columns[hazard]];
        foreach (var (row, _) in table.Rows.Zip(InputRecord.Of(table)).Where(row => !Footnotes.IsOne(row.Second, needed)))
        {
            var key = row.Text(name) is { Length: > 0 } text ? text : $"{row.Position}";
            var known = events.GetValueOrDefault(key);
            var share = row.Number(weight) ?? known?.Weight;
            if (kind == Period)
                CheckPeriod(row, weight, share, known, events.Values);
            if (share is null or < 0 || (known is not null && share != known.Weight))
            {
                throw row.Error(
                    weight, $"each event needs one {kind}, of 0 or more.", $"イベントごとに 0 以上の{(kind == Rate ? "発生頻度" : "重み")}を 1 つ指定してください。");
            }

            events[key] = (known ?? new(key, share.Value, [])) with { Days = DaysIn(table, row, known?.Days) };
            if (Numbers.IsBlank(row.Text(hazard)))
                continue;
            var file = Path.GetFullPath(row.Text(hazard).Replace('\\', Path.DirectorySeparatorChar).Replace('\0', ' '),
                Path.GetDirectoryName(path)!);
            events[key].Paths.Add(Path.Exists(file) ? Path.TrimEndingDirectorySeparator(file) : throw row.Error(
                hazard, $"{file} does not exist. Paths start in the folder of {table.Name}.",
                $"{file} が見つかりません。パスは {table.Name} のフォルダーからの相対パスです。"));
        }

        List<double> given = [.. events.Values.Select(each => each.Weight)];
        List<ListedEvent> listed = [.. events.Values.Select(each => kind == Weight ? each : Yearly(each, kind == Period ? given : null))];
        Check(reader, table.Name, listed, mayBeChances: kind == Weight && !hasPeriod);
        return listed;
    }

    private static ColumnName KindOf(InputReader reader, TextTable table, bool hasPeriod)
    {
        bool IsFilled(ColumnName kind) => table.Find(kind) is { } column && table.Rows.Any(row => !Numbers.IsBlank(row.Peek(column)));
        var kinds = new[] { Rate, Period, Weight }.Where(IsFilled).ToList();
        if (kinds.Contains(Rate) && kinds.Contains(Period))
        {
            throw new InputException(
                $"{table.Name} has both a rate and a return_period. Keep rate for separate events, or "
                    + "return_period for maps of one hazard.",
                $"{table.Name} に rate と return_period の両方があります。別々のイベントなら rate、同じハザードの規模別の地図なら return_period だけにしてください。");
        }

        var kind = kinds.FirstOrDefault(Weight);
        if (kinds.Count > 1)
            reader.Warn(new($"{table.Name}: the weights were not used, since it has a {kind}.", $"{table.Name}: {kind} があるため、重みは使っていません。"));
        return kind == Weight || !hasPeriod ? kind : throw new OptionException("return-period", new(
            $"cannot stand beside the {kind} of {table.Name}. Leave it out.", $"は {table.Name} の {kind} と同時には指定できません。外してください。"));
    }

    private static void CheckPeriod(TableRow row, int column, double? period, ListedEvent? known, IEnumerable<ListedEvent> earlier)
    {
        if (period is not >= 1e-3 || (known is not null && period != known.Weight))
            throw row.Error(column, "each event needs one return period, in years above 0.", "イベントごとに 0 より大きい再現期間（年）を 1 つ指定してください。");
        if (known is null && earlier.FirstOrDefault(other => other.Weight == period) is { } same)
        {
            throw row.Error(
                column,
                $"the return period {period} is that of '{same.Name}' too. Give files of one map the same name, or "
                    + "give separate events a rate.",
                $"再現期間 {period} 年が '{same.Name}' と重複しています。同じ地図のファイルなら名称をそろえ、別々のイベントなら rate を使ってください。");
        }
    }

    private static double? DaysIn(TextTable table, TableRow row, double? known)
    {
        if (table.Find(Days) is not { } column)
            return null;
        var days = new QuantityColumn(table.Columns[column], Unit.Day)
            .Number(row.Text(column), (english, japanese) => row.Error(column, english, japanese), table.MarkOf(column)) ?? known;
        return days < 0 || days != (known ?? days)
            ? throw row.Error(column, "each event needs one number of days, of 0 or more.", "イベントごとに 0 以上の日数を 1 つ指定してください。")
            : days;
    }

    // So far its weight is the number that the table gave.
    private static ListedEvent Yearly(ListedEvent given, List<double>? periods)
    {
        var rate = periods is null ? YearlyRate.Of(given.Weight) : YearlyRate.OfMap(given.Weight, periods);
        return given with { Weight = rate.Value, Rate = rate, ReturnPeriod = periods is null ? null : given.Weight };
    }

    private static void Check(InputReader reader, string file, List<ListedEvent> events, bool mayBeChances)
    {
        var total = events.Sum(each => each.Weight);
        if (total is not (> 0 and < double.PositiveInfinity))
        {
            throw new InputException(
                $"{file}: the weights of the events add up to 0. Give some a weight.", $"{file}: イベントの重みの合計が 0 です。重みを指定してください。");
        }

        if (mayBeChances && total < LeastTotalOfShares)
        {
            var sum = Numerals.Number(total);
            reader.Warn(new(
                $"{file}: the weights add up to {sum} and look like yearly chances, but were scaled to sum to 1. "
                    + "The results are for the case "
                + "that one of the events happens. For yearly figures, name the column rate, or give return_period.",
                $"{file}: 重みの合計は {sum} で年確率のようですが、合計が 1 になるよう換算しました。結果は、いずれかのイベントが起きた場合の値です。"
                + "年あたりの値を求めるには、列名を rate にするか、return_period を指定してください。"));
        }

        foreach (var quiet in events.Where(each => each.Paths.Count == 0))
        {
            var chance = Numerals.Percent(quiet.Weight / total);
            reader.Remark(new(
                $"{file}: '{quiet.Name}' names no hazard, and counts as an event that closes nothing, with a chance of {chance}.",
                $"{file}: '{quiet.Name}' にはハザードがないため、何も起こらないイベント（確率 {chance}）として数えます。"));
        }
    }
}
