using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Passes;
using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>
/// The reliability of a few pairs that all end at the top leaf. Their other ends go up with the joins, so no join is kept,
/// and memory does not limit the depth.
/// </summary>
/// <param name="component">The network and its pairs.</param>
/// <param name="roundings">The roundings that the odds of its links have already met.</param>
internal sealed class FewPairsSweep(Component component, double roundings) : ISweep
{
    public Component Component => component;

    public static bool Suits(Component component) => component.Hubs.Length == 1 && component.Terminals.Length <= 5;

    public Swept Run(BranchTree tree, Pruning pruning)
    {
        var width = component.Terminals.Length - 1;
        var (up, counts) = (new Figures?[tree.Size], new double[tree.Size]);
        var loss = new Joining(Weights: null, SlotShare: 0).Run(component, tree, pruning, (fork, join) =>
        {
            var (left, right) = tree.Children(fork);
            var (first, second) = (Take(left, join.First), Take(right, join.Second));
            counts[fork] = counts[left] + counts[right] + Diagram.RoundingsUp(join, join.Size.MostSlots + 1);
            if (fork == tree.Root)
                Lanes.Cross(join, Prospects.Certain(join.Joined), first!, up[fork] = new(join.Second, 0, width), 0, isRightwards: true);
            else if ((first ?? second) is not null)
                up[fork] = Lanes.Up(join, first, second, null);
        });
        var (reached, count, order) = (up[tree.Root]!, roundings + counts[tree.Root], component.LeftToRight(tree));
        var estimates = Array.ConvertAll(component.Pairs, pair =>
            new Bracket(reached[0][Array.IndexOf(order, Component.SpokeOf(pair))], loss.Lost, count).Estimate);
        return new(loss.Lost, loss.Hazard, new Bracket(0, 0, count).RoundingWidth, 0, _ => estimates);

        Figures? Take(int branch, Table table)
        {
            if (branch < component.LeafOf(0) || branch >= tree.Top)
                return Interlocked.Exchange(ref up[branch], null);
            var figures = new Figures(table, 0, 1);
            figures[0][0] = 1;
            return figures;
        }
    }
}
