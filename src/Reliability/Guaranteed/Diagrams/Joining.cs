using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Diagrams;

/// <summary>How one sweep runs. Pairs of rows less likely than the threshold are pruned; 0 prunes nothing.</summary>
internal sealed record Pruning(double Threshold, WorkMeter Meter, int Threads)
{
    /// <summary>Forks with a lower number prune nothing.</summary>
    public int FirstPrunedFork { get; init; }
}

/// <summary>Joins the tables of a component's leaves, up a tree to its root.</summary>
/// <param name="Weights">
/// For importance, each terminal's share of the demand. Each link's rarer state is then followed, even if it cannot happen.
/// </param>
/// <param name="SlotShare">Slots less likely than this times the threshold are dropped.</param>
internal readonly record struct Joining(double[]? Weights, double SlotShare)
{
    /// <summary>Hands each fork's join to <paramref name="use"/>, on any thread, after those of its children.</summary>
    public Loss Run(Component component, BranchTree tree, Pruning pruning, Action<int, Join> use)
    {
        var (weights, slotShare) = this;
        var (bitOf, borders) = BordersAsBits(tree);
        var (tables, shapes) = (new OpenTable?[tree.Size], Shapes.For(component.Graph.IsDirected));
        TreeWalk.Up(tree, pruning.Threads, () =>
        {
            var joiner = new TableJoiner(shapes.IsDirected, pruning.Meter);
            return fork =>
            {
                var (left, right) = tree.Children(fork);
                var threshold = fork < pruning.FirstPrunedFork ? 0 : pruning.Threshold;
                (tables[fork], var join) = joiner.Join(Pairing.Of(Take(left), Take(right), threshold), borders[fork], slotShare);
                use(fork, join);
            };
        });
        return tables[tree.Root]!.Loss;

        OpenTable Take(int branch)
        {
            if (!tree.IsLeaf(branch))
                return Interlocked.Exchange(ref tables[branch], null)!;
            var (link, ends) = (component.Leaves[branch], borders[branch]);
            if (branch - component.Graph.LinkCount is >= 0 and var terminal)
                return OpenTable.OfTerminal(ends, shapes, component.Terminals[terminal].IsDestination, weights?[terminal] ?? 1);
            var works = (component.Odds[branch].Works, shapes.Linked(bitOf[link.From], bitOf[link.To], link.OneWay));
            var fails = (component.Odds[branch].Fails, shapes.Apart(ends));
            return WorkingRow(component, branch) == 0
                ? OpenTable.OfLink(ends, works, fails, weights is not null)
                : OpenTable.OfLink(ends, fails, works, weights is not null);
        }
    }

    /// <summary>The row of a link's table in which it works.</summary>
    public static int WorkingRow(Component component, int link) => component.Odds[link].Works >= component.Odds[link].Fails ? 0 : 1;

    // A node keeps one bit in all its tables: it gets a free one at the highest fork that touches it.
    private static (ulong[] BitOf, ulong[] Borders) BordersAsBits(BranchTree tree)
    {
        var (bitOf, borders) = (new ulong[tree.NodeCount], new ulong[tree.Size]);
        for (var index = tree.Forks.Length - 1; index >= 0; index--)
        {
            var fork = tree.Forks[index];
            var used = borders[fork];
            foreach (var child in (ReadOnlySpan<int>)[tree.Children(fork).Left, tree.Children(fork).Right])
            {
                foreach (var node in tree.Border(child))
                {
                    if (bitOf[node] == 0)
                        used |= bitOf[node] = ~used & (used + 1);
                    borders[child] |= bitOf[node];
                }
            }
        }

        return (bitOf, borders);
    }
}
