using RoadRel.Pipeline.Analyses;
using RoadRel.Pipeline.Batch;
using RoadRel.Pipeline.Compare;
using RoadRel.Pipeline.Init;

namespace RoadRel.Pipeline.Commands;

/// <summary>Every command, in the order of the help.</summary>
internal static class CommandCatalog
{
    public static IReadOnlyList<ICommand> All { get; } =
    [
        new InitCommand(),
        .. AnalysisCatalog.All.Select(analysis => new AnalysisCommand(analysis)),
        new BatchCommand(),
        new CompareCommand(),
    ];
}
