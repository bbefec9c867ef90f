using RoadRel.Analyses.Settings;
using RoadRel.Studies.Hazards;

namespace RoadRel.Analyses.Inputs;

/// <summary>
/// The options of a disaster. Each is given once for all hazards, or once for each in their order, where empty means its default.
/// </summary>
internal static class HazardSettings
{
    public static Setting<IReadOnlyList<string>> Hazard { get; } = Setting.Paths("hazard", "PATH", new(
        "What closes roads in a disaster: polygons, a GeoTIFF, or a table of mesh codes or points. Repeatable.",
        "災害で道路を通れなくするハザード。ポリゴン、GeoTIFF、メッシュコードや点の表。複数指定できます。"));

    public static Setting<IReadOnlyList<string>> Field { get; } = new("hazard-field", "FIELD", new(
        "The field that holds the hazard's value. Without --hazard, an attribute of the roads.",
        "ハザードの値を表す属性。--hazard がなければ道路の属性。"), [], given => given.Texts)
    { IsList = true };

    public static Setting<IReadOnlyList<double?>> Probability { get; } = Numbers("hazard-probability", "P", new(
        "The chance that a zone closes its roads. Default: 1.", "区域内の道路が通れなくなる確率。既定は 1。"), Allowed.Probability);

    public static Setting<IReadOnlyList<double?>> Buffer { get; } = Numbers("hazard-buffer", "METRES", new(
        "Widen the hazard's polygons by this much.", "ハザードのポリゴンを広げる幅（m）。"), Allowed.Between(0, 100_000));

    public static Setting<IReadOnlyList<string>> Fragilities { get; } = new("fragility", "NAME|FILE", new(
        "How a hazard's value closes a road: flood, landslide, intensity, or a table.",
        "ハザードの値と通行止めの関係。flood、landslide、intensity、または表。"), [], given => [.. FragilitiesIn(given).Select(Path.GetFileName)!])
    { IsList = true };

    public static Setting<string?> Events { get; } = Setting.Path("events", "FILE", new(
        "Events of which one happens: a table of name, weight and hazard.", "いずれか 1 つが起こるイベントの表（name, weight, hazard）。"));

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
    public static IReadOnlyList<Setting> OfEach { get; } = [Field, Probability, Buffer, Fragilities, SigmaBetween, SigmaWithin, Range];

    public static IReadOnlyList<Setting> All { get; } =
        [Hazard, Field, Probability, Buffer, Fragilities, Events, SigmaBetween, SigmaWithin, Range];

    public static HazardOptions? Options(SettingValues settings)
    {
        var (paths, events) = (settings.Get(Hazard), settings.Get(Events));
        IReadOnlyList<string?> sources = paths.Count > 0 || events is not null
            ? [.. paths] : [.. settings.Get(Field).Select(_ => (string?)null)];
        if (sources.Count == 0 && events is null)
        {
            return OfEach.Select(settings.Find).OfType<GivenValue>().FirstOrDefault() is not { } idle ? null : throw idle.Error(new(
                "belongs to a hazard. Give --hazard, --events or --hazard-field.",
                "はハザードの設定です。--hazard、--events、--hazard-field のいずれかを指定してください。"));
        }

        var count = sources.Count + (events is null ? 0 : 1);
        if (OfEach.Select(settings.Find).FirstOrDefault(given => given is { Texts.Count: > 1 } && given.Texts.Count != count) is { } uneven)
        {
            throw uneven.Error(new(
                $"has {uneven.Texts.Count} values for {count} hazards. Give one for all, or one for each; \"\" takes the default.",
                $"の値が {uneven.Texts.Count} 個ありますが、ハザードは {count} 個です。全体に 1 つか、それぞれに 1 つずつ（既定は \"\"）指定してください。"));
        }

        return new([.. sources.Select((path, index) => Source(settings, path, index))])
        { Events = events is null ? null : Source(settings, events, count - 1) };
    }

    private static HazardSource Source(SettingValues settings, string? path, int index)
    {
        T? Own<T>(IReadOnlyList<T> values) => values.ElementAtOrDefault(values.Count == 1 ? 0 : index);
        var source = new HazardSource(path)
        {
            Field = Own(settings.Get(Field)) is var field && (path is null || field != "") ? field : null,
            Probability = Own(settings.Get(Probability)),
            BufferMetres = Own(settings.Get(Buffer)) ?? 0,
            Fragility = settings.Find(Fragilities) is { } given && Own(FragilitiesIn(given)) is not "" and var fragility ? fragility : null,
            SigmaBetween = Own(settings.Get(SigmaBetween)) ?? 0,
            SigmaWithin = Own(settings.Get(SigmaWithin)) ?? 0,
            RangeKm = Own(settings.Get(Range)),
        };
        return (source.SigmaWithin > 0, source.RangeKm) switch
        {
            (true, null) => throw settings.Find(SigmaWithin)!.Error(new(
                "needs --range-km: such as 8.5 or 40.7 for peak acceleration, or 0 for independent sections.",
                "には --range-km が必要です（最大加速度なら 8.5 や 40.7、区間ごとに独立なら 0）。")),
            (false, > 0) when !settings.IsGiven(SigmaWithin) =>
                throw settings.Find(Range)!.Error(new("needs --sigma-within.", "には --sigma-within が必要です。")),
            _ => source,
        };
    }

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
