using RoadRel.Pipeline.Analyses;
using RoadRel.Pipeline.Commands;
using RoadRel.Pipeline.Settings;

namespace RoadRel.Pipeline.Compare;

/// <summary><see cref="CompareAnalysis"/> with its two folders as operands.</summary>
internal sealed class CompareCommand : ICommand
{
    // Not the usual default, which is most often one of the two folders.
    private const string Folder = "changes";

    private readonly CompareAnalysis analysis = new();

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
}
