using RoadRel.Analyses;
using RoadRel.Pipeline.Commands;

namespace RoadRel.Pipeline;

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
