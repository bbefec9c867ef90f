using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>Figures about one component that a sweep bounds all at once.</summary>
internal interface ISweep
{
    Component Component { get; }

    /// <summary>Goes only as far as is needed to know how close the bounds will be.</summary>
    Swept Run(BranchTree tree, Pruning pruning);
}

/// <summary>A sweep whose figures have yet to be read.</summary>
/// <param name="Lost">The most that pruning leaves open about any figure.</param>
/// <param name="Hazard">The same while that is small, but it does not level off at 1.</param>
/// <param name="RoundingWidth">What rounding adds to that, however deep the sweep.</param>
/// <param name="WorkAhead">About the units of work that reading will take.</param>
/// <param name="Read">Gives the bounds on every figure.</param>
internal sealed record Swept(double Lost, double Hazard, double RoundingWidth, double WorkAhead, Func<SolveOptions, Estimate[]> Read);
