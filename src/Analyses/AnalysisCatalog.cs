using RoadRel.Analyses.Appraise;
using RoadRel.Analyses.Assign;
using RoadRel.Analyses.Explain;
using RoadRel.Analyses.Inspect;
using RoadRel.Analyses.Invest;
using RoadRel.Analyses.Restore;
using RoadRel.Analyses.Robustness;
using RoadRel.Analyses.Run;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Sensitivity;
using RoadRel.Analyses.Settings;
using RoadRel.Analyses.TravelTime;

namespace RoadRel.Analyses;

/// <summary>Every analysis there is, in the order of the help.</summary>
internal static class AnalysisCatalog
{
    public static IReadOnlyList<IAnalysis> All { get; } =
    [
        new RunAnalysis(),
        new SensitivityAnalysis(),
        new InspectAnalysis(),
        new ExplainAnalysis(),
        new RobustnessAnalysis(),
        new AssignAnalysis(),
        new TravelTimeAnalysis(),
        new InvestAnalysis(),
        new RestoreAnalysis(),
        new AppraiseAnalysis(),
    ];

    /// <summary>The settings of all analyses, one for each name: the keys of a project file.</summary>
    public static IReadOnlyList<Setting> Settings => [.. All.SelectMany(AllSettings).DistinctBy(setting => setting.Name)];

    /// <summary>
    /// A context in which an analysis sees only its own settings. One project file serves all, so it may hold others: they are named.
    /// </summary>
    public static AnalysisContext ContextFor(
        this IAnalysis analysis, SettingValues settings, string folder, IRunObserver observer, CancellationToken cancellation)
    {
        var foreign = analysis.NotTaken(Settings);
        var context = new AnalysisContext(settings.Without(foreign), analysis.AllSettings(), folder, observer, cancellation);
        context.Unused(new($"{analysis.Name} has no such option.", $"{analysis.Name} にはないオプションです。"), foreign.Where(settings.IsGiven).Select(settings.Find));
        return context;
    }

    /// <summary>Those of some settings that an analysis does not take.</summary>
    public static List<Setting> NotTaken(this IAnalysis analysis, IEnumerable<Setting> candidates) =>
        [.. candidates.ExceptBy(analysis.AllSettings().Select(setting => setting.Name), setting => setting.Name)];

    public static IAnalysis Named(string name) => All.Single(analysis => analysis.Name == name);

    public static IReadOnlyList<Setting> AllSettings(this IAnalysis analysis) =>
        [.. analysis.Settings.Concat(CommonSettings.All).DistinctBy(setting => setting.Name)];
}
