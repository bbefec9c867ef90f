using System.Globalization;
using System.Text.RegularExpressions;
using RoadRel.Analyses;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;

namespace RoadRel.Pipeline.Batch;

/// <summary>The options of a batch itself. None changes a region's results.</summary>
internal static partial class BatchSettings
{
    public const string Command = "batch";
    public const string MainAnalysis = "run";
    public const string Robustness = "robustness";

    public static Setting<IReadOnlyList<IAnalysis>> Analyses { get; } = new(
        "analyses",
        "NAME,...",
        new("The commands to run for each region.", "地域ごとに実行するコマンド。"),
        [.. AnalysisCatalog.All.Where(analysis => analysis.Name is MainAnalysis or Robustness)],
        given => given.Items().Select(AnalysisNamed).Distinct().ToList() is [_, ..] named ? named : [AnalysisNamed(given)])
    { IsList = true, DefaultText = $"{MainAnalysis},{Robustness}" };

    public static Setting<bool> Force { get; } = Setting.Switch("force", new(
        "Compute every region again, even if nothing has changed.", "変更がなくても、すべての地域を計算し直します。"));

    /// <summary>In bytes.</summary>
    public static Setting<long?> Memory { get; } = new(
        "memory",
        "SIZE",
        new("The memory that regions running side by side may share, such as 4G. Default: half of this machine's. With --slurm, "
            + "that of each job.",
            "同時に計算する地域で分け合うメモリ（4G など）。既定はこのコンピューターの半分。--slurm では各ジョブのメモリ。"),
        null,
        given => Bytes(given));

    public static Setting<bool> Slurm { get; } = Setting.Switch("slurm", new(
        "Submit the regions that have changed to Slurm as a job array, and the index as a job after it.",
        "変更のあった地域を Slurm のアレイジョブとして、一覧の作成をその後続ジョブとして投入します。"));

    public static Setting<string?> Partition { get; } = Setting.Text("partition", "NAME", new(
        "With --slurm, the partition.", "--slurm で使うパーティション。"));

    public static Setting<string?> Time { get; } = Setting.Text("time", "LIMIT", new(
        "With --slurm, the time limit of each job, such as 30 (minutes) or 2:00:00.", "--slurm での各ジョブの制限時間（30 は 30 分、2:00:00 は 2 時間）。"));

    public static Setting<bool> Wait { get; } = Setting.Switch("wait", new(
        "With --slurm, wait for the jobs and end with their outcome.", "--slurm で、ジョブの終了を待ち、その結果を終了コードにします。"));

    /// <summary>What a Slurm job is to do: the folder of its region, or the name of the index.</summary>
    public static Setting<string?> Step { get; } = Setting.Text("slurm-step", "STEP", Phrase.Verbatim("")) with { IsHidden = true };

    public static IReadOnlyList<Setting> All { get; } = [Analyses, Force, Memory, Slurm, Partition, Time, Wait, .. CommonSettings.All];

    /// <summary>The options of the analyses, which the file may give for all regions or for one.</summary>
    public static IReadOnlyList<Setting> OfRegions { get; } =
        [.. AnalysisCatalog.Settings.ExceptBy(All.Select(setting => setting.Name), setting => setting.Name)];

    private static IAnalysis AnalysisNamed(GivenValue given) => AnalysisCatalog.Named(
        Setting.Choice(given.Name, Phrase.Verbatim(""), [.. AnalysisCatalog.All.Select(analysis => analysis.Name)]).Parse(given));

    private static long Bytes(GivenValue given)
    {
        var size = Size().Match(given.Text.ToUpperInvariant());
        var shift = size.Groups[2].Value switch { "M" => 20, "G" => 30, _ => 40 };
        return size.Success && double.Parse(size.Groups[1].Value, CultureInfo.InvariantCulture) * (1L << shift) is >= 1 << 20 and var bytes
            ? (long)bytes
            : throw given.MustBe(new("a size with its unit, such as 500M or 4G", "500M や 4G のような単位付きの大きさ"));
    }

    [GeneratedRegex(@"^\s*([0-9]{1,6}(?:\.[0-9]+)?)\s*([MGT])(?:I?B)?\s*$")]
    private static partial Regex Size();
}
