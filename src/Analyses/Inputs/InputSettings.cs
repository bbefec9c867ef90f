using System.Text.Json;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Studies;
using RoadRel.Studies.Reading;

namespace RoadRel.Analyses.Inputs;

/// <summary>The options that say what to study. Every analysis takes them.</summary>
internal static class InputSettings
{
    public static IReadOnlyList<Setting> All { get; } =
        [.. RoadSettings.All, .. FigureSettings.All, .. PlaceSettings.All, .. HazardSettings.All];

    public static LoadedStudy Load(AnalysisContext context, StudyNeeds? needs = null)
    {
        var settings = context.Settings;
        var options = new StudyOptions(RoadSettings.Options(settings))
        {
            Files = RoadSettings.Files(settings, context.Cancellation),
            Figures = FigureSettings.Options(settings),
            Places = PlaceSettings.Options(settings),
            Hazards = HazardSettings.Options(settings),
        };
        try
        {
            return Record(context, StudyLoader.Load(options, context, needs));
        }
        catch (OptionException error)
        {
            throw settings.Find(All.Single(setting => setting.Name == NameOf(error.Option)))!.Error(error.Predicate);
        }
    }

    /// <summary>The option that names such a file, such as <c>roads</c>.</summary>
    public static string Option(this Input input) => NameOf(input.ToString());

    private static LoadedStudy Record(AnalysisContext context, LoadedStudy loaded)
    {
        context.Remarks = loaded.Remarks;
        if (loaded.Study.Network.Credit is { } credit)
            context.Summary["credit"] = credit;
        if (loaded.AssumedKm > 0)
            context.Summary["assumed_share"] = SourceShares.Of(loaded).Assumed;
        return loaded;
    }

    private static string NameOf(string member) => JsonNamingPolicy.KebabCaseLower.ConvertName(member);
}
