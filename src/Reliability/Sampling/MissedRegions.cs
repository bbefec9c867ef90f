namespace RoadRel.Reliability.Sampling;

/// <summary>The demand that each failed one-way link would bring within an origin's reach, by a search of what lies beyond it.</summary>
internal sealed class MissedRegions(PairLayout layout, WorkingArcs arcs, LinkDominators dominators)
{
    private readonly double[] demands = new double[layout.Graph.NodeCount];
    private readonly long[] searches = new long[layout.Graph.NodeCount];
    private readonly Stack<int> waiting = new();
    private long search;

    public long Steps { get; private set; }

    public void Weigh(int origin, Span<double> stakes)
    {
        foreach (var pair in layout.From(origin))
            demands[layout.Places[pair.Destination]] = pair.Demand;
        foreach (var failed in arcs.Failed)
        {
            if (!dominators.Reaches(failed.From))
                continue;
            search++;
            for (Enter(failed.To); waiting.TryPop(out var node); Steps += 2)
            {
                stakes[failed.Link] += demands[node];
                foreach (var arc in arcs.From(node))
                    Enter(arc.To);
            }
        }

        foreach (var pair in layout.From(origin))
            demands[layout.Places[pair.Destination]] = 0;
    }

    private void Enter(int node)
    {
        if (searches[node] == search || dominators.Reaches(node))
            return;
        searches[node] = search;
        waiting.Push(node);
    }
}
