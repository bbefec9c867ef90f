using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>
/// Sends tables up a tree and down again, so that each chosen leaf receives the table of all the rest of the network.
/// However many leaves are chosen, a fork takes at most three joins.
/// </summary>
internal sealed class TreeSweep
{
    // Below this, starting a thread costs more than it saves.
    private const int FewestLeavesForThreads = 100;

    private readonly Component component;
    private readonly BranchTree tree;
    private readonly List<int> forks;
    private readonly ulong[] borders;

    public TreeSweep(Component component, BranchTree tree)
    {
        (this.component, this.tree) = (component, tree);
        var branches = tree.Downwards();
        forks = branches.FindAll(branch => !tree.IsLeaf(branch));
        TerminalOrder =
            [.. branches.Where(tree.IsLeaf).Append(tree.Top).Select(leaf => leaf - component.Graph.LinkCount).Where(leaf => leaf >= 0)];
        borders = BordersAsBits();
    }

    /// <summary>The terminals from left to right, which is the order of their lanes.</summary>
    public int[] TerminalOrder { get; }

    /// <summary>Runs the joins that the chosen leaves need.</summary>
    /// <param name="lanesOf">What each terminal's leaf carries.</param>
    /// <param name="chosen">The leaves that want their table.</param>
    /// <param name="rightwardsOnly">Whether a leaf needs the load of the terminals to its left only.</param>
    /// <param name="pruning">The threshold, budget and threads.</param>
    public Table[] Run<TCargo>(Func<int, double[]> lanesOf, int[] chosen, bool rightwardsOnly, Pruning pruning)
        where TCargo : ICargo
    {
        var plan = new JoinPlan();
        var (up, down, wanted) = (new JoinPlan.Step[tree.Size], new JoinPlan.Step[tree.Size], new int[tree.Size]);
        for (var leaf = 0; leaf < tree.LeafCount; leaf++)
        {
            up[leaf] = JoinPlan.Given(leaf < component.Graph.LinkCount
                ? Table.OfLink(borders[leaf], component.Odds[leaf].Works, component.Odds[leaf].Fails)
                : Table.OfPlace(borders[leaf], lanesOf(leaf - component.Graph.LinkCount)));
        }

        foreach (var leaf in chosen)
            wanted[leaf] = 1;
        foreach (var fork in Enumerable.Reverse(forks))
        {
            var (left, right) = tree.Children(fork);
            up[fork] = plan.Join(up[left], up[right], borders[fork]);
            wanted[fork] = wanted[left] + wanted[right];
        }

        (down[tree.Root], down[tree.Top]) = (up[tree.Top], up[tree.Root]);
        foreach (var fork in forks)
        {
            // The smaller side runs first, so that few tables wait on the way down.
            var (left, right) = tree.Children(fork);
            foreach (var (branch, sibling) in wanted[left] > wanted[right]
                ? [(left, right), (right, left)]
                : new[] { (right, left), (left, right) })
            {
                if (wanted[branch] == 0)
                    continue;
                down[branch] = plan.Join(down[fork], up[sibling], borders[branch], rightwardsOnly && branch == left);
                up[sibling].IsKeptLong = true;
            }
        }

        plan.Run<TCargo>(pruning.Threshold, pruning.Meter, tree.LeafCount < FewestLeavesForThreads ? 1 : pruning.Threads);
        return Array.ConvertAll(chosen, leaf => down[leaf].Table!);
    }

    // A node keeps one bit in all its tables: it gets a free one at the highest fork that touches it.
    private ulong[] BordersAsBits()
    {
        var (bitOf, bits) = (new ulong[component.Graph.NodeCount], new ulong[tree.Size]);
        bits[tree.Root] = bits[tree.Top] = bitOf[component.Terminals[^1]] = 1;
        foreach (var fork in forks)
        {
            var used = bits[fork];
            foreach (var child in (ReadOnlySpan<int>)[tree.Children(fork).Left, tree.Children(fork).Right])
            {
                foreach (var node in tree.Border(child))
                {
                    if (bitOf[node] == 0)
                        used |= bitOf[node] = BlockLists.Leader(~used);
                    bits[child] |= bitOf[node];
                }
            }
        }

        return bits;
    }
}

/// <summary>How one sweep runs. Pairs of rows less likely than the threshold are pruned; 0 prunes nothing.</summary>
internal sealed record Pruning(double Threshold, WorkMeter Meter, int Threads);
