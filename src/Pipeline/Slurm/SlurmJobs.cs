using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Batch;
using RoadRel.Pipeline.Execution;
using RoadRel.Pipeline.Publishing;

namespace RoadRel.Pipeline.Slurm;

/// <summary>
/// A batch as job arrays and a dependent job for the index. The result folders are the only record of what is done,
/// so submitting again sends just the regions that are not; a task that fails leaves its cause in a file for the index.
/// </summary>
internal sealed class SlurmJobs(BatchRun batch)
{
    /// <summary>No region's folder starts with a dot.</summary>
    public const string IndexStep = ".index";

    private const int FailedPollsAllowed = 5;

    // Slurm's default MaxArraySize.
    private const int UsualArraySize = 1001;

    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LogLife = TimeSpan.FromDays(14);

    private readonly string logs = Path.Combine(batch.Root, ResultFolder.StateFolder, "slurm");

    public static int ThreadsOf(SettingValues settings) =>
        settings.IsGiven(CommonSettings.Threads) ? settings.Get(CommonSettings.Threads) : 1;

    public Outcome Submit()
    {
        batch.Observer.Stage(new("Looking for changes", "変更を確認"));
        var missing = batch.Regions.Where(region => region.MissingInput() is not null).ToList();
        missing.ForEach(region => batch.Observer.Warn(Phrase.Verbatim($"{region.Name}: ") + region.MissingInput()!));
        var due = batch.Regions.Except(missing).Where(region => batch.Settings.Get(BatchSettings.Force) || !IsCurrent(region))
            .OrderByDescending(region => region.Memory()).ToList();
        if (due.Count == 0)
            return batch.Conclude(() => [.. batch.Regions.Select(region => new RegionOutcome(region, false, region.MissingInput()))]);
        ClearOldFiles();
        var jobs = Queue(due);
        var (arrays, index, cancel) = (string.Join(", ", jobs[..^1].Select(job => job.Id)), jobs[^1].Id, SlurmJob.CancelCommand(jobs));
        var submitted = new Phrase(
            $"Submitted {due.Count} of {batch.Regions.Count} regions as job {arrays}, and the index as job {index}.\n"
            + $"To stop them: {cancel}\nTheir logs go to {logs}",
            $"{batch.Regions.Count} 地域のうち {due.Count} 地域をジョブ {arrays}、一覧の作成をジョブ {index} として投入しました。\n"
            + $"止めるには: {cancel}\nログの場所: {logs}");
        if (!batch.Settings.Get(BatchSettings.Wait))
            return new([new(submitted)], SomeFailed: missing.Count > 0);
        batch.Observer.Note(submitted);
        Await(jobs, due.Count + 1);
        return Conclude(
            due, batch with { Invocation = batch.Invocation with { Settings = batch.Settings.With(BatchSettings.Force, "false") } });
    }

    /// <summary>What a job does on its node.</summary>
    public Outcome Do(string step)
    {
        if (step == IndexStep)
            return Conclude([], batch);
        var region = batch.Regions.FirstOrDefault(region => region.Folder == step) ?? throw new InputException(
            $"The batch no longer has a region {step}. Submit it again.", $"バッチに地域 {step} がなくなっています。投入し直してください。");
        Directory.CreateDirectory(logs);
        File.Delete(FailureFile(region));
        if (batch.Refresh(region, ThreadsOf(batch.Settings)).Failure is not { } failure)
            return new([]);
        Disk.Real.WriteWhole(FailureFile(region), $"{failure.English}\f{failure.Japanese}");
        return new([], SomeFailed: true);
    }

