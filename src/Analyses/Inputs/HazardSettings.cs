using RoadRel.Analyses.Settings;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Reading;

namespace RoadRel.Analyses.Inputs;

/// <summary>
/// The options of a disaster. Each is given once for all hazards, or once for each in their order, where empty means its default.
/// The value in a hazard's own table wins.
/// </summary>
internal static class HazardSettings
{
    public static Setting<IReadOnlyList<string>> Hazard { get; } = Setting.Paths("hazard", "PATH", new(
        "What closes roads in a disaster: polygons, a raster or a folder of tiles, or a table of mesh codes or points. Repeatable.",
        "災害で道路を通れなくするハザード。ポリゴン、ラスターやそのタイルのフォルダー、メッシュコードや点の表。複数指定できます。"));

    public static Setting<IReadOnlyList<string>> Field { get; } = new("hazard-field", "FIELD", new(
        "The field that holds the hazard's value. Without --hazard, an attribute of the roads.",
        "ハザードの値を表す属性。--hazard がなければ道路の属性。"), [], given => given.Texts)
    { IsList = true };

    public static Setting<IReadOnlyList<string>> Filter { get; } = new("hazard-filter", "FIELD=A,B", new(
        "Use only these features or rows of the hazard, as --filter does for roads.", "ハザードのうち条件に合う地物や行だけを使います。書き方は --filter と同じです。"),
        [], FilterTexts)
    { IsList = true };

    public static Setting<IReadOnlyList<double?>> Probability { get; } = Numbers("hazard-probability", "P", new(
        "The chance that a zone closes its roads. Default: 1.", "区域内の道路が通れなくなる確率。既定は 1。"), Allowed.Probability);

    public static Setting<IReadOnlyList<double?>> Buffer { get; } = Numbers("hazard-buffer", "METRES", new(
        "Widen the hazard's polygons by this much, and make zones of its points and lines.",
        "ハザードのポリゴンを広げる幅（m）。ポイントやラインも、この幅の区域になります。"), Allowed.Between(0, 100_000));

    public static Setting<IReadOnlyList<string>> Fragilities { get; } = new("fragility", "NAME|FILE", new(
        "How a hazard's value closes a road: flood, landslide, intensity, or a table.",
        "ハザードの値と通行止めの関係。flood、landslide、intensity、または表。"), [], given => [.. FragilitiesIn(given).Select(Path.GetFileName)!])
    { IsList = true };

    public static Setting<string?> Events { get; } = Setting.Path("events", "FILE", new(
        "Events of which one happens: a table of name, hazard, and weight, rate or return_period.",
        "いずれか 1 つが起こるイベントの表（name、hazard と、weight、rate、return_period のどれか）。"));

    public static Setting<double?> ReturnPeriod { get; } = Setting.OptionalNumber("return-period", "YEARS", new(
        "The hazard strikes once in so many years.", "ハザードの再現期間（年）。"), Allowed.Between(0.001, 1e9));

    public static Setting<double?> EventDays { get; } = Setting.OptionalNumber("event-days", "N", new(
        "How many days an event's closures last, unless its row has days.", "1 回のイベントで通行止めが続く日数（イベントの表に days がない場合）。"),
        Allowed.Between(0, 36_500));

    public static Setting<IReadOnlyList<double?>> SigmaBetween { get; } = Numbers("sigma-between", "S", new(
        "Take the map as a median, and shift all of it at random by this sigma (of ln value, or of JMA intensity).",
        "ハザードを中央値とみなし、全体をこの標準偏差（値の自然対数、震度ではその値）でばらつかせます。"), Allowed.Between(0, 10));

    public static Setting<IReadOnlyList<double?>> SigmaWithin { get; } = Numbers("sigma-within", "S", new(
        "The same from place to place within one event. It needs --range-km.", "同じく、1 つのイベント内の場所ごとの標準偏差。--range-km が必要です。"),
        Allowed.Between(0, 10));

    public static Setting<IReadOnlyList<double?>> Range { get; } = Numbers("range-km", "KM", new(
        "The distance at which two places hardly vary together any more; 0 for independent sections.",
        "2 地点のばらつきの相関がほぼなくなる距離（km）。0 なら区間ごとに独立です。"), Allowed.Between(0, 20_000));

    /// <summary>Those that each hazard may have of its own.</summary>
    public static IReadOnlyList<Setting> OfEach { get; } =
        [Field, Filter, Probability, Buffer, Fragilities, SigmaBetween, SigmaWithin, Range];

    public static IReadOnlyList<Setting> All { get; } =
        [Hazard, Field, Filter, Probability, Buffer, Fragilities, Events, ReturnPeriod, EventDays, SigmaBetween, SigmaWithin, Range];

