using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>
/// A sweep whose trees are sought on the <see cref="Skeleton"/> of its network. Chains and dangling trees, with all their places, are
/// joined first and without pruning, so that they enter as exact tables of two nodes. Their rounding is counted like any join's.
/// </summary>
internal sealed class FoldedSweep : ISweep
{
    private readonly ISweep whole;
    private readonly Skeleton skeleton;

    public FoldedSweep(ISweep whole)
    {
        this.whole = whole;
        skeleton = new(whole.Component.Graph, whole.Component.Odds, whole.Component.Leaves);
        Component =
            new(skeleton.Graph, skeleton.Odds, whole.Component.Links[..skeleton.Graph.LinkCount], [new(skeleton.Top, false)], [], []);
    }

    public Component Component { get; }

    public Swept Run(BranchTree tree, Pruning pruning) =>
        whole.Run(skeleton.Unfold(tree), pruning with { FirstPrunedFork = skeleton.FirstOwnFork });
}
