using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Decomposition;

/// <summary>
/// A branch decomposition: a binary tree whose leaves are the links of a connected graph. A branch's border is the set
/// of nodes that its links share with all the others. Branches below <see cref="LeafCount"/> are the leaves. The last
/// leaf, the <see cref="Top"/>, is the root's right child. Of other children, the left has at least as many leaves.
/// </summary>
internal sealed class BranchTree
{
    /// <summary>No fork touches more nodes than this, so that a set of them and one flag fit in a machine word.</summary>
    public const int WidestFork = 63;

    private readonly (int Left, int Right)[] children;
    private readonly int[][] borders;
    private readonly int[] forks;

    private BranchTree(int nodeCount, (int, int)[] children)
    {
        (NodeCount, LeafCount, this.children, borders) = (nodeCount, (children.Length + 1) / 2, children, new int[children.Length][]);
        var sizes = new int[Size];
        Array.Fill(sizes, 1);
        foreach (var fork in ForksUpwards())
        {
            var (left, right) = children[fork];
            sizes[fork] = sizes[left] + sizes[right];
            children[fork] = sizes[left] >= sizes[right] ? (left, right) : (right, left);
        }

        forks = ForksUpwards();
    }

    public int NodeCount { get; }

    public int LeafCount { get; }

    public int Root => Size - 1;

    public int Top => LeafCount - 1;

    /// <summary>Every branch has a number below this.</summary>
    public int Size => children.Length;

    public int Width => borders.Max(border => border.Length);

    /// <summary>Each fork after its children, and a left child's forks before the right's.</summary>
    public ReadOnlySpan<int> Forks => forks;

    /// <summary>
    /// Builds the tree from the mergers that join all leaves into one, merger i being branch <c>leaves.Length + i</c>, and
    /// hangs it from the last leaf. Null if a fork is too wide. A loop stands for something that sits on one node.
    /// </summary>
    public static BranchTree? Of(Link[] leaves, int nodeCount, IReadOnlyList<(int, int)> mergers) =>
        OfChildren(leaves, nodeCount, HangFromLastLeaf(leaves.Length, mergers));

    /// <summary>The same from each branch's children. The last branch is the root, and has the last leaf on its right.</summary>
    public static BranchTree? OfChildren(Link[] leaves, int nodeCount, (int Left, int Right)[] children)
    {
        var tree = new BranchTree(nodeCount, children);
        return tree.FindBorders(leaves) ? tree : null;
    }

    public bool IsLeaf(int branch) => branch < LeafCount;

    public (int Left, int Right) Children(int fork) => children[fork];

    public ReadOnlySpan<int> Border(int branch) => borders[branch];

    /// <summary>The leaves from left to right.</summary>
    public List<int> Leaves()
    {
        var leaves = RightToLeft().FindAll(IsLeaf);
        leaves.Reverse();
        return leaves;
    }

    private int[] ForksUpwards()
    {
        var found = RightToLeft().FindAll(branch => !IsLeaf(branch));
        found.Reverse();
        return [.. found];
    }

    private List<int> RightToLeft()
    {
        var (order, pending) = (new List<int>(Size), new Stack<int>());
        pending.Push(Root);
        while (pending.TryPop(out var branch))
        {
            order.Add(branch);
            if (IsLeaf(branch))
                continue;
            pending.Push(children[branch].Left);
            pending.Push(children[branch].Right);
        }

        return order;
    }

    private static (int, int)[] HangFromLastLeaf(int leafCount, IReadOnlyList<(int, int)> mergers)
    {
        var children = new (int Left, int Right)[leafCount + mergers.Count];
        var parent = new int[children.Length];
        for (var fork = leafCount; fork < children.Length; fork++)
        {
            children[fork] = mergers[fork - leafCount];
            parent[children[fork].Left] = parent[children[fork].Right] = fork;
        }

        // Each fork on the way up swaps the child that we came from for its parent; the old root is then free to be the new.
        var oldRoot = children.Length - 1;
        var root = Above(leafCount - 1);
        for (var (below, fork) = (leafCount - 1, parent[leafCount - 1]); fork != oldRoot; (below, fork) = (fork, parent[fork]))
            children[fork] = (Sibling(below), Above(fork));
        children[oldRoot] = (root, leafCount - 1);
        return children;

        int Sibling(int branch) => children[parent[branch]].Left + children[parent[branch]].Right - branch;
        int Above(int branch) => parent[branch] == oldRoot ? Sibling(branch) : parent[branch];
    }

    // A node is on a branch's border while some of its leaves are inside and some are not.
    private bool FindBorders(Link[] leaves)
    {
        var (first, last, marks) = (new int[NodeCount], new int[NodeCount], new int[NodeCount]);
        var (spans, position) = (new (int First, int Last)[Size], 0);
        foreach (var leaf in Leaves())
        {
            spans[leaf] = (++position, position);
            foreach (var node in borders[leaf] = leaves[leaf].IsLoop ? [leaves[leaf].From] : [leaves[leaf].From, leaves[leaf].To])
                (first[node], last[node]) = (first[node] == 0 ? position : first[node], position);
        }

        var border = new List<int>();
        foreach (var fork in forks)
        {
            var ((left, right), touched) = (children[fork], 0);
            var span = spans[fork] = (spans[left].First, spans[right].Last);
            border.Clear();
            foreach (var node in (int[])[.. borders[left], .. borders[right]])
            {
                if (marks[node] == fork)
                    continue;
                (marks[node], touched) = (fork, touched + 1);
                if (first[node] < span.First || last[node] > span.Last)
                    border.Add(node);
            }

            if (touched > WidestFork)
                return false;
            borders[fork] = [.. border];
        }

        return true;
    }
}