    // The arrays, and last the index. All go to the cluster that took the first, since a dependency cannot cross clusters.
    private List<SlurmJob> Queue(List<Region> due)
    {
        var (scripts, jobs, queued) = (new JobScripts(batch), new List<SlurmJob>(), 0);
        for (var size = UsualArraySize; ;)
        {
            size = Math.Min(size, due.Count - queued);
            var there = jobs.FirstOrDefault()?.There ?? [];
            try
            {
                if (size == 0)
                {
                    var after = $"--dependency=afterany:{string.Join(':', jobs.Select(job => job.Id))}";
                    return [.. jobs, SlurmClient.Submit(scripts.Index(), [.. Options("roadrel-index", "%j.log", after), .. there])];
                }

                jobs.Add(SlurmClient.Submit(
                    scripts.Regions(due.Slice(queued, size)), [.. Options("roadrel", "%A_%a.log", $"--array=0-{size - 1}"), .. there]));
                queued += size;
            }
            catch (InputException refusal) when (SlurmClient.IsOfArraySize(refusal) && size > 0)
            {
                size = size > 1 ? size / 2 : throw new InputException(
                    "The cluster takes no job arrays (its MaxArraySize is 0). Ask its administrator, or leave out --slurm.",
                    "このクラスターではジョブ配列を使えません（MaxArraySize が 0）。管理者に確認するか、--slurm を外してください。");
            }
            catch (InputException refusal) when (jobs.Count > 0)
            {
                var cancel = SlurmJob.CancelCommand(jobs);
                throw new InputException(refusal.Phrase + new Phrase(
                    $"\n{queued} of {due.Count} regions are already queued. Run the same command again when they have ended, "
                    + $"for the rest and the index. To stop them: {cancel}",
                    $"\n{due.Count} 地域のうち {queued} 地域は投入済みです。終わってから同じコマンドを再実行すると、残りと一覧を作成します。止めるには: {cancel}"));
            }
        }
    }

    private bool IsCurrent(Region region) => region.IsCurrent(batch.Observer, batch.Cancellation);

    private string FailureFile(Region region) => Path.Combine(logs, region.Folder + ".failed");

    private Outcome Conclude(List<Region> submitted, BatchRun run) =>
        run.Conclude(() => [.. batch.Regions.Select(region => new RegionOutcome(region, submitted.Contains(region), FailureOf(region)))]);

    private Phrase? FailureOf(Region region)
    {
        if (region.MissingInput() is { } missing)
            return missing;
        if (File.Exists(FailureFile(region)) && File.ReadAllText(FailureFile(region)).Split('\f') is [var english, var japanese])
            return new(english, japanese);
        return IsCurrent(region) ? null : new(
            "Its Slurm task left no up-to-date result: it was cancelled, ran out of time or memory, or the inputs have changed since. "
            + "Run the same command again to submit only what is missing.",
            "Slurm のタスクが最新の結果を残しませんでした（取り消し、時間やメモリの超過、またはその後の入力の変更）。"
            + "同じコマンドを再実行すると、足りない地域だけを投入します。");
    }

    private void ClearOldFiles()
    {
        foreach (var file in Directory.CreateDirectory(logs).GetFiles())
        {
            if (file.Extension == ".failed" || DateTime.UtcNow - file.LastWriteTimeUtc > LogLife)
                file.Delete();
        }
    }

    // The log is named from the job's folder, since Slurm would read a % in the whole path as a pattern.
    private IEnumerable<string> Options(string name, string log, string kind)
    {
        var settings = batch.Settings;
        string?[] options =
        [
            kind, $"--job-name={name}", $"--chdir={logs}", $"--output={log}", "--ntasks=1", $"--cpus-per-task={ThreadsOf(settings)}",
            settings.Get(BatchSettings.Partition) is { } partition ? $"--partition={partition}" : null,
            settings.Get(BatchSettings.Time) is { } time ? $"--time={time}" : null,
            settings.Get(BatchSettings.Memory) is { } bytes ? $"--mem={bytes >> 20}M" : null,
        ];
        return options.OfType<string>();
    }

    // Asks less and less often, to spare the controller, and outlasts its restart.
    private void Await(List<SlurmJob> jobs, int tasks)
    {
        var progress = batch.Observer.Stage(new("Waiting for Slurm", "Slurm のジョブを待機"));
        var clock = System.Diagnostics.Stopwatch.StartNew();
        for (var (left, failures) = (tasks, 0); left > 0;)
        {
            var pause = failures > 0
                ? LongestPause
                : TimeSpan.FromSeconds(Math.Min(0.5 + (clock.Elapsed.TotalSeconds / 20), LongestPause.TotalSeconds));
            batch.Cancellation.WaitHandle.WaitOne(pause);
            batch.Cancellation.ThrowIfCancellationRequested();
            try
            {
                (left, failures) = (SlurmClient.Unfinished(jobs), 0);
                progress.Report(1 - ((double)left / tasks));
            }
            catch (InputException) when (failures < FailedPollsAllowed)
            {
                failures++;
            }
        }
    }
}
