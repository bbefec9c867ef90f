using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Studies.Figures;

namespace RoadRel.Analyses.Inputs;

/// <summary>The options that say where the links' reliabilities come from.</summary>
internal static class FigureSettings
{
    public static Setting<string?> Census { get; } = Setting.Path("census", "FILE", new(
        "The section table of the road traffic census, as published.", "道路交通センサスの箇所別基本表（公表されたまま）。"));

    public static Setting<IReadOnlyList<string>> Shapes { get; } = Setting.Paths("shapes", "PATH", new(
        "With a census table as --roads: road lines, such as OpenStreetMap's, to draw its sections along. Repeatable.",
        "箇所別基本表を --roads に指定したとき、その区間を沿わせて描く道路の線データ（OpenStreetMap など）。複数指定できます。"));

    public static Setting<string?> SectionField { get; } = Setting.Text("section-field", "FIELD", new(
        "The attribute that names a road's section, such as its census section id.", "区間を表す属性（交通調査基本区間番号など）。"));

    public static Setting<string?> RouteField { get; } = Setting.Text("route-field", "FIELD", new(
        "The attribute that holds the route's name.", "路線名を表す属性。"));

    public static Setting<string?> Municipalities { get; } = Setting.Path("municipalities", "FILE", new(
        "Polygons with municipality codes, which help to place the census's sections.", "市区町村コード付きのポリゴン。センサスの区間の位置決めに使います。"));

    public static Setting<string?> ReliabilityField { get; } = Setting.Text("reliability-field", "FIELD", new(
        "The attribute that holds reliability, from 0 to 1.", "信頼度（0～1）を表す属性。"));

    public static Setting<string?> CongestionField { get; } = Setting.Text("congestion-field", "FIELD", new(
        "The attribute that holds congestion (traffic divided by capacity).", "混雑度（交通量÷交通容量）を表す属性。"));

    public static Setting<double?> SurvivalPerKm { get; } = Setting.OptionalNumber("survival-per-km", "P", new(
        "The chance that one kilometre stays open, for roads with no other figure.", "道路 1 km が通行できる確率。ほかの値がない道路に使います。"),
        Allowed.Probability);

    public static Setting<double?> Reliability { get; } = Setting.OptionalNumber("reliability", "P", new(
        "One reliability for every link, in place of any other figure.", "すべてのリンクに与える信頼度。ほかの値より優先します。"), Allowed.Probability);

    public static Setting<string> Model { get; } = Setting.Choice("model", new(
        "How congestion becomes reliability; speed takes the census's measured speeds instead.",
        "混雑度を信頼度に換算するモデル。speed は混雑度の代わりにセンサスの実測旅行速度を使います。"), "inverse", "normal", "table", "speed") with
    {
        Implied = settings => ModelOf(settings),
    };

    public static Setting<double> Threshold { get; } = Setting.Number("model-threshold", "X", new(
        "The congestion up to which the inverse model gives a reliability of 1. With --model speed, the peak time over the off-peak "
        + "time up to which a road works, there 1.5 unless given.",
        "inverse モデルで信頼度を 1 とする混雑度の上限。speed モデルでは、支障なしとする朝夕と昼間の所要時間の比の上限（省略時は 1.5）。"),
        InverseModel.DefaultThreshold, Allowed.Above(0)) with
    {
        Implied = settings => SpeedOf(settings)?.Threshold,
    };

    public static Setting<double> Variation { get; } = Setting.Number("model-cv", "CV", new(
        "The coefficient of variation of daily traffic in the normal model. With --model speed, the spread of peak times from day to day, "
        + "there 0.22 unless given.",
        "normal モデルでの日交通量の変動係数。speed モデルでは、朝夕の所要時間の日々のばらつき（省略時は 0.22）。"),
        NormalModel.DefaultVariation, Allowed.Above(0)) with
    {
        Implied = settings => SpeedOf(settings)?.Sigma,
    };

    public static Setting<string?> Curve { get; } = Setting.Path("model-table", "FILE", new(
        "The curve of the table model, with the columns congestion and reliability.", "table モデルの換算表（congestion 列と reliability 列）。"));

    public static IReadOnlyList<Setting> All { get; } =
    [
        Census, Shapes, SectionField, RouteField, Municipalities, ReliabilityField, CongestionField, SurvivalPerKm, Reliability,
        Model, Threshold, Variation, Curve,
    ];

    /// <summary>Those that only say how likely an open road is to fail.</summary>
    public static IReadOnlyList<Setting> OfChances { get; } =
        [CongestionField, SurvivalPerKm, Reliability, Model, Threshold, Variation, Curve];

    public static FigureOptions Options(SettingValues settings)
    {
        var model = ModelOf(settings);
        return new()
        {
            Census = settings.Get(Census),
            Shapes = settings.Get(Shapes),
            SectionField = settings.Get(SectionField),
            RouteField = settings.Get(RouteField),
            Municipalities = settings.Get(Municipalities),
            ReliabilityField = settings.Get(ReliabilityField),
            CongestionField = settings.Get(CongestionField),
            SurvivalPerKm = settings.Get(SurvivalPerKm),
            Reliability = settings.Get(Reliability),
            Model = model == "normal" ? new NormalModel(settings.Get(Variation)) : new InverseModel(settings.Get(Threshold)),
            ModelTable = model == "table" ? settings.Require(Curve) : null,
            Speed = SpeedOf(settings),
        };
    }

    /// <summary>Names the parameters of the models that were not chosen.</summary>
    public static void NameUnused(AnalysisContext context)
    {
        var model = ModelOf(context.Settings);
        Setting[] used = model switch
        {
            "inverse" => [Threshold],
            "normal" => [Variation],
            "table" => [Curve],
            _ => [Threshold, Variation],
        };
        Setting[] parameters = [Threshold, Variation, Curve];
        context.Unused(new($"the model {model} does not take it.", $"{model} モデルでは使いません。"), parameters.Except(used));
    }

    // A model's own parameter is enough to choose it.
    private static string ModelOf(SettingValues settings) => settings.IsGiven(Model) ? settings.Get(Model)
        : settings.IsGiven(Curve) ? "table"
        : settings.IsGiven(Variation) ? "normal"
        : "inverse";

    private static SpeedModel? SpeedOf(SettingValues settings) => ModelOf(settings) == "speed"
        ? new(settings.IfGiven(Threshold) ?? SpeedModel.DefaultThreshold, settings.IfGiven(Variation) ?? SpeedModel.DefaultSigma)
        : null;
}
