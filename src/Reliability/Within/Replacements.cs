using System.Runtime.CompilerServices;
using RoadRel.Traffic.Arcs;
using RoadRel.Traffic.Routes;

namespace RoadRel.Reliability.Within;

/// <summary>
/// The demand that would miss its limit without each link of a tree of fastest routes. Only the subtree below the link is delayed,
/// and no vertex by more than its parent. So a search by delay, from the arcs that enter that subtree, settles whole branches at a time.
/// </summary>
internal sealed class Replacements(TrafficNetwork network)
{
    // The tree in preorder, where a subtree is a range of places.
    private readonly Node[] nodes = new Node[network.VertexCount + 1];
    private readonly int[] places = new int[network.VertexCount];
    private readonly int[] sizes = new int[network.VertexCount];
    private readonly long[] settled = new long[network.VertexCount];
    private readonly (long Round, double Delay)[] offers = new (long, double)[network.VertexCount];

    // The open arcs outside the tree, by tail and again by head.
    private readonly Side[] leaving = new Side[network.Arcs.Length];
    private readonly Side[] entering = new Side[network.Arcs.Length];
    private readonly VertexHeap heap = new(network.VertexCount);
    private long round;

    public long Steps { get; private set; }

    /// <summary>Tells of each link on which some demand hangs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(TimeSearch tree, Goal[] goals, bool[] open, double[] deadlines, Action<int, double> stake)
    {
        LayOut(tree, goals);
        ListSides(tree, open, deadlines);
        for (var place = 1; place < tree.Count; place++)
        {
            if (nodes[place].GoalsBelow > 0 && Lost(place) is > 0 and var lost)
                stake(network.Arcs[tree.LastArcs[nodes[place].Vertex]].Link, lost);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LayOut(TimeSearch tree, Goal[] goals)
    {
        var order = tree.Order.AsSpan(0, tree.Count);
        foreach (var vertex in order)
            sizes[vertex] = 1;
        for (var index = order.Length - 1; index > 0; index--)
            sizes[network.Tails[tree.LastArcs[order[index]]]] += sizes[order[index]];
        foreach (var vertex in order)
        {
            // A vertex's end is where its next child goes, until all are placed.
            var parent = vertex == order[0] ? -1 : places[network.Tails[tree.LastArcs[vertex]]];
            var place = places[vertex] = parent < 0 ? 0 : nodes[parent].End;
            nodes[place] = new() { Vertex = vertex, Parent = parent, End = place + 1 };
            if (parent >= 0)
                nodes[parent].End += sizes[vertex];
        }

        foreach (var goal in goals)
        {
            if (goal.Limit - tree.Times[goal.Vertex] is not (>= 0 and var slack) || goal.Share == 0)
                continue;
            ref var node = ref nodes[places[goal.Vertex]];
            (node.Share, node.ShareBelow, node.Slack, node.MostSlack, node.GoalsBelow) = (goal.Share, goal.Share, slack, slack, 1);
        }

        for (var place = order.Length - 1; place > 0; place--)
        {
            ref var node = ref nodes[place];
            ref var parent = ref nodes[node.Parent];
            (parent.GoalsBelow, parent.ShareBelow) = (parent.GoalsBelow + node.GoalsBelow, parent.ShareBelow + node.ShareBelow);
            parent.MostSlack = double.MaxNative(parent.MostSlack, node.MostSlack);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListSides(TimeSearch tree, bool[] open, double[] deadlines)
    {
        var count = 0;
        for (var place = 0; place < tree.Count; place++)
        {
            var vertex = nodes[place].Vertex;
            nodes[place].FirstLeaving = count;
            foreach (var index in network.Leaving(vertex))
            {
                ref var arc = ref network.Arcs[index];
                var time = tree.Times[vertex] + arc.FreeTime;
                if (!open[arc.Link] || time > deadlines[arc.To] || tree.LastArcs[arc.To] == index)
                    continue;
                leaving[count++] = new(place, places[arc.To], time - tree.Times[arc.To]);
                nodes[places[arc.To]].FirstEntering++;
            }
        }

        nodes[tree.Count] = new() { FirstLeaving = count };
        for (var place = 1; place <= tree.Count; place++)
            nodes[place].FirstEntering += nodes[place - 1].FirstEntering;
        foreach (var side in leaving.AsSpan(0, count))
            entering[--nodes[side.To].FirstEntering] = side;
        Steps += 15L * tree.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Lost(int top)
    {
        var (end, most, left) = (nodes[top].End, nodes[top].MostSlack, nodes[top].GoalsBelow);
        var (kept, keptGoals) = (0.0, 0);
        round++;
        foreach (var side in entering.AsSpan(nodes[top].FirstEntering..nodes[end].FirstEntering))
        {
            if ((uint)(side.From - top) >= (uint)(end - top) && side.Delay <= most)
                Offer(side.To, side.Delay);
        }

        for (Steps += end - top; heap.Count > 0; Steps += 10)
        {
            var branch = heap.TakeLeast();
            if (left == 0 || settled[branch] == round)
                continue;
            var delay = offers[branch].Delay;
            for (var place = branch; place < nodes[branch].End; Steps++)
            {
                ref var node = ref nodes[place];
                if (settled[place] == round)
                {
                    place = node.End;
                    continue;
                }

                settled[place] = round;
                if (node.Share > 0)
                {
                    (left, kept, keptGoals) =
                        delay <= node.Slack ? (left - 1, kept + node.Share, keptGoals + 1) : (left - 1, kept, keptGoals);
                }

                foreach (var side in leaving.AsSpan(node.FirstLeaving..nodes[++place].FirstLeaving))
                {
                    // An arc within the branch leads to what is settled now in any case.
                    if ((uint)(side.To - top) < (uint)(end - top) && (uint)(side.To - branch) >= (uint)(nodes[branch].End - branch)
                        && settled[side.To] != round && delay + side.Delay <= most)
                    {
                        Offer(side.To, delay + side.Delay);
                    }
                }
            }
        }

        return keptGoals == nodes[top].GoalsBelow ? 0 : nodes[top].ShareBelow - kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int place, double delay)
    {
        if (offers[place].Round == round && offers[place].Delay <= delay)
            return;
        offers[place] = (round, delay);
        heap.AddOrLower(place, delay);
    }

    private readonly record struct Side(int From, int To, double Delay);

    private struct Node
    {
        public int Vertex, Parent, End, FirstLeaving, FirstEntering, GoalsBelow;

        // Of the goal here, if it is met; then of all such goals in the subtree.
        public double Share, Slack, ShareBelow, MostSlack;
    }
}
