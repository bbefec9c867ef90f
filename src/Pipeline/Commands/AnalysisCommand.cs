using RoadRel.Analyses;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Execution;
using RoadRel.Pipeline.Projects;

namespace RoadRel.Pipeline.Commands;

/// <summary>An analysis as a command, with an optional project file.</summary>
internal sealed class AnalysisCommand(IAnalysis analysis) : ICommand
{
    public string Name => analysis.Name;

    public Phrase Description => analysis.Description;

    public IReadOnlyList<Example> Examples => analysis.Examples;

    public IReadOnlyList<Operand> Operands =>
    [
        new(
            "PROJECT.toml",
            new("A file of options, such as survival_per_km = 0.99. Flags win over it.",
                "オプションを survival_per_km = 0.99 のように書いたファイル。コマンドラインの指定が優先されます。"),
            IsOptional: true),
    ];

    public IReadOnlyList<Setting> Settings => analysis.AllSettings();

    public SettingValues ReadFile(IReadOnlyList<string> operands) => operands is [var path] ? ProjectFile.Read(path) : SettingValues.None;

    public Outcome Run(Invocation invocation) =>
        AnalysisRunner.Run(analysis, invocation.Settings, invocation.Observer, invocation.Cancellation);
}
