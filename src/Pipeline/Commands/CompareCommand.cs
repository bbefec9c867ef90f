using RoadRel.Analyses.Compare;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Execution;
using RoadRel.Pipeline.Publishing;

namespace RoadRel.Pipeline.Commands;

/// <summary><see cref="CompareAnalysis"/> with its two folders as operands.</summary>
internal sealed class CompareCommand : ICommand
{
    // Not the usual default, which is most often one of the two folders.
    private const string Folder = "changes";

    private readonly CompareAnalysis analysis = new(WhileWhole);

    public string Name => analysis.Name;

    public Phrase Description => analysis.Description;

    public IReadOnlyList<Example> Examples => analysis.Examples;

    public IReadOnlyList<Operand> Operands => [.. analysis.Settings.Select(folder => new Operand(folder.Placeholder, folder.Help))];

    public IReadOnlyList<Setting> Settings => [CommonSettings.Out with { DefaultText = Folder }, CommonSettings.Lang];

    public Outcome Run(Invocation invocation)
    {
        var settings = SettingValues.None.With(CommonSettings.Out, Folder).OverriddenBy(invocation.Settings);
        foreach (var (folder, path) in analysis.Settings.Zip(invocation.Operands))
        {
            settings = Directory.Exists(path) ? settings.With(folder, path) : throw new InputException(
                $"There is no folder {path}. {folder.Placeholder} is the --out of a run.",
                $"フォルダー {path} がありません。{folder.Placeholder} には run の --out を指定してください。");
        }

        return AnalysisRunner.Run(analysis, settings, invocation.Observer, invocation.Cancellation);
    }

    // The folder may be tonight's, and must not be read half old and half new.
    private static void WhileWhole(string folder, Action read)
    {
        var stamp = ResultFolder.StampOf(folder);
        read();
        if (ResultFolder.IsChanging(folder) || ResultFolder.StampOf(folder) != stamp)
        {
            throw new InputException(
                $"A run has not finished replacing the results in {folder}. Let it end, or run it again, and then compare.",
                $"{folder} の結果の置き換えが終わっていません。実行の終了を待つか再実行してから、比較してください。");
        }
    }
}
