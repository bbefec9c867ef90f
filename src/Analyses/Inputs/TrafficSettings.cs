using System.Text.Json.Nodes;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Analyses.Inputs;

/// <summary>The options that turn roads into travel times. Every analysis of traffic takes them.</summary>
internal static class TrafficSettings
{
    private const string Bpr = "bpr", Davidson = "davidson", None = "none", Fixed = "fixed", Elastic = "elastic";

    public static Setting<string?> CapacityField { get; } = Setting.Text("capacity-field", "FIELD", new(
        "The attribute that holds capacity, in vehicles an hour in one direction. Default: capacity, else the census.",
        "交通容量（片方向、台/時）を表す属性。既定は capacity、なければセンサス。"));

    public static Setting<string?> SpeedField { get; } = Setting.Text("speed-field", "FIELD", new(
        "The attribute that holds the speed on an empty road, in km/h. Default: speed, else the census.",
        "自由走行速度（km/h）を表す属性。既定は speed、なければセンサス。"));

    public static Setting<string?> TimeField { get; } = Setting.Text("time-field", "FIELD", new(
        "The attribute that holds the minutes on an empty road. It wins over a speed. Default: free_flow_time.",
        "自由走行時間（分）を表す属性。速度より優先します。既定は free_flow_time。"));

    public static Setting<double?> Speed { get; } = Setting.OptionalNumber("speed", "KMH", new(
        "The speed on roads that have none of their own.", "速度のデータがない道路の速度（km/h）。"), Allowed.Between(0.1, 1000));

    public static Setting<string?> Delay { get; } = OptionalChoice("delay", new(
        "How time grows with traffic; none takes shortest routes. Default: bpr in assign and for TNTP, else davidson.",
        "交通量と所要時間の関係。none は最短経路を使います。既定は assign と TNTP では bpr、それ以外は davidson。"), Bpr, Davidson, None);

    public static Setting<double?> Alpha { get; } = Setting.OptionalNumber("bpr-alpha", "A", new(
        "A in the BPR time t0 (1 + A (V/C)^B). Default: 0.15, or a TNTP file's own.",
        "BPR 関数 t0 (1 + A (V/C)^B) の A。既定は 0.15、TNTP ではファイルの値。"), Allowed.Between(0, 1000));

    public static Setting<double?> Beta { get; } = Setting.OptionalNumber("bpr-beta", "B", new(
        "B in the BPR time. Default: 4, or a TNTP file's own.", "BPR 関数の B。既定は 4、TNTP ではファイルの値。"), Allowed.Between(1, 20));

    public static Setting<double> DavidsonJ { get; } = Setting.Number("davidson-j", "J", new(
        "J in Davidson's time t0 (1 + J V / (C - V)).", "Davidson 関数 t0 (1 + J V / (C - V)) の J。"),
        TrafficModel.UsualJ, Allowed.Between(0.001, 1));

    public static Setting<string?> Demand { get; } = OptionalChoice("demand", new(
        "Whether trips are given up as they take longer. Default: elastic with davidson or --gamma, else fixed.",
        "所要時間が延びると需要が減るかどうか。既定は davidson か --gamma の指定時は elastic、それ以外は fixed。"), Fixed, Elastic);

    public static Setting<double> Gamma { get; } = Setting.Number("gamma", "G", new(
        "Elastic demand falls by the factor exp(-G x minutes of delay).", "変動需要は exp(-G × 遅れ時間（分）) 倍に減ります。"),
        TrafficModel.UsualGamma, Allowed.Between(1e-6, 1000));

    public static Setting<double> DemandScale { get; } = Setting.Number("demand-scale", "X", new(
        "Multiply every demand by this, to make it vehicles an hour.", "すべての需要に掛ける倍率。台/時への換算に使います。"),
        1, Allowed.Between(1e-15, 1e9));

    public static Setting<string?> TollField { get; } = Setting.Text("toll-field", "FIELD", new(
        "The attribute that holds a road's toll, for --toll-weight. Default: toll.", "--toll-weight で使う通行料金の属性。既定は toll。"));

    public static Setting<double?> TollWeight { get; } = Setting.OptionalNumber("toll-weight", "W", new(
        "The minutes that one unit of toll is worth to a driver. Default: 0, or a TNTP file's own.",
        "料金 1 単位に相当する時間（分）。既定は 0、TNTP ではファイルの値。"), Allowed.Between(0, 1e9));

    public static Setting<double?> DistanceWeight { get; } = Setting.OptionalNumber("distance-weight", "W", new(
        "The minutes that a kilometre is worth, beyond its time. Default: 0, or a TNTP file's own.",
        "所要時間とは別に、距離 1 km に相当する時間（分）。既定は 0、TNTP ではファイルの値。"), Allowed.Between(0, 1e9));

