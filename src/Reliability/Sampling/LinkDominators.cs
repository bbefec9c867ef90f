using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Sampling;

/// <summary>
/// The arcs that every route from an origin to a node must use, in one state of a directed network. Only arcs of a
/// search tree can be such. All are first taken to be, and other arcs into a node refute them until nothing changes, as
/// in Cooper, Harvey and Kennedy (2001). A pass is nearly linear in the arcs reached, and a few passes suffice.
/// </summary>
internal sealed class LinkDominators(int nodeCount, int arcCount)
{
    private const int Unreached = -1;

    // Nodes are known by their rank in the search, so an ancestor always has a lower one.
    private readonly int[] ranks = [.. Enumerable.Repeat(Unreached, nodeCount)];
    private readonly Node[] nodes = new Node[nodeCount];
    private readonly (int From, int To)[] others = new (int, int)[arcCount];
    private int reachedCount, otherCount;

    public long Steps { get; private set; }

    public bool Reaches(int node) => ranks[node] != Unreached;

    public void Find(int origin, WorkingArcs arcs)
    {
        Search(origin, arcs);
        while (Refute())
            Steps += otherCount;
    }

    public void AddDemand(int destination, double demand) => nodes[ranks[destination]].Demand += demand;

    /// <summary>Adds to each link the demand that cannot avoid it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(Span<double> stakes)
    {
        for (var rank = reachedCount - 1; rank > 0; rank--)
        {
            ref var node = ref nodes[rank];
            if (node.Demand == 0)
                continue;
            nodes[node.Above].Demand += node.Demand;
            if (node.Gate == rank)
                stakes[node.Link] += node.Demand;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int origin, WorkingArcs arcs)
    {
        foreach (ref var node in nodes.AsSpan(0, reachedCount))
            ranks[node.Number] = Unreached;
        (ranks[origin], nodes[0]) = (0, new() { Number = origin });
        var (reached, count) = (1, 0);
        for (var rank = 0; rank < reached; rank++)
        {
            foreach (var arc in arcs.From(nodes[rank].Number))
            {
                if (ranks[arc.To] == Unreached)
                {
                    ranks[arc.To] = reached;
                    nodes[reached] = new() { Number = arc.To, Link = arc.Link, Above = rank, Gate = reached };
                    reached++;
                }
                else
                {
                    others[count++] = (rank, ranks[arc.To]);
                }
            }
        }

        (reachedCount, otherCount) = (reached, count);
        Steps += reached + count;
    }

    // An arc u → v shows that v's dominators are among u's: v's gate rises to the last gate that both have.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Refute()
    {
        var changed = false;
        for (var index = 0; index < otherCount; index++)
        {
            var (from, to) = others[index];
            var present = GateOf(to);
            var (mine, theirs) = (present, GateOf(from));
            while (mine != theirs)
            {
                if (mine > theirs)
                    mine = GateOf(nodes[mine].Above);
                else
                    theirs = GateOf(nodes[theirs].Above);
            }

            if (mine == present)
                continue;

            // The node no longer follows its parent by itself, so the arc from there must be checked like the others.
            if (present == to)
                others[otherCount++] = (nodes[to].Above, to);
            (nodes[to].Gate, nodes[to].Above, changed) = (mine, mine, true);
        }

        return changed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int GateOf(int rank)
    {
        while (nodes[rank].Gate != rank)
            rank = nodes[rank].Gate;
        return rank;
    }

    private struct Node
    {
        public int Number;

        // The link by which the search came.
        public int Link;

        // The node itself while its link dominates it; else a node with the same dominators.
        public int Gate;

        // A node whose dominators are this one's, but for its own link.
        public int Above;
        public double Demand;
    }
}
