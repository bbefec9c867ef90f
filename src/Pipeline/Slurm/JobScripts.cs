using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Batch;

namespace RoadRel.Pipeline.Slurm;

/// <summary>The shell scripts of a batch's jobs. Each starts this program again, with the same flags, for one step.</summary>
internal sealed class JobScripts(BatchRun batch)
{
    /// <summary>The script of an array whose task n computes the nth region.</summary>
    public string Regions(IEnumerable<Region> regions) => Script(
    [
        "case $SLURM_ARRAY_TASK_ID in",
        .. regions.Select((region, task) => $"    {task}) step={Quoted(region.Folder)} ;;"),
        "esac",
    ]);

    public string Index() => Script([$"step={SlurmJobs.IndexStep}"]);

    // Within single quotes the shell gives no character a meaning but the quote itself.
    private static string Quoted(string word) => $"'{word.Replace("'", @"'\''")}'";

    private static string[] ThisProgram() => Environment.ProcessPath is var path && Path.GetFileNameWithoutExtension(path) == "dotnet"
        ? [path!, Environment.GetCommandLineArgs()[0]]
        : [path!];

    private string Script(IEnumerable<string> chooseStep)
    {
        // A node may have another language and more cores than it was asked for.
        var flags = batch.Invocation.Flags
            .With(CommonSettings.Lang, CommonSettings.CodeOf(batch.Settings.Get(CommonSettings.Lang)))
            .With(CommonSettings.Threads, $"{SlurmJobs.ThreadsOf(batch.Settings)}");
        string[] words =
        [
            .. ThisProgram(), BatchSettings.Command, Path.GetFullPath(batch.Invocation.Operands[0]),
            .. flags.Given.SelectMany(given => given.Texts.SelectMany(text => new[] { $"--{given.Name}", text })),
        ];
        string[] lines =
        [
            "#!/bin/sh",
            $"cd {Quoted(Environment.CurrentDirectory)} || exit 1",
            .. chooseStep,
            $"exec {string.Join(' ', words.Select(Quoted))} {BatchSettings.Step.Flag} \"$step\"",
        ];
        return string.Join('\n', lines) + "\n";
    }
}
