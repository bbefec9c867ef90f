using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Studies;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Sensitivity;

/// <summary>The study under each variant. The files are read once, and again only for a variant that changes how they are read.</summary>
internal sealed class VariantStudies
{
    private static readonly HashSet<string> WithoutReading =
    [
        .. new Setting[]
        {
            FigureSettings.Model, FigureSettings.Threshold, FigureSettings.Variation, FigureSettings.Curve, RoadSettings.Minor,
            ServiceSettings.Within, ServiceSettings.Detour, TrafficSettings.Speed,
        }.Concat(HazardSettings.All).Concat(ChangeSettings.All).Concat(MethodSettings.All).Select(setting => setting.Name),
    ];

    private readonly AnalysisContext context;
    private readonly StudyFiles files;
    private readonly Study unchanged;

    public VariantStudies(AnalysisContext context)
    {
        this.context = context;
        Options = InputSettings.Options(context);
        files = context.NamingOptions(() => StudyLoader.Read(Options, context));
        unchanged = InputSettings.UnchangedTrips(context, () => StudyLoader.Build(files, Options));
        Base = InputSettings.Changed(context, unchanged);
    }

    public StudyOptions Options { get; }

    public Study Base { get; }

    /// <summary>The settings of the base, with those that the variant has in their place.</summary>
    public SettingValues SettingsOf(Variant variant)
    {
        var settings = context.Settings;

        // A hazard's table would else win over the variant.
        if (settings.Find(HazardSettings.Hazard) is { Tables.Count: > 0 } hazards)
        {
            SettingValues Rest(SettingValues table) =>
                new(table.Given.ExceptBy(variant.Settings.Given.Select(own => own.Name), given => given.Name));
            settings = settings.OverriddenBy(new([hazards with { Tables = [.. hazards.Tables.Select(Rest)] }]));
        }

        // The ids of --close are those of the base's links, and are carried over by where those lie.
        return settings.With(ChangeSettings.Close).OverriddenBy(variant.Settings);
    }

    /// <param name="variant">What differs.</param>
    /// <param name="own">A context with <see cref="SettingsOf"/> it.</param>
    public Study Of(Variant variant, AnalysisContext own)
    {
        var options = variant.Change(InputSettings.Options(own));
        var isRead = files.Suit(options) && variant.Settings.Given.All(given => WithoutReading.Contains(given.Name));
        var study =
            InputSettings.UnchangedTrips(own, () => isRead ? StudyLoader.Rebuild(files, options, own) : StudyLoader.Load(options, own));
        if (context.Get(ChangeSettings.Close) is [_, ..] ids
            && variant.Settings.Given.All(given => given.Name != ChangeSettings.Close.Name))
        {
            var closed = unchanged.LinksWith(ids, why => new InputException(why));
            var twins = new SameRoads(study.Scenario.Network);
            var same = closed.Select(link => twins.Find(unchanged.Scenario.Network.Links[link])).OfType<int>();
            study = study with { Scenario = study.Scenario.Close(same) };
        }

        return InputSettings.Changed(own, study);
    }
}
