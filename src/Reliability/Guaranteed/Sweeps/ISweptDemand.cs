using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>The demand of one component, in a form that can pass through a diagram.</summary>
internal interface ISweptDemand
{
    Component Component { get; }

    /// <summary>The component's share of all demand.</summary>
    double Share { get; }

    /// <summary>What the passes count beyond that. It is connected in every state, and so changes no importance.</summary>
    double Surplus { get; }

    /// <summary>For each terminal, the share of all its pairs, any surplus included.</summary>
    double[] Weights { get; }

    /// <summary>False if every pair ends at the top leaf, so that no other fork holds both its ends.</summary>
    bool HasCouples { get; }

    /// <summary>Plans the passes, and counts their memory.</summary>
    DemandPasses Through(Diagram diagram, WorkMeter meter);
}

/// <summary>Passes that have yet to run.</summary>
/// <param name="Roundings">The most that any term will meet.</param>
/// <param name="Work">About the units of work that they will take.</param>
/// <param name="Connected">The expected demand that the kept states connect given each row of each link, at 2 × link + row.</param>
internal sealed record DemandPasses(double Roundings, double Work, Func<SolveOptions, double[]> Connected);