    public static HazardOptions? Options(SettingValues settings)
    {
        var (paths, events) = (settings.Get(Hazard), settings.Get(Events));
        IReadOnlyList<string?> sources = paths.Count > 0 || events is not null
            ? [.. paths] : [.. settings.Get(Field).Select(_ => (string?)null)];
        if (sources.Count == 0 && events is null)
        {
            Setting[] dependent = [.. OfEach, ReturnPeriod, EventDays];
            return dependent.Select(settings.Find).OfType<GivenValue>().FirstOrDefault() is not { } idle ? null : throw idle.Error(new(
                "belongs to a hazard. Give --hazard, --events or --hazard-field.",
                "はハザードの設定です。--hazard、--events、--hazard-field のいずれかを指定してください。"));
        }

        var count = sources.Count + (events is null ? 0 : 1);
        var tables = settings.Find(Hazard)?.Tables ?? [];
        SettingValues Own(int index) =>
            SettingsOf(index, count, tables.ElementAtOrDefault(tables.Count == 1 ? 0 : index) ?? SettingValues.None, settings);
        var hasSigma = Enumerable.Range(0, count).Any(index => Own(index).IsGiven(SigmaWithin));
        return new([.. sources.Select((path, index) => Source(path, Own(index), hasSigma))])
        {
            Events = events is null ? null : Source(events, Own(count - 1), hasSigma),
            ReturnPeriod = settings.Get(ReturnPeriod),
            EventDays = settings.Get(EventDays),
        };
    }

    // One value for each setting: that of the hazard's table, or else its share of those for all hazards.
    private static SettingValues SettingsOf(int index, int count, SettingValues table, SettingValues all)
    {
        GivenValue? Share(GivenValue? given) => given?.Texts.Count switch
        {
            null or 1 => given,
            var values when values == count => given with { Texts = [given.Texts[index]] },
            var values => throw given.Error(new(
                $"has {values} values for {count} hazards. Give one for all, or one for each; \"\" takes the default.",
                $"の値が {values} 個ありますが、ハザードは {count} 個です。全体に 1 つか、それぞれに 1 つずつ（既定は \"\"）指定してください。")),
        };
        return new(OfEach.Select(setting => table.Find(setting) ?? Share(all.Find(setting))).OfType<GivenValue>());
    }

    private static HazardSource Source(string? path, SettingValues own, bool anyHasSigma)
    {
        var field = own.Find(Field)?.Text;
        var source = new HazardSource(path)
        {
            Field = path is null || field != "" ? field : null,
            Filter = own.Find(Filter) is { } filter ? FilterIn(filter) : null,
            Probability = own.Get(Probability).SingleOrDefault(),
            BufferMetres = own.Get(Buffer).SingleOrDefault() ?? 0,
            Fragility = own.Find(Fragilities) is { Text: not "" } fragility ? FragilitiesIn(fragility)[0] : null,
            SigmaBetween = own.Get(SigmaBetween).SingleOrDefault() ?? 0,
            SigmaWithin = own.Get(SigmaWithin).SingleOrDefault() ?? 0,
            RangeKm = own.Get(Range).SingleOrDefault(),
        };
        if (path is null && source.Filter is not null)
        {
            throw source.Filter.Error(new(
                "chooses among the features of a --hazard. To choose roads, give --filter.",
                "は --hazard の地物を選ぶものです。道路を選ぶには --filter を指定してください。"));
        }

        if (source is { SigmaWithin: > 0, RangeKm: null })
        {
            throw own.Find(SigmaWithin)!.Error(new(
                "needs --range-km: such as 8.5 or 40.7 for peak acceleration, or 0 for independent sections.",
                "には --range-km が必要です（最大加速度なら 8.5 や 40.7、区間ごとに独立なら 0）。"));
        }

        return source.RangeKm > 0 && !anyHasSigma
            ? throw own.Find(Range)!.Error(new("needs --sigma-within.", "には --sigma-within が必要です。"))
            : source;
    }

    private static IReadOnlyList<string> FilterTexts(GivenValue given)
    {
        foreach (var text in given.Texts)
            FilterIn(given with { Texts = [text] });
        return given.Texts;
    }

    private static RecordFilter? FilterIn(GivenValue one) => one.Text == "" ? null : Setting.Filter(one.Name, Filter.Help).Parse(one);

    // A name, or the full path of a file.
    private static List<string> FragilitiesIn(GivenValue given) => [.. given.Texts.Select(text =>
        Fragility.Names.Append("").FirstOrDefault(name => name.Equals(text, StringComparison.OrdinalIgnoreCase))
        ?? ((given with { Texts = [text] }) is var one && one.FullPaths()[0] is var path && File.Exists(path) ? path : throw one.MustBe(
            new("flood, landslide, intensity or a file that exists", "flood、landslide、intensity、または存在するファイル"),
            Spelling.Suggest(text, Fragility.Names))))];

    private static Setting<IReadOnlyList<double?>> Numbers(string name, string placeholder, Phrase help, Allowed allowed) =>
        new(name, placeholder, help, [], given =>
            [.. given.Texts.Select(text => text == "" ? (double?)null : allowed.Number(given with { Texts = [text] }))])
        { IsList = true };
}
