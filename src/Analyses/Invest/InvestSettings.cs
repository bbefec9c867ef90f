using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Reliability.Investment;
using RoadRel.Studies;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;

namespace RoadRel.Analyses.Invest;

/// <summary>The options of <c>invest</c>, and the costs that they give.</summary>
internal static class InvestSettings
{
    public static Setting<double?> Budget { get; } = Setting.OptionalNumber("budget", "B", new(
        "The most to spend, in the unit of the costs.", "投資額の上限。費用と同じ単位で指定します。"), Allowed.Between(0, 1e30));

    public static Setting<string?> CostField { get; } = Setting.Text("cost-field", "FIELD", new(
        "The attribute that holds the cost of making a road certain.", "道路の信頼度を 1 にする費用を表す属性。"));

    public static Setting<double?> CostPerKm { get; } = Setting.OptionalNumber("cost-per-km", "C", new(
        "That cost for one kilometre, for roads with no other. With neither option it is 1, so the budget is in kilometres.",
        "1 km あたりのその費用。ほかの値がない道路に使います。どちらも指定しなければ 1 で、予算の単位は km です。"), Allowed.Between(1e-30, 1e30));

    public static Setting<Objective> Objective { get; } = Setting.Choice("objective", new(
        "What to improve: the demand that stays connected, the trips served, or total travel time.",
        "改善の対象。つながっている需要、実現するトリップ数、総走行時間のいずれか。"), Invest.Objective.Connected);

    public static Setting<Response> Response { get; } = Setting.Choice("response", new(
        "How reliability rises with part of a link's cost.", "費用の一部を投資したときの信頼度の上がり方。"), Reliability.Investment.Response.Linear);

    public static Setting<double?> Penalty { get; } = Setting.OptionalNumber("penalty", "TIME", new(
        "For total travel time, the time that a trip not made counts as. Default: ten times the longest usual trip.",
        "総走行時間で、実現しないトリップ 1 つに課す時間。既定は平常時の最長所要時間の 10 倍。"), Allowed.Between(0, 1e30));

    public static Setting<long?> States { get; } = Setting.OptionalInteger("states", "N", new(
        "For the objectives of traffic, how many network states make one sample. Default: up to 20,000, by their cost.",
        "交通量を使う目的関数で、1 回の標本とするネットワーク状態の数。既定は計算量に応じて最大 2 万。"), Allowed.Between(100, 1e6));

    public static IReadOnlyList<Setting> All { get; } =
        [Budget, CostField, CostPerKm, Objective, Response, Penalty, ServiceSettings.Within, MethodSettings.Tolerance, States,
            MethodSettings.Seed];

    /// <summary>Whether the budget is so many kilometres of road.</summary>
    public static bool IsInKm(AnalysisContext context, Scenario scenario) =>
        !context.Settings.IsGiven(CostField) && !context.Settings.IsGiven(CostPerKm)
            && scenario.Network.Links.All(link => link.LengthKm is not null);

    /// <summary>The objectives of traffic bring their own rule of service. Names the options that the objective does not use.</summary>
    public static StudyOptions StudyOptions(AnalysisContext context)
    {
        var options = InputSettings.Options(context, context.Get(CostField));
        var objective = context.Get(Objective);
        if (objective != Invest.Objective.TravelTime)
            context.Unused(new("it belongs to --objective travel-time.", "--objective travel-time のためのオプションです。"), Penalty);
        if (objective == Invest.Objective.Connected)
        {
            context.Unused(
                new("it belongs to --objective served and travel-time.", "--objective served と travel-time のためのオプションです。"),
                [States, .. TrafficSettings.All.Except(TrafficSettings.OfTimes)]);
            return options;
        }

        return options.Service is TimeLimit
            ? throw ServiceSettings.BesideWithin($"{Objective.Flag} {context.Settings.Find(Objective)!.Text}")
            : options with { Service = TrafficSettings.Rule(context.Settings, Delay.Davidson) };
    }

    public static Purchases PurchasesOf(AnalysisContext context, Study study, PosedScenario posed)
    {
        var objective = context.Get(Objective);
        if (objective != Invest.Objective.Connected && !posed.IsClassical)
            throw posed.Refusal($"{Objective.Flag} {context.Settings.Find(Objective)!.Text}");
        var (field, present) = (context.Get(CostField), study.Scenario.LinkReliabilities());
        var (given, perKm) = (field is null ? null : study.Attributes.Total(field), context.Get(CostPerKm) ?? (field is null ? 1 : null));
        double[] costs = [.. study.Scenario.Network.Links.Select(
            (link, index) => given?[index] ?? (perKm * (link.LengthKm ?? 1)) ?? double.PositiveInfinity)];
        if (Enumerable.Range(0, costs.Length).Count(link => present[link] < 1 && double.IsInfinity(costs[link])) is > 0 and var unpriced)
        {
            context.Warn(new(
                $"Links that can fail but have no {field} are left as they are: {Numerals.Count(unpriced)}. Give "
                + "--cost-per-km to price them.",
                $"{field} の値がない {Numerals.Count(unpriced)} リンクは投資の対象外とします。対象にするには --cost-per-km を指定してください。"));
        }

        return new(posed, costs, context.Get(Response), study.Scenario.Hazard is not null && objective == Invest.Objective.Connected);
    }
}
