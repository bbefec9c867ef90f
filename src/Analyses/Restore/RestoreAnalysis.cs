using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Qgis;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Clearing;
using RoadRel.Studies;
using RoadRel.Studies.Closures;

namespace RoadRel.Analyses.Restore;

/// <summary>In what order to clear the roads, after a disaster or in planning for one.</summary>
internal sealed class RestoreAnalysis : IAnalysis
{
    private const int RowsOnScreen = 10;

    public string Name => "restore";

    public Phrase Description => new(
        "Find the order of clearing closed roads that reaches people soonest.", "孤立を最も早く解消する道路啓開の順序を求めます。");

    public IReadOnlyList<Example> Examples =>
    [
        new(new("Clear the roads that are closed now", "現在の通行止めを啓開する"), "sample/closures.toml --crews 2 --out clearing"),
        new(
            new("Take each site's days from the list of closures", "通行止めの一覧にある日数を使う"),
            "--roads roads.shp --places towns.csv --facilities hospitals.csv --closures closed.geojson --days-field days"),
        new(new("Plan for a disaster: who is reached within 72 hours?", "災害に備える: 72 時間以内に到達できるか"),
            "sample/disaster.toml --crews 3 --days 0.5 --days-per-km 2 --out plan"),
    ];

    public IReadOnlyList<Setting> Settings =>
        [.. InputSettings.All, .. ServiceSettings.All.Except([ServiceSettings.Detour]), .. RestoreSettings.All, MethodSettings.Seed];

    public void Run(AnalysisContext context)
    {
        var study = Load(context);
        var sites = new SiteList(context, study).Read();
        var results = new Restoration(study, sites, (int)context.Get(RestoreSettings.Crews), new()
        {
            Samples = context.Get(RestoreSettings.Samples),
            Seed = (ulong)context.Get(MethodSettings.Seed),
            Threads = context.Threads,
            Progress = context.Stage(new("Planning the work", "啓開の順序を計算")),
            Cancellation = context.Cancellation,
        });
        Warn(context, results);

        context.Stage(new("Writing the results", "結果を書き出し"));
        var tables = new RestoreTables(results);
        var layers = new RestoreLayers(results, tables);
        var report = new RestoreReport(results, tables, layers, context.Language);
        Parallel.Invoke(
            context.Parallel,
            () => WriteMaps(context, results, layers),
            () => report.Write(context.Folder, context.Warnings, context.Options),
            () => CsvFile.Write(context.PathOf("schedule.csv"), tables.Schedule),
            () => CsvFile.Write(context.PathOf("recovery.csv"), tables.Recovery),
            () => CsvFile.Write(context.PathOf("places.csv"), tables.Places));
        if (tables.Areas is { } areas)
            CsvFile.Write(context.PathOf(AreaTotals.FileName), areas);
        Record(context.Summary, results);
        ClosureResults.Write(context, study.Scenario);
        var findings = new RestoreFindings(results);
        foreach (var sentence in findings.Sentences().Append(findings.Quality()).OfType<Phrase>().Concat(study.Remarks))
            context.Say(sentence);
        if (tables.Schedule.Count > 0)
        {
            context.Say(report.ScheduleTitle, report.Schedule()
                .Pick([.. Enumerable.Range(0, Math.Min(RowsOnScreen, tables.Schedule.Count))]));
        }
    }

    private static Study Load(AnalysisContext context)
    {
        if (!context.Settings.IsGiven(PlaceSettings.Facilities))
        {
            throw new InputException(
                "restore needs --facilities: crews start there, and people must reach one of them. Give the hospitals, offices or depots.",
                "restore には --facilities が必要です。各班は施設から出発し、住民はいずれかの施設に着く必要があります。病院、庁舎、防災拠点などを指定してください。");
        }

        var options = InputSettings.Options(context);
        if (options.Hazards is null && !ChangeSettings.ClosesRoads(context.Settings))
        {
            throw new InputException(
                "restore has nothing to clear. Give --closures or --close for roads that are closed, or --hazard for a disaster to come.",
                "啓開する道路がありません。通行止めの道路は --closures か --close で、想定する災害は --hazard で指定してください。");
        }

        context.Unused(new("in restore, a road that is not closed is open.", "restore では、通行止めでない道路はすべて通れるものとします。"),
            FigureSettings.OfChances);
        if (context.Get(RestoreSettings.DaysField) is { } field)
            options = options with { Roads = options.Roads with { OptionalNumberFields = [field] } };
        return InputSettings.LoadTrips(context, options);
    }

    private static void Warn(AnalysisContext context, Restoration results)
    {
        if (results.Plan is not null)
        {
            context.Unused(
                new("it is certain which roads are closed, so nothing is drawn.", "通行止めの道路が確定しているため、抽出は行いません。"),
                RestoreSettings.Samples, MethodSettings.Seed);
        }

        List<string> stranded = [.. results.OutOfReach.Select(site => results.Sites[site].Mention)];
        if (stranded.Count == 0)
            return;
        var count = Numerals.Count(stranded.Count);
        context.Warn(new Phrase(
            $"Sites that no crew can ever reach, because no road leads to them from a facility: {count}. They have no turn in "
            + "schedule.csv. Add a facility on their side, or the road that is missing: ",
            $"どの施設からも道路がつながらず、どの班も着けない箇所が {count} 件あります。schedule.csv では順番が空欄です。"
            + "その側に施設を加えるか、足りない道路を補ってください: ") + ClosureFile.Listed(stranded));
    }

    private static void WriteMaps(AnalysisContext context, Restoration results, RestoreLayers layers)
    {
        if (results.Scenario.Network.HasCoordinates)
            MapFiles.Write(context.Folder, RestoreReport.Title, layers.All, context.Language, context.Parallel);
    }

    private static void Record(JsonObject summary, Restoration results)
    {
        var tally = results.Tally;
        JsonObject Json(Mean mean, Basis basis) =>
            new() { ["value"] = mean.Value, ["lower"] = mean.Lower, ["upper"] = mean.Upper, ["basis"] = basis.Name() };

        summary["person_days"] = Json(results.PersonDays, results.Basis);
        summary["lower_bound"] = tally.LowerBounds.Average;
        summary["crews"] = results.Crews;
        summary["isolated"] = Json(results.MeanOf(tally.CutOff)!.Value, results.Plan is null ? Basis.Sampled : Basis.Exact);
        summary["last_day"] = tally.Everyone.LastDay.Average;
        summary["one_more_crew_saves"] = tally.GainsOfOneMoreCrew.Average;
        summary["person_days_by_rule"] = new JsonObject
        {
            ["most_people_next"] = tally.Rules.MostPeopleNext,
            ["nearest_first"] = tally.Rules.NearestFirst,
        };
        summary["counted_apart"] = new JsonObject
        {
            ["places"] = results.NeverReached.Count(),
            ["weight"] = results.People.WeightOf(results.NeverReached),
        };
        summary["counts"] = new JsonObject
        {
            ["links"] = results.Scenario.Network.Links.Count,
            ["places"] = results.Scenario.Places.Count,
            ["sites"] = results.Order.Count,
            ["sites_out_of_reach"] = results.OutOfReach.Count(),
        };
        if (results.Plan is null)
            summary["samples"] = tally.Disasters;
    }
}
