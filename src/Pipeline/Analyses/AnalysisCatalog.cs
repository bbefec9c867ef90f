using RoadRel.Pipeline.Settings;

namespace RoadRel.Pipeline.Analyses;

/// <summary>Every analysis there is, in the order of the help.</summary>
internal static class AnalysisCatalog
{
    public static IReadOnlyList<IAnalysis> All { get; } =
    [
        new Run.RunAnalysis(),
        new Inspect.InspectAnalysis(),
        new Explain.ExplainAnalysis(),
        new Robustness.RobustnessAnalysis(),
        new Assign.AssignAnalysis(),
        new TravelTime.TravelTimeAnalysis(),
        new Invest.InvestAnalysis(),
    ];

    /// <summary>The settings of all analyses, one for each name: the keys of a project file.</summary>
    public static IReadOnlyList<Setting> Settings => [.. All.SelectMany(AllSettings).DistinctBy(setting => setting.Name)];

    public static IAnalysis Named(string name) => All.Single(analysis => analysis.Name == name);

    public static IReadOnlyList<Setting> AllSettings(this IAnalysis analysis) =>
        [.. analysis.Settings.Concat(CommonSettings.All).DistinctBy(setting => setting.Name)];
}
