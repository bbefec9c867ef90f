using RoadRel.Analyses.Settings;
using RoadRel.Ingest.Quantities;

namespace RoadRel.Analyses.Appraise;

/// <summary>The budget, and what a day and a minute are worth. No sum of money has a default.</summary>
internal static class AppraiseSettings
{
    public static Setting<double?> Budget { get; } = Money("budget", new(
        "Choose the best set of projects that costs at most this, such as 5e9 or 50億円.", "この金額（例: 5e9、50億円）以内で最善の事業の組合せを選びます。"));

    public static Setting<double?> CostPerKm { get; } = Money("cost-per-km", new(
        "Without --projects, the price of protecting a kilometre. Without it, costs and the budget are kilometres.",
        "--projects がない場合の、防災対策 1 km あたりの事業費。指定しなければ、事業費と予算の単位は km です。"));

    public static Setting<double?> ValuePerDay { get; } = Money("value-per-day", new(
        "What it is worth that one person is not cut off for one day.", "1 人の孤立を 1 日防ぐことの価値（円）。"));

    public static Setting<double?> ValuePerMinute { get; } = Money("value-per-minute", new(
        "What one minute of one trip is worth.", "1 トリップの 1 分の時間価値（円）。"));

    public static Setting<double?> TripsPerDay { get; } = Setting.OptionalNumber("trips-per-day", "N", new(
        "The trips of a day, which are shared among the pairs by their demand.", "1 日の総トリップ数。需要に応じて各ODペアに配分します。"),
            Allowed.Between(0, 1e12));

    public static Setting<double> Discount { get; } = Setting.Number("discount", "RATE", new(
        "The yearly discount rate, such as 0.04 for 4 %.", "社会的割引率（4 % なら 0.04）。"), 0.04, Allowed.Between(0, 0.5));

    public static Setting<long> Years { get; } = Setting.Integer("years", "N", new(
        "For how many years the benefits count.", "便益を計上する年数。"), 50, Allowed.Between(1, 1000));

    public static Setting<long?> Samples { get; } = Setting.OptionalInteger("samples", "N", new(
        "On how many sampled states all plans are compared. Default: by the size of the network.",
        "すべての案を比べる、抽出したネットワーク状態の数。既定は規模に応じた値。"), Allowed.Between(1, 1e10));

    public static IReadOnlyList<Setting> All { get; } =
        [Budget, CostPerKm, ValuePerDay, TripsPerDay, ValuePerMinute, Discount, Years, Samples];

    /// <summary>What one yen in each year is worth today.</summary>
    public static double PresentValueOfOne(SettingValues settings) =>
        Enumerable.Range(1, (int)settings.Get(Years)).Sum(year => Math.Pow(1 + settings.Get(Discount), -year));

    private static Setting<double?> Money(string name, Phrase help) => new(name, "YEN", help, null, given =>
        new QuantityColumn(name, Unit.Yen).Find(given.Text) is { IsClass: false, Least: >= 0 and <= 1e30 } sum
            ? sum.Least
            : Allowed.Between(0, 1e30).Number(given));
}
