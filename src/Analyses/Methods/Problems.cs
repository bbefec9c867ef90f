using RoadRel.Reliability.Solving;
using RoadRel.Studies;

namespace RoadRel.Analyses.Methods;

/// <summary>Where a study meets the mathematics.</summary>
internal static class Problems
{
    public static Problem ToProblem(this Study study) => new(study.Network.Graph, study.LinkReliabilities(), study.NodePairs());
}
