using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Studies;
using RoadRel.Studies.Building;
using RoadRel.Studies.Closures;
using RoadRel.Studies.Projects;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Inputs;

/// <summary>The options that change a loaded study. Commands and the library apply them here, and so get the same scenario.</summary>
internal static class ChangeSettings
{
    public static Setting<IReadOnlyList<string>> Close { get; } = Setting.Texts("close", "ID,...", new(
        "What if these links, by their id in links.csv, were closed?", "通行止めとするリンク（links.csv の id）。"));

    public static Setting<IReadOnlyList<string>> Closures { get; } = Setting.Paths("closures", "PATH", new(
        "Roads that are closed, as lines along them, points on them or polygons around them. May be repeated.",
        "通行止めの道路（道路に沿ったライン、道路上のポイント、またはポリゴン）。複数指定できます。"));

    public static Setting<RecordFilter?> ClosureFilter { get; } = Setting.Filter("closure-filter", new(
        "Use only the closures with these values. Without it, those that are marked as lifted are left out.",
        "属性がこの値の通行止めだけを使います。指定しなければ、解除済みのものを除きます。"));

    public static Setting<IReadOnlyList<string>> Projects { get; } = Setting.Paths("projects", "PATH", new(
        "Roads to build, protect, widen or open: a layer or table with id, name, action and cost. May be repeated.",
        "新設・防災・拡幅・開通の事業（id、name、action、cost を持つレイヤーか表）。複数指定できます。"));

    public static IReadOnlyList<Setting> All { get; } = [Close, Closures, ClosureFilter, Projects];

    public static bool ClosesRoads(SettingValues settings) => settings.Get(Close).Count + settings.Get(Closures).Count > 0;

    /// <summary>The study with every change that the settings ask for. It reads none of the study's files again.</summary>
    public static Study Apply(AnalysisContext context, Study unchanged)
    {
        var study = WithClosures(context, unchanged);
        if (context.Get(Projects).Count == 0)
            return study;
        var (listed, plans) = ReadProjects(context, study);
        var done = plans.WithAll();
        var sentence = ProjectResults.Sentence(done.Scenario);
        ProjectResults.Record(context.Summary, done.Scenario);
        context.Remarks = [.. context.Remarks.Union([sentence])];
        return done with { Files = listed.Files, Remarks = [.. listed.Remarks, sentence] };
    }

    /// <summary>The study with the files of its projects noted, and those projects, none of them carried out yet.</summary>
    public static (Study Study, ProjectPlans Plans) ReadProjects(AnalysisContext context, Study study)
    {
        context.Stage(new("Laying out the projects", "事業を道路に対応付け"));
        var reader = new InputReader(RoadSettings.Files(context.Settings, context.Cancellation), context);
        var projects = new ProjectList(reader, study.Scenario.Network, () => study.Matcher, study.LinksWith).Read(context.Get(Projects));
        var plans = new ProjectPlans(study, projects, context.Get(TrafficSettings.Speed));
        reader.WarnAll(plans.Warnings());
        context.Remarks = [.. context.Remarks.Union(reader.Remarks)];
        return (study with { Files = [.. study.Files, .. reader.Files], Remarks = [.. study.Remarks, .. reader.Remarks] }, plans);
    }

    /// <summary>The study with its closures alone.</summary>
    public static Study WithClosures(AnalysisContext context, Study unchanged)
    {
        var study = WithClosureFiles(context, unchanged);
        if (context.Get(Close).Count == 0)
            return study;
        var closures = context.Get(Close).Distinct().Select(id =>
            Closure.OfLinks(id, study.Scenario.Network, study.LinksWith([id], why => context.Settings.Find(Close)!.Error(why))));
        return study with { Scenario = study.Scenario.WithClosures([.. closures]) };
    }

    private static Study WithClosureFiles(AnalysisContext context, Study study)
    {
        var paths = context.Get(Closures);
        if (paths.Count == 0)
        {
            context.Unused(new("no --closures were given.", "--closures の指定がありません。"), ClosureFilter);
            return study;
        }

        if (!study.Scenario.Network.HasCoordinates)
        {
            throw context.Settings.Find(Closures)!.Error(new(
                "needs roads with coordinates. Give --nodes for a link table or --shapes for a census table, or name links with --close.",
                "には座標のある道路が必要です。リンク表には --nodes、箇所別基本表には --shapes を指定するか、--close でリンクを指定してください。"));
        }

        context.Stage(new("Finding the closed roads", "通行止めを道路に対応付け"));
        var reader = new InputReader(RoadSettings.Files(context.Settings, context.Cancellation), context);
        var closures = new ClosureFile(reader, study.Matcher).Read(paths, context.Get(ClosureFilter));
        context.Remarks = [.. context.Remarks.Union(reader.Remarks)];
        return study with
        {
            Scenario = study.Scenario.WithClosures(closures),
            Files = [.. study.Files, .. reader.Files],
            Remarks = [.. study.Remarks, .. reader.Remarks],
        };
    }
}
