using System.Text.Json.Nodes;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Saved;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Qgis;
using RoadRel.Export.Reports;
using RoadRel.Export.Tables;
using RoadRel.Pipeline.Execution;
using RoadRel.Pipeline.Publishing;

namespace RoadRel.Pipeline.Batch;

/// <summary>
/// The page, table and layers over all regions. They depend only on what the regions have published, now and before, and on
/// why any failed; not on which were computed tonight or where, so that their bytes repeat.
/// </summary>
internal sealed class BatchIndex(BatchRun batch, IReadOnlyList<RegionOutcome> outcomes)
{
    private static readonly Setting[] Declared = [CommonSettings.Lang];

    public void Refresh(ResultFolder folder)
    {
        var provenance = Provenance.Of(
            [ProgramVersion.Build, $"{batch.Settings.Get(CommonSettings.Lang)}", .. outcomes.SelectMany(Sources), .. batch.Retired], []);
        var isCurrent = folder.ProvenanceOf(BatchSettings.Command).Fingerprint == provenance.Fingerprint
            && folder.IsIntact(BatchSettings.Command);
        if (isCurrent && !batch.Settings.Get(BatchSettings.Force))
            return;
        var log = new RunLog(BatchSettings.Command, batch.Settings, batch.Observer);
        var context = new AnalysisContext(batch.Settings, Declared, folder.Staging, log, batch.Cancellation);
        context.Stage(new("Writing the index", "一覧を書き出し"));
        var regions = new RegionResults[outcomes.Count];
        Parallel.For(0, regions.Length, context.Parallel, region => regions[region] = Read(outcomes[region]));
        Write(context, regions);
        AnalysisRunner.Publish(BatchSettings.Command, context, log, folder, new(batch.Settings, Declared), provenance);
    }

    private static IEnumerable<string> Sources(RegionOutcome outcome) =>
    [
        outcome.Region.Name,
        Cause(outcome)?.English ?? "",
        .. outcome.Region.Analyses.Select(analysis => $"{analysis.Name} {ResultFolder.StampOf(outcome.Region.PathOf(analysis.Name))}"),
    ];

    // The first line, without the folders of this machine. A fault's stack trace has gone to the log.
    private static Phrase? Cause(RegionOutcome outcome)
    {
        if (outcome.Failure is not { } failure)
            return null;
        var settings = outcome.Region.Settings;
        var paths = BatchSettings.OfRegions.Select(settings.Find).OfType<GivenValue>().Select(given => given.File).OfType<string>()
            .Concat(InputPaths(settings)).Append(outcome.Region.PathOf(BatchSettings.MainAnalysis));
        return AnalysisContext.WithoutFolders(new(failure.English.Split('\n')[0], failure.Japanese.Split('\n')[0]), paths);
    }

    private static List<string> InputPaths(SettingValues settings) =>
        Readable(() => settings.InputPaths(BatchSettings.OfRegions).Select(input => input.Path).ToList()) ?? [];

    private static RegionResults Read(RegionOutcome outcome)
    {
        var region = outcome.Region;
        T? Saved<T>(string analysis, Func<string, T> read)
            where T : class
        {
            if (region.Analyses.All(listed => listed.Name != analysis))
                return null;

            // What a failed region has left may be missing or damaged, and must not cost the others their index.
            return outcome.Failure is null ? read(region.PathOf(analysis)) : Readable(() => read(region.PathOf(analysis)));
        }

        var report = region.Analyses.Where(analysis => File.Exists(Path.Combine(region.PathOf(analysis.Name), Report.FileName)))
            .Select(analysis => $"{region.FolderOf(analysis.Name)}/{Report.FileName}").FirstOrDefault();
        var run = Saved(BatchSettings.MainAnalysis, SavedRuns.Read);
        return new(region.Name, region.Folder, report, Cause(outcome))
        {
            Run = run,
            Places = run is null ? null : Saved(BatchSettings.MainAnalysis, folder => RegionPlaces.Read(folder, run)),
            IsStale = outcome.Failure is not null && region.HasResults && region.MissingInput() is not null,
            Curve = Saved(BatchSettings.Robustness, SavedCurves.Read),
        };
    }

    private static T? Readable<T>(Func<T> read)
        where T : class
    {
        try
        {
            return Failures.Explained(read);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private void Write(AnalysisContext context, RegionResults[] regions)
    {
        var table = RegionResults.ToTable(regions, context.Language);
        var layers = new NationalLayers(table);
        Parallel.Invoke(
            context.Parallel,
            () => MapFiles.Write(context.Folder, IndexPage.Title, layers.All, context.Language, context.Parallel),
            () => WritePage(context, table, layers),
            () => CsvFile.Write(context.PathOf("regions.csv"), table));
        context.Summary[Roster.RegionsKey] = new JsonArray([.. regions.Select(region => new JsonObject
        {
            ["name"] = region.Name,
            ["folder"] = region.Folder,
            ["status"] = region.Status,
            ["error"] = region.Failure?.In(context.Language),
        })]);
        context.Summary[Roster.RetiredKey] = new JsonArray([.. batch.Retired.Select(name => (JsonNode)name)]);
    }

    private void WritePage(AnalysisContext context, Table<RegionResults> table, NationalLayers layers)
    {
        var changes = NightlyFigures.Update(batch.Root, context.Folder, table.Rows, context.Warn);
        CsvFile.Write(context.PathOf(NightlyFigures.ChangesFile), NightlyFigures.ToTable(changes ?? []));
        new IndexPage(table, layers, context.Language).Write(context.Folder, new(changes, table.Rows, context.Language));
    }
}
