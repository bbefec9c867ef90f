using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Qgis;
using RoadRel.Export.Tables;
using RoadRel.Reliability.TravelTime;
using RoadRel.Studies;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;

namespace RoadRel.Analyses.TravelTime;

/// <summary>Roads, their reliabilities and trips in; each pair's chance of a tolerable trip and its distribution of time out.</summary>
internal sealed class TravelTimeAnalysis : IAnalysis
{
    private static readonly Setting<IReadOnlyList<double>> Theta = Setting.Numbers("theta", "RATIO,...", new(
        "A trip is tolerable within this many times its usual time. The first of several is the one on the maps.",
        "平常時の所要時間の何倍までを許容するか。複数指定したときは、最初の値を地図に使います。"), [1.5], Allowed.AtLeast(1));

    private static readonly Setting<IReadOnlyList<double>> Percentiles = Setting.Numbers("percentiles", "P,...", new(
        "The percentiles of travel time to give for each pair.", "ODペアごとに求める所要時間のパーセンタイル。"), [50, 90, 95, 99],
        new(percent => percent is >= 1 and < 100, new("from 1 up to, but not, 100", "1 以上 100 未満")));

    // Each state costs a traffic solution, so the usual tolerance would be out of reach.
    private static readonly Setting<double> Tolerance =
        Setting.Number(MethodSettings.Tolerance.Name, "WIDTH", MethodSettings.Tolerance.Help, 0.01, Allowed.Probability);

    private static readonly Setting<long?> Samples = Setting.OptionalInteger(MethodSettings.Samples.Name, "N", new(
        "At most how many network states to solve. Default: a million, or fewer where each is costly.",
        "解くネットワーク状態の最大数。既定は 100 万で、1 状態の計算が重いときは減らします。"), Allowed.Between(1, 1e12));

    public string Name => "travel-time";

    public Phrase Description => new(
        "Find how likely each trip is to stay within a multiple of its usual time when roads fail.",
        "道路に支障が出ても、平常時の所要時間の一定倍以内で着ける確率を求めます。");

    public IReadOnlyList<Example> Examples =>
    [
        new(new("With congestion from the census", "センサスの交通容量で混雑を考慮する"),
            "--roads sample/roads.shp --census sample/census.csv --places sample/places.csv "
            + "--demand-scale 0.25 --theta 1.5,2 --tolerance 0.05 --out times"),
        new(
            new("On any road file, by shortest routes", "任意の道路データで、最短経路を使う"),
            "--roads roads.shp --places offices.csv --survival-per-km 0.99 --theta 1.5 --out times"),
        new(new("On a TNTP network", "TNTP のネットワークで"),
            "--roads SiouxFalls_net.tntp --pairs SiouxFalls_trips.tntp --reliability 0.99 --out times"),
    ];

    public IReadOnlyList<Setting> Settings =>
        [.. InputSettings.All, Theta, Percentiles, .. TrafficSettings.All, Tolerance, Samples, MethodSettings.Seed];

    public void Run(AnalysisContext context)
    {
        // The people at a place are no vehicles an hour, unless the user has scaled them to be.
        var arePeople = context.Settings.IsGiven(PlaceSettings.Facilities) && !context.Settings.IsGiven(TrafficSettings.DemandScale);
        var rule = TrafficSettings.Rule(context.Settings, arePeople ? Delay.None : Delay.Davidson);
        var study = InputSettings.LoadTrips(context, InputSettings.Options(context) with { Service = rule });
        var scenario = WithoutLikeReturns(study);
        if (scenario.Projects is [_, ..])
        {
            context.Warn(new(
                "In travel-time, usual times are those with the projects, so a faster road raises the standard. To hold trips to today's "
                + "times, use run with --within.",
                "travel-time の平常時の所要時間は事業後の値のため、速い道路ができると基準も厳しくなります。現況の所要時間を基準にするには、run で --within を指定してください。"));
        }

        var spread = Spread(context, scenario.Demand);
        var setup = new TrafficSetup(spread is null ? scenario : scenario with { Demand = spread.Trips });
        TrafficSettings.Record(context, setup);
        var results = Solve(context, setup, spread);
        TravelTimeSummary.Warn(context, results, context.Get(Tolerance));

        context.Stage(new("Writing the results", "結果を書き出し"));
        var layers = new TravelTimeLayers(results, study);
        ClosureResults.Write(context, study.Scenario);
        Parallel.Invoke(
            context.Parallel,
            () => CsvFile.Write(context.PathOf("distribution.csv"), results.Distribution()),
            () => MapFiles.Write(context.Folder, TravelTimeReport.Title, layers.All, context.Language, context.Parallel),
            () => new TravelTimeReport(results, layers, context.Language).Write(context.Folder, study, context.Warnings, context.Options),
            () => CsvFile.Write(context.PathOf("od.csv"), results.Pairs),
            () => CsvFile.Write(context.PathOf("places.csv"), StudyTables.Sites(results.Scenario, results.Places)));
        if (results.Areas is { } areas)
            CsvFile.Write(context.PathOf(AreaTotals.FileName), areas.Table);
        TravelTimeSummary.Record(context.Summary, results);
        TravelTimeSummary.Say(context, results);
    }

    private static TravelTimeResults Solve(AnalysisContext context, TrafficSetup setup, AreaSpread? spread)
    {
        var options = MethodSettings.Options(context) with
        {
            Tolerance = context.Get(Tolerance),
            Progress = context.Stage(new("Solving network states", "ネットワークの状態を計算")),
        };
        double[] thetas = [.. context.Get(Theta).Distinct()];
        var method = new TravelTimeMethod(
            setup.Problem, setup.Scenario.LinkReliabilities(), thetas, options, context.Get(Samples) is null,
                setup.Scenario.Hazard is null ? null : setup.Scenario.Disaster());
        DemandCheck.Verify(context.Warn, setup, method.Evaluator.UsualFlows, method.Evaluator.UsualGivenUp);
        return new(setup, method.Solve(), thetas, [.. context.Get(Percentiles).Distinct().Order()], spread);
    }

    private static AreaSpread? Spread(AnalysisContext context, Demand demand)
    {
        var spread = demand.IsBetweenAreas ? AreaSpread.Of(demand) : null;
        if (spread?.PlacesPerArea is { } most)
        {
            context.Warn(new(
                $"The trips between the areas are too many to route one by one, so at most {most} of its places stand for each area, "
                    + "and no bounds are claimed. Without congestion, roadrel run --within counts all trips.",
                $"地域間の移動が多すぎるため、各地域を最大 {most} 地点で代表させました。誤差の保証はありません。"
                    + "混雑を考えない場合は、roadrel run --within ですべての移動を数えられます。"));
        }

        return spread;
    }

    // Where the way back takes the same time, the pairs of places are those that run reports.
    private static Scenario WithoutLikeReturns(Study study)
    {
        var scenario = study.Scenario;
        var setup = new TrafficSetup(scenario with { Demand = scenario.Demand.AtCentres() });
        var returnsMayDiffer = setup.Congests || setup.Unit == TimeUnit.File || study.KeepsDirections
            || scenario.Times.Arcs.DifferByDirection();
        if (returnsMayDiffer || scenario.Demand is { Listed: not null } or { HasFacilities: true })
            return scenario;
        var outward = scenario.Demand with { Pairs = [.. scenario.Pairs.Where(pair => pair.Origin < pair.Destination)] };
        return scenario with { Demand = outward };
    }
}
