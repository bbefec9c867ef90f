using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Decomposition;

/// <summary>
/// Improves a tree by rotations. Each changes one border, so it is judged on two forks alone; a rotation that makes
/// them dearer is taken too, ever more rarely. O(w) a rotation for borders of w nodes.
/// </summary>
internal sealed class Annealing(BranchTree tree, int nodeCount, TreeCost cost, SplitMix random)
{
    private const double Hot = 0.5;

    private readonly int[] marks = new int[nodeCount];
    private readonly int[] border = new int[2 * BranchTree.WidestFork];
    private int mark;

    public void Run(int passes)
    {
        var forks = tree.Downwards().FindAll(branch => !tree.IsLeaf(branch));
        for (var pass = passes - 1; pass >= 0; pass--)
        {
            foreach (var fork in forks)
                TryRotation(fork, Hot * pass / passes);
        }
    }

    private void TryRotation(int outer, double temperature)
    {
        var choice = random.NextBits();
        var (inner, lowered) = Swapped(tree.Children(outer), (choice & 1) == 1);
        if (tree.IsLeaf(inner))
            (inner, lowered) = (lowered, inner);
        if (tree.IsLeaf(inner))
            return;
        var (kept, raised) = Swapped(tree.Children(inner), (choice & 2) == 2);
        var after = FindBorder(kept, lowered, raised, outer);
        var (k, r, l, o, before) = (Width(kept), Width(raised), Width(lowered), Width(outer), Width(inner));

        // Each node of a fork is on at least two of its three borders.
        if (Math.Max(k + l, r + o) + after > 2 * BranchTree.WidestFork)
            return;
        var ratio = (cost.OfFork(k, l, after) + cost.OfFork(after, r, o)) / (cost.OfFork(k, r, before) + cost.OfFork(before, l, o));
        var luck = random.NextDouble();
        if (ratio <= 1 + (temperature * luck * luck * luck))
            tree.Rotate(outer, inner, (kept, raised, lowered), border.AsSpan(0, after));
    }

    // The nodes on one of the first two borders and on one of the last two.
    private int FindBorder(int first, int second, int third, int fourth)
    {
        mark++;
        foreach (var node in tree.Border(third))
            marks[node] = mark;
        foreach (var node in tree.Border(fourth))
            marks[node] = mark;
        return Collect(second, Collect(first, 0));
    }

    private int Collect(int branch, int count)
    {
        foreach (var node in tree.Border(branch))
        {
            border[count] = node;
            count += marks[node] == mark ? 1 : 0;
            marks[node] = 0;
        }

        return count;
    }

    private int Width(int branch) => tree.Border(branch).Length;

    private static (int, int) Swapped((int First, int Second) pair, bool swap) => swap ? (pair.Second, pair.First) : pair;
}
