using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Topology.Decomposition;

/// <summary>
/// What is left of a connected graph when dangling trees, chains and parallel links are folded into single links, together with all
/// that sits on their nodes. A folded part touches the rest at two nodes at most, so the order of its mergers needs no search:
/// a tree is found for the skeleton alone, and then unfolded. O(n + m).
/// </summary>
internal sealed class Skeleton
{
    private const int Nothing = -1;

    private readonly Link[] leaves;
    private readonly int nodeCount;
    private readonly List<(int Left, int Right)> mergers = [];

    // By node: the parts that end there, by their other end; and the branch of all that is folded into the node itself.
    private readonly Dictionary<int, Part>[] parts;
    private readonly int[] hanging;

    // By link of the skeleton.
    private readonly int[] branches;

    /// <param name="graph">Connected, with at least one link and no loops.</param>
    /// <param name="odds">Those of each link.</param>
    /// <param name="leaves">The links, then loops for the things on the nodes. The node of the last stays.</param>
    public Skeleton(Graph graph, Odds[] odds, Link[] leaves)
    {
        this.leaves = leaves;
        nodeCount = graph.NodeCount;
        parts = [.. Enumerable.Range(0, nodeCount).Select(_ => new Dictionary<int, Part>())];
        hanging = [.. parts.Select(_ => Nothing)];
        for (var link = 0; link < graph.LinkCount; link++)
            Add(leaves[link].From, leaves[link].To, new(link, odds[link], leaves[link].OneWay));
        for (var leaf = graph.LinkCount; leaf < leaves.Length - 1; leaf++)
            hanging[leaves[leaf].From] = Merge(hanging[leaves[leaf].From], leaf);
        FoldAllBut(leaves[^1].From);

        var left = Enumerable.Range(0, nodeCount)
            .SelectMany(node => parts[node].Where(part => part.Key > node).Select(part => (From: node, To: part.Key, Part: part.Value)))
            .ToList();
        var core = new Subgraph(
            new(nodeCount, left.Select(link => new Link(link.From, link.To, link.Part.IsOneWay))), Enumerable.Range(0, left.Count), []);
        Graph = core.Graph;
        Top = core.NodeOf(leaves[^1].From);
        Odds = [.. left.Select(link => link.Part.Odds)];
        branches = [.. left.Select(link => Merge(Merge(link.Part.Branch, TakeHanging(link.From)), TakeHanging(link.To)))];
    }

    /// <summary>A link is one-way if any of its links is, in whichever direction. That, like the odds, only guides the search.</summary>
    public Graph Graph { get; }

    public Odds[] Odds { get; }

    /// <summary>The node of the last leaf.</summary>
    public int Top { get; }

    /// <summary>In an unfolded tree, the forks below this number lie within the folded parts.</summary>
    public int FirstOwnFork => leaves.Length + mergers.Count;

    /// <summary>The tree over all leaves, from one over the skeleton's links and a loop at <see cref="Top"/>.</summary>
    public BranchTree Unfold(BranchTree tree)
    {
        var children = new (int Left, int Right)[(2 * leaves.Length) - 1];
        mergers.CopyTo(children, leaves.Length);
        foreach (var fork in tree.Forks)
            children[Unfolded(fork)] = (Unfolded(tree.Children(fork).Left), Unfolded(tree.Children(fork).Right));

        // No fork touches more nodes than it did in the skeleton.
        return BranchTree.OfChildren(leaves, nodeCount, children)!;

        int Unfolded(int branch) =>
            branch == tree.Top ? leaves.Length - 1 : tree.IsLeaf(branch) ? branches[branch] : FirstOwnFork + branch - tree.LeafCount;
    }

    private void FoldAllBut(int top)
    {
        var pending = new Queue<int>(Enumerable.Range(0, nodeCount));
        var nodesLeft = nodeCount;
        while (nodesLeft > 2 && pending.TryDequeue(out var node))
        {
            if (node == top || parts[node].Count is not (1 or 2))
                continue;
            var ends = parts[node].ToArray();
            parts[node].Clear();
            nodesLeft--;
            foreach (var end in ends)
            {
                parts[end.Key].Remove(node);
                pending.Enqueue(end.Key);
            }

            var (neighbour, first) = ends[0];
            var branch = Merge(first.Branch, TakeHanging(node));
            if (ends is [_, var (other, second)])
                Add(neighbour, other, new(Merge(branch, second.Branch), first.Odds.Then(second.Odds), first.IsOneWay || second.IsOneWay));
            else
                hanging[neighbour] = Merge(hanging[neighbour], branch);
        }
    }

    private void Add(int from, int to, Part part)
    {
        if (parts[from].TryGetValue(to, out var twin))
            part = new(Merge(twin.Branch, part.Branch), twin.Odds.Beside(part.Odds), twin.IsOneWay || part.IsOneWay);
        parts[from][to] = part;
        parts[to][from] = part;
    }

    private int TakeHanging(int node)
    {
        var branch = hanging[node];
        hanging[node] = Nothing;
        return branch;
    }

    private int Merge(int first, int second)
    {
        if (first == Nothing || second == Nothing)
            return Math.Max(first, second);
        mergers.Add((first, second));
        return FirstOwnFork - 1;
    }

    private readonly record struct Part(int Branch, Odds Odds, bool IsOneWay);
}