    public static Setting<IReadOnlyList<string>> Zones { get; } = Setting.Texts("zones", "ID,...", new(
        "Places or nodes where trips may start or end, but which carry no through traffic.",
        "発着はできても通過交通は通さない地点またはノード（セントロイド）。"));

    public static IReadOnlyList<Setting> All { get; } =
    [
        CapacityField, SpeedField, TimeField, Speed, Delay, Alpha, Beta, DavidsonJ, Demand, Gamma, DemandScale,
        TollField, TollWeight, DistanceWeight, Zones,
    ];

    /// <summary>Those that say where the times on empty roads come from.</summary>
    public static IReadOnlyList<Setting> OfTimes { get; } = [SpeedField, TimeField, Speed];

    /// <summary>The rule that trips share the roads.</summary>
    public static InTraffic Rule(SettingValues settings, Delay usualDelay) => new(Options(settings) with { UsualDelay = usualDelay });

    public static TrafficOptions TimeOptions(SettingValues settings) =>
        new() { SpeedField = settings.Get(SpeedField), TimeField = settings.Get(TimeField), Speed = settings.Get(Speed) };

    /// <summary>Records the model in the summary, and names the options that it does not use.</summary>
    /// <summary>Traffic needs its trips listed, so those of an area start at its centre, as those of a traffic zone do.</summary>
    public static TrafficSetup AtCentres(AnalysisContext context, Scenario scenario)
    {
        if (scenario.Demand.IsBetweenAreas)
        {
            context.Warn(new(
                "Traffic treats each area as a zone: all its trips start and end at the one place nearest to its centre. "
                    + "So the roads round that place carry too much.",
                "交通量の計算では各地域を 1 つのゾーンとし、中心に最も近い地点にすべてのトリップが発着するものとします。その周辺の道路の交通量は過大になります。"));
        }

        return new(scenario with { Demand = scenario.Demand.AtCentres() });
    }

    public static void Record(AnalysisContext context, TrafficSetup setup)
    {
        var model = setup.Problem.Model;
        var usesDavidson = setup.Congests && model.Delay == DelayFunction.Davidson;
        NameUnused(context, setup, usesDavidson);
        context.Summary["traffic_model"] = new JsonObject
        {
            ["delay"] = usesDavidson ? Davidson : setup.Congests ? Bpr : None,
            ["davidson_j"] = usesDavidson ? model.DavidsonJ : null,
            ["demand"] = model.IsElastic ? Elastic : Fixed,
            ["gamma"] = model.IsElastic ? model.Gamma : null,
            ["time_unit"] = setup.Unit.ToString().ToLowerInvariant(),
            ["derivation"] = new JsonArray([.. setup.Derivation.Select(note => (JsonNode)note.In(context.Language))]),
        };
    }

    private static void NameUnused(AnalysisContext context, TrafficSetup setup, bool usesDavidson)
    {
        if (!setup.Congests)
            context.Unused(new("nothing congests.", "混雑を考慮していません。"), CapacityField, Alpha, Beta, DavidsonJ);
        else if (usesDavidson)
            context.Unused(new("times follow Davidson's function.", "所要時間は Davidson 関数で求めています。"), Alpha, Beta);
        else
            context.Unused(new("times follow the BPR function.", "所要時間は BPR 関数で求めています。"), DavidsonJ);
        if (!setup.Problem.Model.IsElastic)
            context.Unused(new("the demand is fixed.", "固定需要で計算しています。"), Gamma);
        if (context.Get(TollWeight) is null or 0)
            context.Unused(new("tolls count only with --toll-weight.", "料金は --toll-weight の指定時だけ考慮します。"), TollField);
    }

    private static TrafficOptions Options(SettingValues settings) => new()
    {
        CapacityField = settings.Get(CapacityField),
        SpeedField = settings.Get(SpeedField),
        TimeField = settings.Get(TimeField),
        Speed = settings.Get(Speed),
        Delay = settings.Get(Delay) is { } delay ? Enum.Parse<Delay>(delay, ignoreCase: true) : null,
        Alpha = settings.Get(Alpha),
        Beta = settings.Get(Beta),
        DavidsonJ = settings.IfGiven(DavidsonJ),
        IsElastic = settings.Get(Demand) is { } demand ? demand == Elastic : null,
        Gamma = settings.IfGiven(Gamma),
        DemandScale = settings.IfGiven(DemandScale),
        TollField = settings.Get(TollField),
        TollWeight = settings.Get(TollWeight),
        DistanceWeight = settings.Get(DistanceWeight),
        Zones = settings.Get(Zones),
    };

    // The default depends on the inputs, so none is shown or recorded.
    private static Setting<string?> OptionalChoice(string name, Phrase help, params string[] choices)
    {
        var choice = Setting.Choice(name, help, choices);
        return new(name, choice.Placeholder, choice.Help, null, choice.Parse);
    }
}
