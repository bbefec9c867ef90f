using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>
/// The importance of every link: the expected demand between what its two ends reach without it, where they do not
/// reach each other. The table that a link receives does not depend on the link itself, so one that always or never
/// works is bounded as tightly as any other.
/// </summary>
/// <param name="component">The network and its pairs, of which at least one has demand.</param>
/// <param name="totalDemand">The demand of all pairs of the problem.</param>
/// <param name="roundings">The roundings that the odds of the links and the sums of demands have already met.</param>
internal sealed class ImportanceSweep(Component component, double totalDemand, double roundings) : ISweep
{
    private readonly DemandFactors factors = new(component, totalDemand);

    public Component Component => component;

    public bool GoesBothWays => true;

    public Bracket[] Run(BranchTree tree, Pruning pruning) => Array.ConvertAll(
        new TreeSweep(component, tree)
            .Run<DemandCargo>(factors.Of, [.. Enumerable.Range(0, component.Graph.LinkCount)], rightwardsOnly: false, pruning),
        table => Bracket.Of(table, DemandBetweenEnds(table), roundings + DemandFactors.Roundings));

    private static double DemandBetweenEnds(Table table) =>
        Enumerable.Range(0, table.Rows).Where(row => table.Load!.Blocks[row].Length == 2).Sum(row => table.Load![row][^1]);
}
