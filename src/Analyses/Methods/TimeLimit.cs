using System.Globalization;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Settings;
using RoadRel.Ingest.Text;
using RoadRel.Studies;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Traffic;

namespace RoadRel.Analyses.Methods;

/// <summary>The longest that a trip may take to count: so many minutes, or so many times its usual time.</summary>
internal sealed record TimeLimit(double Amount, bool IsMinutes)
{
    private static readonly string[] MinuteWords = ["minutes", "mins", "min", "分"];

    public static Setting<TimeLimit?> Within { get; } = new("within", "RATIO|MINUTESmin", new(
        "Count a trip only if its fastest remaining route is within this limit: 1.5 (times its usual time), or 30min.",
        "残った最短経路がこの上限以内の場合だけ到達とみなします。1.5（平常時の所要時間の倍率）または 30min（分）。"), null, Read);

    /// <summary>The limit, and the options that say where times come from.</summary>
    public static IReadOnlyList<Setting> Settings { get; } =
        [Within, TrafficSettings.SpeedField, TrafficSettings.TimeField, TrafficSettings.Speed];

    /// <summary>Such as "within 30 minutes".</summary>
    public Phrase Words => (TrafficSetup.Show(Amount), IsMinutes) switch
    {
        (var minutes, true) => new($"within {minutes} minutes", $"{minutes} 分以内"),
        var (ratio, _) => new($"within {ratio} times the usual time", $"平常時の {ratio} 倍以内の時間"),
    };

    /// <summary>Adds the fields that times come from. The pairs stay as they are without a limit.</summary>
    public static StudyNeeds Needs(SettingValues settings, StudyNeeds needs) =>
        LinkFigures.TimeNeeds(Options(settings), needs with { IsForgiving = !settings.IsGiven(Within) });

    /// <summary>The times on empty roads.</summary>
    public static TrafficSetup Times(SettingValues settings, LoadedStudy loaded, Action<Phrase> warn)
    {
        // A toll takes no minutes, whatever a file says that it is worth.
        var isMinutes = settings.Get(Within)?.IsMinutes == true;
        var options = isMinutes ? Options(settings) with { TollWeight = 0, DistanceWeight = 0 } : Options(settings);
        var setup = new TrafficLoader(options, loaded, Delay.None, warn).Load().ToFacilities();
        return !isMinutes || setup.Unit is TimeUnit.Minutes or TimeUnit.File ? setup : throw settings.Find(Within)!.Error(new(
            "in minutes needs speeds, and the roads have none. Give --speed 40 (km/h for all roads), --speed-field, --time-field or "
            + "--census; or give a ratio, such as --within 1.5.",
            "を分で指定するには速度が必要ですが、道路に速度のデータがありません。--speed 40（全道路の km/h）、--speed-field、--time-field、"
            + "--census のいずれかを指定するか、--within 1.5 のように倍率で指定してください。"));
    }

    public double For(double usual) => IsMinutes ? Amount : Amount * usual;

    private static TrafficOptions Options(SettingValues settings) => new()
    {
        SpeedField = settings.Get(TrafficSettings.SpeedField),
        TimeField = settings.Get(TrafficSettings.TimeField),
        Speed = settings.Get(TrafficSettings.Speed),
        Delay = Delay.None,
    };

    private static TimeLimit Read(GivenValue given)
    {
        var text = TextFolding.Fold(given.Text).Trim();
        var unit = Array.Find(MinuteWords, word => text.EndsWith(word, StringComparison.OrdinalIgnoreCase));
        return double.TryParse(text[..^(unit?.Length ?? 0)], NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
            && double.IsFinite(amount) && (unit is null ? amount >= 1 : amount > 0)
            ? new(amount, unit is not null)
            : throw given.MustBe(new("a ratio of at least 1, such as 1.5, or minutes, such as 30min", "1 以上の倍率（例: 1.5）または分（例: 30min）"));
    }
}
