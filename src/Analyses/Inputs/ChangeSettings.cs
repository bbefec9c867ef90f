using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Studies;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Inputs;

/// <summary>The options that change a loaded study. Commands and the library apply them here, and so get the same scenario.</summary>
internal static class ChangeSettings
{
    public static Setting<IReadOnlyList<string>> Close { get; } = Setting.Texts("close", "ID,...", new(
        "What if these links, by their id in links.csv, were closed?", "通行止めとするリンク（links.csv の id）。"));

    public static IReadOnlyList<Setting> All { get; } = [Close];

    /// <summary>The study with every change that the settings ask for. It reads none of the study's files again.</summary>
    public static Study Apply(AnalysisContext context, Study unchanged)
    {
        var closed = unchanged.LinksWith(context.Get(Close), why => context.Settings.Find(Close)!.Error(why));
        return unchanged with { Scenario = unchanged.Scenario.Close(closed) };
    }
}
