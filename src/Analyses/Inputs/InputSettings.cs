using System.Text.Json;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Studies;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;

namespace RoadRel.Analyses.Inputs;

/// <summary>The options that say what to study. Every analysis takes them, and gets its study here.</summary>
internal static class InputSettings
{
    // Beyond this, a ratio was more likely meant as minutes.
    private const double WidestLikelyRatio = 10;

    public static IReadOnlyList<Setting> All { get; } =
        [.. RoadSettings.All, .. FigureSettings.All, .. ChangeSettings.All, .. PlaceSettings.All, .. HazardSettings.All];

    /// <param name="context">With the settings.</param>
    /// <param name="numberFields">Attributes of the roads that the analysis reads as numbers.</param>
    public static StudyOptions Options(AnalysisContext context, params IEnumerable<string?> numberFields)
    {
        var settings = context.Settings;
        return new(RoadSettings.Options(settings) with { NumberFields = [.. numberFields.OfType<string>()] })
        {
            Files = RoadSettings.Files(settings, context.Cancellation),
            Figures = FigureSettings.Options(settings),
            Places = PlaceSettings.Options(settings),
            Hazards = HazardSettings.Options(settings),
            Times = TrafficSettings.TimeOptions(settings),
            Service = ServiceSettings.Rule(settings),
        };
    }

    /// <summary>The study with the changes that the settings ask for, and only the pairs that its files give.</summary>
    public static Study Load(AnalysisContext context, StudyOptions options) =>
        ChangeSettings.Apply(context, Unchanged(context, () => StudyLoader.Load(options, context)));

    /// <summary>The same with all its trips, for a question about their reliability.</summary>
    public static Study LoadTrips(AnalysisContext context, StudyOptions options) => Changed(context, UnchangedTrips(context, options));

    /// <summary>The study with all its trips, as the files have it. Any number of changes may start from it.</summary>
    public static Study UnchangedTrips(AnalysisContext context, StudyOptions options) =>
        UnchangedTrips(context, () => StudyLoader.Load(options, context));

    /// <summary>The same for a caller that keeps the files, to build several studies from them.</summary>
    public static Study UnchangedTrips(AnalysisContext context, Func<Study> load)
    {
        var study = Unchanged(context, load);
        study = context.NamingOptions(() => study.WithTrips(context.Warn));
        var places = Numerals.Count(study.Scenario.Places.Count);
        var pairs = Numerals.Count(study.Scenario.Pairs.Count);
        context.NoteSize(new($"The trips: {places} places in {pairs} pairs", $"トリップ: 地点 {places} か所、OD ペア {pairs} 組"));
        return study;
    }

    /// <summary>Applies the changes that the settings ask for. Something must then be able to fail.</summary>
    public static Study Changed(AnalysisContext context, Study unchanged)
    {
        var study = ChangeSettings.Apply(context, unchanged);
        RequireFailures(study);
        return study;
    }

    /// <summary>Refuses roads of which nothing can fail, since every answer would be that they are perfect.</summary>
    public static void RequireFailures(Study study)
    {
        var scenario = study.Scenario;
        if (scenario.Failures.Cause != FailureCause.Closures || scenario.Closures is not null || scenario.ClosedLinks.Any())
            return;
        var fix = new Phrase(
            "No road has a figure, so give --census, --reliability-field, --congestion-field, --survival-per-km or --reliability.",
            "信頼度のもとになる値がどの道路にもありません。--census、--reliability-field、--congestion-field、--survival-per-km、--reliability のいずれかを指定してください。");
        var fields = string.Join(", ", study.Files.Where(file => file.Input == Input.Roads).SelectMany(file => file.Fields).Distinct());
        if (fields != "")
            fix += new Phrase($" The fields are: {fields}.", $"ある属性は {fields} です。");
        throw new InputException(Phrase.Verbatim($"{study.NamesOf(Input.Roads)}: ") + fix);
    }

    /// <summary>Puts what was learnt in loading into the summary.</summary>
    public static void Record(AnalysisContext context, Study study)
    {
        context.Remarks = study.Remarks;
        if (study.Scenario.Network.Credit is { } credit)
            context.Summary["credit"] = credit;
        if (study.AssumedKm > 0)
            context.Summary["assumed_share"] = SourceShares.Of(study).Assumed;
    }

    /// <summary>The option that names such a file, such as <c>roads</c>.</summary>
    public static string Option(this Input input) => JsonNamingPolicy.KebabCaseLower.ConvertName(input.ToString());

    private static Study Unchanged(AnalysisContext context, Func<Study> load)
    {
        var study = context.NamingOptions(load);
        FigureSettings.NameUnused(context);
        ServiceSettings.NameUnused(context, study.Scenario);
        CheckTimes(context, study.Scenario);
        Record(context, study);
        return study;
    }

    private static void CheckTimes(AnalysisContext context, Scenario scenario)
    {
        if (scenario.Service is not (TimeLimit or InTraffic))
            return;
        if (scenario.Limit is { IsMinutes: false, Amount: >= WidestLikelyRatio } limit)
        {
            context.Warn(new(
                $"--within {limit.Amount} is {limit.Amount} times the usual time. For minutes, write {limit.Amount}min.",
                $"--within {limit.Amount} は平常時の {limit.Amount} 倍という意味です。分で指定するには {limit.Amount}min と書いてください。"));
        }

        var arcs = scenario.Times.Arcs;
        foreach (var warning in arcs.Warnings)
            context.Warn(warning);
        if (scenario.Limit is { IsMinutes: true } && arcs.Unit is TimeUnit.Km or TimeUnit.Links)
        {
            throw context.Settings.Find(ServiceSettings.Within)!.Error(new(
                "in minutes needs speeds, and the roads have none. Give --speed 40 (km/h for all roads), --speed-field, --time-field or "
                + "--census; or give a ratio, such as --within 1.5.",
                "を分で指定するには速度が必要ですが、道路に速度のデータがありません。--speed 40（全道路の km/h）、--speed-field、--time-field、"
                + "--census のいずれかを指定するか、--within 1.5 のように倍率で指定してください。"));
        }
    }
}
