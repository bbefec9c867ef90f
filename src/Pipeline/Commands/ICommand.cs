using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Execution;

namespace RoadRel.Pipeline.Commands;

/// <summary>A word that follows a command without a flag.</summary>
internal sealed record Operand(string Placeholder, Phrase Help, bool IsOptional = false);

/// <summary>One use of a command.</summary>
/// <param name="Operands">The words without a flag.</param>
/// <param name="Flags">The values given as flags alone.</param>
/// <param name="Settings">The flags, over the command's file, over the system's language.</param>
/// <param name="Observer">Takes progress and warnings.</param>
/// <param name="Cancellation">Set by Ctrl-C.</param>
internal sealed record Invocation(
    IReadOnlyList<string> Operands, SettingValues Flags, SettingValues Settings, IRunObserver Observer, CancellationToken Cancellation);

/// <summary>What can follow <c>roadrel</c> on the command line.</summary>
internal interface ICommand
{
    string Name { get; }

    Phrase Description { get; }

    IReadOnlyList<Example> Examples { get; }

    IReadOnlyList<Operand> Operands { get; }

    IReadOnlyList<Setting> Settings { get; }

    /// <summary>The values in the file that the operands name, if they name one.</summary>
    SettingValues ReadFile(IReadOnlyList<string> operands) => SettingValues.None;

    Outcome Run(Invocation invocation);
}
