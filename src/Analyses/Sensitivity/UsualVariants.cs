using System.Globalization;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Settings;
using RoadRel.Studies;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;

namespace RoadRel.Analyses.Sensitivity;

/// <summary>The other defensible assumptions that suit a study, one change at a time.</summary>
internal static class UsualVariants
{
    private const double ShiftMetres = 300;
    private const double ThresholdStep = 1.25;
    private const double ShallowMetres = 0.15;
    private const double DeepMetres = 0.5;

    public static List<Variant> Of(Study study, StudyOptions options, ulong seed) =>
    [
        .. Models(study, options.Figures), .. Shifts(study, seed), .. Times(study.Scenario), .. Hazards(study.Scenario),
        .. MinorRoadRules(study, options.Roads.MinorRoads),
    ];

    private static IEnumerable<Variant> Models(Study study, FigureOptions figures)
    {
        if (study.Scenario.Failures.Cause is not (FailureCause.Congestion or FailureCause.Speed))
            yield break;
        var assumption = new Phrase("how traffic becomes a chance of failing", "交通状況を信頼度に換算するモデル");
        var inverse = figures is { Speed: null, ModelTable: null } ? figures.Model as InverseModel : null;
        var normal = figures is { Speed: null, ModelTable: null } ? figures.Model as NormalModel : null;
        if (inverse is null)
            yield return Model("model-inverse", new("the inverse model of congestion", "混雑度の反比例モデル"), assumption, "inverse");
        if (normal is null)
            yield return Model("model-normal", new("the normal model of congestion", "混雑度の正規分布モデル"), assumption, "normal");
        if (figures is { Speed: null, CongestionField: null } && study.Attributes.CensusSpeeds().Any(speed => speed > 0))
            yield return Model("model-speed", new("the census's measured speeds", "センサスの実測旅行速度"), assumption, "speed");

        assumption = new("the model's threshold", "モデルのしきい値");
        foreach (var (side, factor) in new[] { ("lower", 1 / ThresholdStep), ("higher", ThresholdStep) })
        {
            if (normal is not null)
            {
                var variation = Math.Round(normal.Variation * factor * factor, 3);
                var label = new Phrase($"a variation of {variation}", $"変動係数 {variation}");
                yield return Model($"variation-{side}", label, new("the variation of traffic", "交通量の変動係数"), "normal", variation: variation);
            }
            else if ((inverse?.Threshold ?? figures.Speed?.Threshold) is { } given)
            {
                var threshold = Math.Round(given * factor, 2);
                var label = new Phrase($"a threshold of {threshold}", $"しきい値 {threshold}");
                yield return Model(
                    $"threshold-{side}", label, assumption, inverse is null ? "speed" : "inverse", threshold, figures.Speed?.Sigma);
            }
        }
    }

    private static Variant Model(
        string name, Phrase label, Phrase assumption, string model, double? threshold = null, double? variation = null)
    {
        static string[] Text(double? value) => value is { } number ? [number.ToString(CultureInfo.InvariantCulture)] : [];
        var settings = SettingValues.None.With(FigureSettings.Model, model).With(FigureSettings.Curve)
            .With(FigureSettings.Threshold, Text(threshold)).With(FigureSettings.Variation, Text(variation));
        return new(name, label, assumption) { Settings = settings };
    }

    private static IEnumerable<Variant> Shifts(Study study, ulong seed)
    {
        if (study.NamesOf(Input.Places) == "" || !study.Scenario.Demand.Sites.Any(place => place.SnapMetres is not null))
            return [];
        return Enumerable.Range(1, 2).Select(draw => new Variant(
            $"places-moved-{draw}",
            new($"every place moved {ShiftMetres} m (draw {draw})", $"全地点を {ShiftMetres} m 移動（{draw} 回目）"),
            new("where the places join the roads", "地点が道路に接続する位置"))
        {
            Change = given => given with { Shift = new(ShiftMetres, (2 * seed) + (ulong)draw) },
        });
    }

    private static IEnumerable<Variant> Times(Scenario scenario)
    {
        var assumption = new Phrase("how long a detour still counts", "到達とみなす迂回の長さ");
        var anyRoute = SettingValues.None.With(ServiceSettings.Within).With(ServiceSettings.Detour);
        var limited = anyRoute.With(ServiceSettings.Within, "1.5");
        if (scenario.Service != ServiceRule.AnyRoute)
            yield return new("any-route", new("any route, however long", "どれほど遠回りでもよい"), assumption) { Settings = anyRoute };
        else if (HasTimes(scenario))
            yield return new("within-1.5", new("within 1.5 times the usual time", "平常時の 1.5 倍以内の時間"), assumption) { Settings = limited };
    }

    private static bool HasTimes(Scenario scenario)
    {
        try
        {
            return scenario.Times.Arcs.Unit is TimeUnit.Minutes or TimeUnit.File;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static IEnumerable<Variant> Hazards(Scenario scenario)
    {
        var rules = scenario.Hazard?.Laid?.Hazards.Select(hazard => hazard.Rule).ToList() ?? [];
        var assumption = new Phrase("how likely the hazard is to close a road", "ハザードで道路が止まる確率");
        if (rules.Count > 0)
        {
            yield return Hazard("chance-halved", new("half the chance of closing", "通行止めの確率が半分"), assumption,
                source => source with { Severity = 0.5 });
        }

        if (rules.Exists(rule => rule.Strike < 1 || !rule.Fragility.IsAllOrNothing()))
        {
            yield return Hazard("chance-doubled", new("twice the chance of closing", "通行止めの確率が 2 倍"), assumption,
                source => source with { Severity = 2 });
        }

        assumption = new("how far the hazard reaches", "ハザードを広げる幅");
        if (rules.Exists(rule => rule.HasShapes && rule.Source.BufferMetres > 0))
        {
            yield return Hazard("buffer-halved", new("half the buffer", "広げる幅が半分"), assumption,
                source => source with { BufferMetres = source.BufferMetres / 2 });
            yield return Hazard("buffer-doubled", new("twice the buffer", "広げる幅が 2 倍"), assumption,
                source => source with { BufferMetres = source.BufferMetres * 2 });
        }

        if (!rules.Exists(rule => rule.Fragility.Name == Fragility.Flood))
            yield break;
        assumption = new("the depth of water that closes a road", "道路が止まる浸水深");
        foreach (var (name, metres) in new[] { ("depth-lower", ShallowMetres), ("depth-higher", DeepMetres) })
        {
            var label = new Phrase($"roads close from {metres} m of water", $"浸水深 {metres} m で通行止め");
            yield return Hazard(name, label, assumption,
                source => source with { FloodMetres = metres });
        }
    }

    private static Variant Hazard(string name, Phrase label, Phrase assumption, Func<HazardSource, HazardSource> change) =>
        new(name, label, assumption) { Change = options => options with { Hazards = options.Hazards!.WithEach(change) } };

    private static IEnumerable<Variant> MinorRoadRules(Study study, MinorRoads given)
    {
        if (!study.HasMinorRoads)
            yield break;
        var other = given == MinorRoads.Access ? "detour" : "access";
        var label = given == MinorRoads.Access
            ? new Phrase("every lane is a way round", "細街路も迂回路とする")
            : new("lanes only lead to a main road", "細街路は幹線道路への出入りだけに使う");
        yield return new($"minor-roads-{other}", label, new("whether lanes count as ways round", "細街路を迂回路とみなすかどうか"))
        {
            Settings = SettingValues.None.With(RoadSettings.Minor, other),
        };
    }
}
