using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Disasters;

/// <summary>The answer for a disaster, or for trips within a limit.</summary>
/// <param name="Solution">The pairs, the network and the links.</param>
/// <param name="Losses">Null unless it was asked for.</param>
/// <param name="Gains">What holding each stretch open would add to the network's reliability; null without importance.</param>
/// <param name="Samples">How many states the pairs or the losses rest on; 0 if neither is sampled.</param>
internal sealed record RiskSolution(Solution Solution, LossCurve? Losses, Estimate[]? Gains, long Samples);
