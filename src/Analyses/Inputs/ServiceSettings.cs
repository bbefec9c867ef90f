using System.Globalization;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Inputs;

/// <summary>The options that say when a trip counts as served.</summary>
internal static class ServiceSettings
{
    private static readonly string[] MinuteWords = ["minutes", "mins", "min", "分"];

    public static Setting<TimeLimit?> Within { get; } = new("within", "RATIO|MINUTESmin", new(
        "Count a trip only if its fastest remaining route is within this limit: 1.5 (times its usual time), or 30min.",
        "残った最短経路がこの上限以内の場合だけ到達とみなします。1.5（平常時の所要時間の倍率）または 30min（分）。"), null, Read);

    public static Setting<double?> Detour { get; } = Setting.OptionalNumber("detour", "RATIO", new(
        "Count only roads that lie on some route at most this many times the shortest.",
        "最短経路のこの倍率以内の経路上にある道路だけを数えます。"), Allowed.AtLeast(1));

    /// <summary>Both limits, and the options that say where times come from.</summary>
    public static IReadOnlyList<Setting> All { get; } = [Within, Detour, .. TrafficSettings.OfTimes];

    public static ServiceRule Rule(SettingValues settings) => (settings.Get(Within), settings.Get(Detour)) switch
    {
        (null, null) => ServiceRule.AnyRoute,
        (null, { } ratio) => new DetourLimit(ratio),
        ({ } limit, null) => limit,
        _ => throw BesideWithin(Detour.Flag),
    };

    /// <summary>Names the options of times where nothing depends on them.</summary>
    public static void NameUnused(AnalysisContext context, Scenario scenario)
    {
        var tellsDelays = scenario.Demand.HasFacilities && ChangeSettings.ClosesRoads(context.Settings);
        var countsMinutes = context.Settings.Given.Any(given => given.Name == "trips-per-day");
        if (scenario.Service is not (TimeLimit or InTraffic) && !tellsDelays && !countsMinutes)
            context.Unused(new("without --within, a route of any time counts.", "--within がなければ、所要時間は問いません。"), TrafficSettings.OfTimes);
    }

    /// <summary>The error for an option that counts routes of any time.</summary>
    public static InputException BesideWithin(string option) => new(
        $"{option} counts routes of any time, so it cannot be combined with --within. Leave one of them out.",
        $"{option} は所要時間を問わず経路を数えるため、--within と同時には指定できません。どちらかを外してください。");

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
