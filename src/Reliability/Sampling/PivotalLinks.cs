using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>A tree arc whose failure would part places, in some lanes of a slice, with the root of its tree.</summary>
internal readonly record struct Bridge(Arc Arc, int Lanes, int Root);

/// <summary>A failed link that would join two components with places, in some lanes of a slice.</summary>
internal readonly record struct Gap(Arc Arc, int Lanes);

/// <summary>
/// Finds the links that decide whether places are connected, in 16 samples of a two-way network at once, in time linear
/// in the links and branches. Every link gets a random 32-bit tag. The XOR of the tags at all nodes of a subtree is that
/// of the links that leave it, which is the tag of its own branch if that is a bridge, and otherwise only by a chance
/// of 2^−32 (Pritchard and Thurimella, 2011).
/// </summary>
internal sealed class PivotalLinks
{
    private readonly PairLayout layout;
    private readonly LinkStates states;
    private readonly Arc[] links;
    private readonly int[] tags;
    private readonly VectorArray<Node> nodes;

    // For each node, the lanes in which its subtree holds a place.
    private readonly int[] servesPlace;
    private readonly Gap[] gaps;
    private Branch[] trunk = [];
    private Bridge[] bridges = [];
    private int trunkCount, bridgeCount, gapCount;

    public PivotalLinks(PairLayout layout, LinkStates states)
    {
        (this.layout, this.states) = (layout, states);
        links = [.. layout.Graph.Arcs.Where(arc => arc.From < arc.To)];
        tags = new int[layout.Reliabilities.Length];
        nodes = new(layout.Graph.NodeCount);
        servesPlace = new int[layout.Graph.NodeCount];
        gaps = new Gap[links.Length];
    }

    /// <summary>The branches on the way from a place to its root, children first.</summary>
    public ReadOnlySpan<Branch> Trunk => trunk.AsSpan(0, trunkCount);

    public ReadOnlySpan<Bridge> Bridges => bridges.AsSpan(0, bridgeCount);

    public ReadOnlySpan<Gap> Gaps => gaps.AsSpan(0, gapCount);

    public int RootOf(int node, int lane) => ~Unsafe.Add(ref Unsafe.As<Vector512<int>, int>(ref nodes[node].InvertedRoot), lane);

    public void DrawTags(ref SplitMix random)
    {
        foreach (ref var tag in tags.AsSpan())
            tag = (int)random.NextBits();
    }

    public void Find(SpanningForests forests, int slice)
    {
        var trees = forests.TreesOf(slice);
        var branches = forests.BranchesOf(slice);
        if (trunk.Length < branches.Length)
            (trunk, bridges) = (new Branch[branches.Length * 5 / 4], new Bridge[branches.Length * 5 / 4]);
        (trunkCount, bridgeCount) = (0, 0);
        Array.Clear(servesPlace);
        foreach (var place in layout.Places)
            servesPlace[place] = -1;

        TagNodes(slice);
        for (var tree = trees.Length - 1; tree >= 0; tree--)
        {
            FindBridges(trees[tree], branches[trees[tree].FirstBranch..]);
            branches = branches[..trees[tree].FirstBranch];
        }

        FindGaps();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TagNodes(int slice)
    {
        var (nodes, working, tags) = (this.nodes, states.Working, this.tags);
        nodes.Clear();
        foreach (var link in links)
        {
            var tag = Vector512.Create(tags[link.Link]) & Lanes.Widen(working[link.Link].Slice(slice));
            nodes[link.From].Leaving ^= tag;
            nodes[link.To].Leaving ^= tag;
        }
    }

    // The lists are written at every step and advanced only on a find, since a branch here could not be predicted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindBridges(Tree tree, ReadOnlySpan<Branch> branches)
    {
        var (nodes, arcs, tags, servesPlace) = (this.nodes, layout.Graph.Arcs, this.tags, this.servesPlace);
        var (trunkCount, bridgeCount) = (this.trunkCount, this.bridgeCount);
        var root = Vector512.Create(~tree.Root);
        nodes[tree.Root].InvertedRoot |= root & Lanes.Widen(tree.Lanes);
        for (var index = branches.Length - 1; index >= 0; index--)
        {
            var branch = branches[index];
            var arc = arcs[branch.Arc];
            var mask = Lanes.Widen(branch.Lanes);
            ref var child = ref nodes[arc.To];
            var leaving = child.Leaving;
            nodes[arc.From].Leaving ^= leaving & mask;
            child.InvertedRoot |= root & mask;

            var serving = branch.Lanes & servesPlace[arc.To];
            servesPlace[arc.From] |= serving;
            trunk[trunkCount] = new(branch.Arc, serving);
            trunkCount += serving != 0 ? 1 : 0;
            var alone = serving & (int)Vector512.Equals(leaving, Vector512.Create(tags[arc.Link])).ExtractMostSignificantBits();
            bridges[bridgeCount] = new(arc, alone, tree.Root);
            bridgeCount += alone != 0 ? 1 : 0;
        }

        (this.trunkCount, this.bridgeCount) = (trunkCount, bridgeCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindGaps()
    {
        var (nodes, count) = (this.nodes, 0);
        foreach (var link in links)
        {
            var (from, to) = (nodes[link.From].InvertedRoot, nodes[link.To].InvertedRoot);
            var lanes = (int)Vector512.AndNot(from & to, Vector512.Equals(from, to)).ExtractMostSignificantBits();
            gaps[count] = new(link, lanes);
            count += lanes != 0 ? 1 : 0;
        }

        gapCount = count;
    }

    private struct Node
    {
        public Vector512<int> Leaving;

        // Inverted, so that the sign tells a node of a tree from one that no flood reached.
        public Vector512<int> InvertedRoot;
    }
}
