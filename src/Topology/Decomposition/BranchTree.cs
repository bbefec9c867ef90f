using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Decomposition;

/// <summary>
/// A branch decomposition: a binary tree whose leaves are the links of a connected graph. A branch's border is the set
/// of nodes that its links share with all the others. Branches below <see cref="LeafCount"/> are the leaves. The last
/// leaf, the <see cref="Top"/>, hangs above the root, so that every other branch has a parent.
/// </summary>
internal sealed class BranchTree
{
    /// <summary>No fork touches more nodes than this, so that a set of them fits in one machine word.</summary>
    public const int WidestFork = 64;

    private readonly (int Left, int Right)[] children;
    private readonly int[][] borders;

    private BranchTree(int leafCount, int root, (int, int)[] children, int[][] borders) =>
        (LeafCount, Root, this.children, this.borders) = (leafCount, root, children, borders);

    public int LeafCount { get; }

    public int Root { get; }

    public int Top => LeafCount - 1;

    /// <summary>Every branch has a number below this.</summary>
    public int Size => borders.Length;

    public int Width => borders.Max(border => border.Length);

    /// <summary>
    /// Builds the tree from the mergers that join all leaves into one, merger i being branch <c>leaves.Length + i</c>, and
    /// hangs it from the last leaf. Null if a fork is too wide. A loop stands for something that sits on one node.
    /// </summary>
    public static BranchTree? Of(Link[] leaves, int nodeCount, IReadOnlyList<(int, int)> mergers)
    {
        var (root, children) = HangFromLastLeaf(leaves.Length, mergers);
        var tree = new BranchTree(leaves.Length, root, children, [.. children.Select(_ => Array.Empty<int>())]);
        return tree.FindBorders(leaves, nodeCount) ? tree : null;
    }

    public bool IsLeaf(int branch) => branch < LeafCount;

    public (int Left, int Right) Children(int fork) => children[fork];

    public ReadOnlySpan<int> Border(int branch) => borders[branch];

    public BranchTree Copy() => new(LeafCount, Root, [.. children], [.. borders]);

    /// <summary>The branches from the root down, each before its children, and a left child's before the right's.</summary>
    public List<int> Downwards()
    {
        var (order, pending) = (new List<int>(Size), new Stack<int>([Root]));
        while (pending.TryPop(out var branch))
        {
            order.Add(branch);
            if (IsLeaf(branch))
                continue;
            pending.Push(children[branch].Right);
            pending.Push(children[branch].Left);
        }

        return order;
    }

    /// <summary>Turns ((kept, raised), lowered) into ((kept, lowered), raised). Only the inner fork's border changes.</summary>
    public void Rotate(int outer, int inner, (int Kept, int Raised, int Lowered) branches, ReadOnlySpan<int> innerBorder)
    {
        children[inner] = (branches.Kept, branches.Lowered);
        children[outer] = (inner, branches.Raised);
        borders[inner] = [.. innerBorder];
    }

    private static (int Root, (int, int)[] Children) HangFromLastLeaf(int leafCount, IReadOnlyList<(int, int)> mergers)
    {
        var children = new (int Left, int Right)[leafCount + mergers.Count];
        var parent = new int[children.Length];
        for (var fork = leafCount; fork < children.Length; fork++)
        {
            children[fork] = mergers[fork - leafCount];
            parent[children[fork].Left] = parent[children[fork].Right] = fork;
        }

        // Each fork on the way up swaps the child that we came from for its parent; the old root drops out.
        var oldRoot = children.Length - 1;
        var root = Above(leafCount - 1);
        for (var (below, fork) = (leafCount - 1, parent[leafCount - 1]); fork != oldRoot; (below, fork) = (fork, parent[fork]))
            children[fork] = (Sibling(below), Above(fork));
        return (root, children);

        int Sibling(int branch) => children[parent[branch]].Left + children[parent[branch]].Right - branch;
        int Above(int branch) => parent[branch] == oldRoot ? Sibling(branch) : parent[branch];
    }

    private bool FindBorders(Link[] leaves, int nodeCount)
    {
        var order = Downwards();
        order.Reverse();
        var (first, last) = (new int[nodeCount], new int[nodeCount]);
        var spans = new (int First, int Last)[Size];
        var position = 0;
        foreach (var leaf in order.Where(IsLeaf).Append(Top))
        {
            spans[leaf] = (++position, position);
            foreach (var node in (ReadOnlySpan<int>)[leaves[leaf].From, leaves[leaf].To])
                (first[node], last[node]) = (first[node] == 0 ? position : first[node], position);
        }

        // A branch's leaves are consecutive, so a node is on its border if one of the node's leaves is outside that span.
        var touched = new List<int>();
        foreach (var branch in order.Append(Top))
        {
            var (left, right) = children[branch];
            touched.Clear();
            touched.AddRange(IsLeaf(branch) ? [leaves[branch].From] : borders[left]);
            foreach (var node in IsLeaf(branch) ? [leaves[branch].To] : borders[right])
            {
                if (!touched.Contains(node))
                    touched.Add(node);
            }

            if (touched.Count > WidestFork)
                return false;
            var span = spans[branch] = IsLeaf(branch) ? spans[branch] : (spans[right].First, spans[left].Last);
            borders[branch] = [.. touched.FindAll(node => first[node] < span.First || last[node] > span.Last)];
        }

        return true;
    }
}
