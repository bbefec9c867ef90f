using RoadRel.Analyses.Running;

namespace RoadRel.Pipeline.Execution;

/// <summary>How a command ended, short of an exception.</summary>
/// <param name="Screen">The short summary for the user.</param>
/// <param name="SomeFailed">Whether regions of a batch failed.</param>
internal sealed record Outcome(IReadOnlyList<ScreenBlock> Screen, bool SomeFailed = false);
