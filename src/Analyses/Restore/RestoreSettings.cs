using RoadRel.Analyses.Settings;

namespace RoadRel.Analyses.Restore;

/// <summary>The crews, and how long a site takes them.</summary>
internal static class RestoreSettings
{
    private static readonly Allowed DayCounts = Allowed.Between(0, SiteList.MostDays);

    public static Setting<long> Crews { get; } = Setting.Integer("crews", "N", new(
        "How many crews work at a time, each at one site.", "同時に作業する班の数。1 班は一度に 1 か所を啓開します。"), 1, Allowed.Between(1, 100_000));

    public static Setting<string?> DaysField { get; } = Setting.Text("days-field", "FIELD", new(
        "The column of the closures, the hazard or a link table that holds the days that a site takes.",
        "啓開に要する日数の属性（通行止め、ハザード、またはリンク表の列）。"));

    public static Setting<double> Days { get; } = Setting.Number("days", "N", new(
        "The days that a site takes, unless --days-field gives them.", "1 か所の啓開に要する日数（--days-field の値がない場合）。"), 1, DayCounts);

    public static Setting<double> DaysPerKm { get; } = Setting.Number("days-per-km", "N", new(
        "Further days for each kilometre of such a site.", "その箇所の延長 1 km あたりに加える日数。"), 0, DayCounts);

    public static Setting<long> Samples { get; } = Setting.Integer("samples", "N", new(
        "With a hazard, how many disasters are drawn and cleared.", "ハザードの指定時に、抽出して啓開する災害の数。"), 1000, Allowed.Between(1, 1e12));

    public static IReadOnlyList<Setting> All { get; } = [Crews, DaysField, Days, DaysPerKm, Samples];
}
