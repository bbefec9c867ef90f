using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Batch;
using RoadRel.Pipeline.Commands;
using RoadRel.Pipeline.Execution;
using RoadRel.Pipeline.Slurm;

namespace RoadRel.Pipeline;

/// <summary>Many regions, unattended, on one machine or on a Slurm cluster.</summary>
internal sealed class BatchCommand : ICommand
{
    public string Name => BatchSettings.Command;

    public Phrase Description => new(
        "Compute many regions unattended, here or on Slurm, skipping those that have not changed.",
        "多数の地域を、このコンピューターか Slurm でまとめて計算します。変更のない地域は省きます。");

    public IReadOnlyList<Example> Examples =>
    [
        new(new("Bring every region up to date", "すべての地域を最新にする"), "japan.toml --out japan"),
        new(new("Do it on a cluster, and wait", "クラスターで計算して終了を待つ"),
            "japan.toml --out japan --slurm --partition short --time 30 --memory 2G --wait"),
    ];

    public IReadOnlyList<Operand> Operands =>
    [
        new("BATCH.toml", new(
            "Shared options, and [[region]] tables or a pattern such as roads = \"roads/{name}.geojson\". "
            + "The options of the analyses may also be given as flags, which then hold for all regions.",
            "共通のオプションと、[[region]] または roads = \"roads/{name}.geojson\" のようなパターンを書いたファイル。"
            + "各解析のオプションをコマンドラインで指定すると、すべての地域に適用します。")),
    ];

    public IReadOnlyList<Setting> Settings =>
        [.. BatchSettings.All, BatchSettings.Step, .. BatchSettings.OfRegions.Select(setting => setting with { IsHidden = true })];

    public SettingValues ReadFile(IReadOnlyList<string> operands) => new BatchFile(operands[0]).Shared;

    public Outcome Run(Invocation invocation)
    {
        var settings = invocation.Settings;
        settings.Validate(Settings);
        var roster = new Roster(Path.GetFullPath(settings.Get(CommonSettings.Out)));
        var regions = new BatchFile(invocation.Operands[0]).Regions(settings, invocation.Flags, roster.Kept).ToLookup(roster.IsRetired);
        var batch = new BatchRun([.. regions[false]], invocation) { Retired = [.. regions[true].Select(region => region.Name)] };
        if (settings.Get(BatchSettings.Step) is { } step)
            return new SlurmJobs(batch).Do(step);
        if (settings.Get(BatchSettings.Slurm))
            return new SlurmJobs(batch).Submit();
        Setting[] slurmOnly = [BatchSettings.Partition, BatchSettings.Time, BatchSettings.Wait];
        return slurmOnly.Select(invocation.Flags.Find).OfType<GivenValue>().FirstOrDefault() is { } idle
            ? throw idle.Error(new("is for jobs on a cluster. Add --slurm.", "はクラスターのジョブ用です。--slurm を付けてください。"))
            : batch.RunHere();
    }
}
