using RoadRel.Pipeline.Analyses;

namespace RoadRel.Pipeline.Commands;

/// <summary>Every command, in the order of the help.</summary>
internal static class CommandCatalog
{
    public static IReadOnlyList<ICommand> All { get; } = [.. AnalysisCatalog.All.Select(analysis => new AnalysisCommand(analysis))];
}
