using System.Diagnostics;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Commands;
using RoadRel.Pipeline.Execution;
using RoadRel.Pipeline.Publishing;

namespace RoadRel.Pipeline.Batch;

/// <summary>One run of a batch: its regions, and the steps that one machine and a cluster have in common.</summary>
internal sealed record BatchRun(IReadOnlyList<Region> Regions, Invocation Invocation)
{
    public string Root { get; } = Path.GetFullPath(Invocation.Settings.Get(CommonSettings.Out));

    /// <summary>Regions that the file still names, but whose input is gone and whose results have been deleted.</summary>
    public IReadOnlyList<string> Retired { get; init; } = [];

    public SettingValues Settings => Invocation.Settings;

    public IRunObserver Observer => Invocation.Observer;

    public CancellationToken Cancellation => Invocation.Cancellation;

    public Outcome RunHere() => Conclude(() =>
    {
        var (progress, done) = (Observer.Stage(new("Computing the regions", "地域ごとに計算")), 0);
        var budget = Settings.Get(BatchSettings.Memory) ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;
        return new SideBySide(Settings.Get(CommonSettings.Threads), budget).Run(Regions, region => region.Memory(), (region, threads) =>
        {
            var outcome = Refresh(region, threads);
            progress.Report((double)Interlocked.Increment(ref done) / Regions.Count);
            return outcome;
        }, Cancellation);
    });

    /// <summary>Brings one region up to date, and says so unless there was nothing to do.</summary>
    public RegionOutcome Refresh(Region region, int threads)
    {
        var clock = Stopwatch.StartNew();
        var outcome = region.Refresh(threads, Observer, Cancellation);
        if (outcome.Failure is { } failure)
        {
            Observer.Warn(new Phrase($"{region.Name} failed: ", $"{region.Name} は失敗しました: ") + failure);
        }
        else if (outcome.WasComputed)
        {
            Observer.Note(new($"{region.Name}: computed in {clock.Elapsed.TotalSeconds:F1} s",
                $"{region.Name}: {clock.Elapsed.TotalSeconds:F1} 秒で計算しました"));
        }

        return outcome;
    }

    /// <summary>Holds the batch's folder while the regions' outcomes are found, then brings the index up to date and sums up.</summary>
    public Outcome Conclude(Func<IReadOnlyList<RegionOutcome>> findOutcomes)
    {
        using var folder = ResultFolder.Open(Root, Observer, Disk.Real, Cancellation);
        var outcomes = findOutcomes();
        WarnOfFormerRegions();
        new BatchIndex(this, outcomes).Refresh(folder);
        var failed = outcomes.Where(outcome => outcome.Failure is not null).ToList();
        var computed = outcomes.Count(outcome => outcome is { WasComputed: true, Failure: null });
        var unchanged = outcomes.Count - computed - failed.Count;
        List<ScreenBlock> screen =
        [
            new(new($"Regions: {computed} computed, {unchanged} unchanged, {failed.Count} failed",
                $"地域: 計算 {computed}、変更なし {unchanged}、失敗 {failed.Count}")),
        ];
        if (Retired.Count > 0)
        {
            var names = string.Join(", ", Retired);
            screen.Add(new(new($"Retired until their inputs return: {names}", $"入力が戻るまで対象外: {names}")));
        }

        if (failed.Count > 0)
        {
            screen.Add(new(
                new("These failed, and keep their last good results", "次の地域は失敗しました。前回の正常な結果は残っています"),
                [new("Region", "地域"), new("Cause", "原因")],
                [.. failed.Select(outcome => new[] { Phrase.Verbatim(outcome.Region.Name), outcome.Failure! })]));
        }

        return new([.. screen, new(AnalysisRunner.WhatToOpen(Root, Root))], SomeFailed: failed.Count > 0);
    }

    // A region that was renamed or taken out of the file leaves its results behind.
    private void WarnOfFormerRegions()
    {
        var former = Directory.EnumerateDirectories(Root).Where(path => Directory.Exists(Path.Combine(path, ResultFolder.StateFolder)))
            .Where(path => !Regions.Any(region => region.Folder.Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase)));
        foreach (var path in former.Order(StringComparer.Ordinal))
        {
            Observer.Warn(new(
                $"{path} belongs to no region of this batch, so the index leaves it out. Restore the region, "
                    + "or delete the folder.",
                $"{path} はこのバッチのどの地域にも当たらないため、一覧に含めません。その地域を戻すか、フォルダーを削除してください。"));
        }
    }
}
