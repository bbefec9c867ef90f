using System.Numerics;
using System.Runtime.CompilerServices;
using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Decomposition;

/// <summary>
/// Improves a tree by rotations. Each changes one border, so it is judged on two forks alone; a rotation that makes
/// them dearer is taken too, ever more rarely. Dear forks are tried most often. O(w) a rotation for borders of w nodes.
/// </summary>
internal sealed class Annealing
{
    private const double Hot = 0.22;
    private const int Repeats = 8;

    // A joined row costs as much as so many pairs of rows.
    private const double PerRow = 3;

    // A fork that costs less than this share of the mean is tried less often, in proportion.
    private const double Focus = 0.2;

    private readonly TreeCost cost;
    private readonly int leafCount;
    private readonly int[] forks;
    private readonly (int Left, int Right)[] children;
    private readonly Side[] sides;
    private readonly int[] wholeFirmness;
    private readonly int[] firstFirmness;
    private readonly (int Node, int Firmness)[] merged = new (int, int)[(2 * BranchTree.WidestFork) + 1];

    public Annealing(BranchTree tree, int[] firmness, TreeCost cost)
    {
        (this.cost, leafCount, children, sides) = (cost, tree.LeafCount, new (int, int)[tree.Size], new Side[tree.Size]);
        (wholeFirmness, firstFirmness) = (new int[tree.NodeCount], new int[tree.NodeCount]);
        for (var leaf = 0; leaf < leafCount; leaf++)
        {
            var border = tree.Border(leaf);
            for (var end = 0; end < border.Length; end++)
                wholeFirmness[(merged[end] = (border[end], firmness[leaf])).Node] += firmness[leaf];
            Keep(leaf, border.Length, border.Length < 2 ? 1 : cost.Factor(firmness[leaf]));
        }

        foreach (var fork in tree.Forks)
        {
            var (left, right) = children[fork] = tree.Children(fork);
            Keep(fork, Merge(left, right, out var rows), rows);
        }

        // The root keeps the top leaf.
        forks = tree.Forks[..^1].ToArray();
        Array.Reverse(forks);
    }

    public double Cost
    {
        get
        {
            var total = 0.0;
            foreach (var fork in forks)
                total += CostOf(fork);
            return total;
        }
    }

    /// <summary>Tries about so many rotations, and returns the children of each fork.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Left, int Right)[] Run(long rotations, SplitMix random)
    {
        var chosen = new int[forks.Length];
        for (var done = 0L; done < rotations && forks.Length > 0;)
        {
            var (count, bar, temperature) = (0, Focus * Cost / forks.Length, Hot * Math.Max(0, 0.95 - ((double)done / rotations)));
            foreach (var fork in forks)
            {
                chosen[count] = fork;
                count += random.NextDouble() * bar < CostOf(fork) ? 1 : 0;
            }

            for (var repeat = 0; repeat < Repeats; repeat++)
            {
                foreach (var fork in chosen.AsSpan(0, count))
                    TryRotation(fork, temperature, random.NextBits());
            }

            done += (Repeats * count) + (forks.Length / 8) + 1;
        }

        return children;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOf(int fork) => (sides[children[fork].Left].Rows * sides[children[fork].Right].Rows) + (PerRow * sides[fork].Rows);

    /// <summary>Turns ((kept, raised), lowered) into ((kept, lowered), raised).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryRotation(int outer, double temperature, ulong choice)
    {
        var (inner, lowered) = children[outer];
        if (inner < leafCount || (lowered >= leafCount && (choice & 1) == 1))
            (inner, lowered) = (lowered, inner);
        if (inner < leafCount)
            return;
        var (kept, raised) = (choice & 2) == 2 ? children[inner] : (children[inner].Right, children[inner].Left);
        var luck = BitOperations.LeadingZeroCount(choice) + ((choice & 0xFF00) / 65536.0);
        var allowed = ((CostOf(inner) + CostOf(outer)) * (1 + (temperature * luck))) - (sides[kept].Rows * sides[lowered].Rows)
            - (PerRow * sides[outer].Rows);
        if (allowed < 0)
            return;
        var width = Merge(kept, lowered, out var rows);

        // Each node of a fork is on at least two of its three borders.
        var others = Math.Max(sides[kept].Width + sides[lowered].Width, sides[raised].Width + sides[outer].Width);
        if (rows * (sides[raised].Rows + PerRow) > allowed || others + width > 2 * BranchTree.WidestFork)
            return;
        (children[inner], children[outer]) = ((kept, lowered), (inner, raised));
        Keep(inner, width, rows);
    }

    // A node leaves the border when all its firmness is inside.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Merge(int first, int second, out double rows)
    {
        var (width, product) = (0, 1.0);
        var own = sides[first].Border.AsSpan(0, sides[first].Width);
        foreach (var (node, firmness) in own)
            firstFirmness[node] = firmness;
        foreach (var (node, firmness) in sides[second].Border.AsSpan(0, sides[second].Width))
        {
            var inside = firstFirmness[node] + firmness;
            (firstFirmness[node], merged[width]) = (0, (node, inside));
            width += inside < wholeFirmness[node] ? 1 : 0;
        }

        foreach (var entry in own)
        {
            merged[width] = entry;
            width += firstFirmness[entry.Node] > 0 ? 1 : 0;
            firstFirmness[entry.Node] = 0;
        }

        foreach (var (_, firmness) in merged.AsSpan(0, width))
            product *= cost.Factor(firmness);
        rows = product;
        return width;
    }

    private void Keep(int branch, int width, double rows)
    {
        ref var side = ref sides[branch];
        if (side.Border is null || side.Border.Length < width)
            side.Border = new (int, int)[width + 2];
        merged.AsSpan(0, width).CopyTo(side.Border);
        (side.Width, side.Rows) = (width, rows);
    }

    private record struct Side((int Node, int Firmness)[] Border, int Width, double Rows);
}
