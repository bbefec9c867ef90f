using System.Runtime.CompilerServices;
using RoadRel.Traffic.Arcs;
using RoadRel.Traffic.Routes;

namespace RoadRel.Reliability.Within;

/// <summary>Dijkstra's algorithm over open links, which enters no vertex after its deadline and can take back its latest changes.</summary>
internal sealed class TimeSearch
{
    private readonly TrafficNetwork network;
    private readonly (double Time, int Head, int Link)[] arcs;
    private readonly VertexHeap heap;
    private readonly (int Vertex, double Time)[] changes;
    private readonly bool[] changed;
    private int changeCount;

    public TimeSearch(TrafficNetwork network)
    {
        (this.network, heap) = (network, new(network.VertexCount));
        arcs = [.. network.Arcs.Select(arc => (arc.FreeTime, arc.To, arc.Link))];
        (changes, changed) = (new (int, double)[network.VertexCount], new bool[network.VertexCount]);
        (Times, LastArcs, Order) = (new double[network.VertexCount], new int[network.VertexCount], new int[network.VertexCount]);
        Array.Fill(Times, double.PositiveInfinity);
    }

    public double[] Times { get; }

    public int[] LastArcs { get; }

    /// <summary>The vertices that the last search settled, each after the one before it on its route.</summary>
    public int[] Order { get; }

    public int Count { get; private set; }

    /// <summary>How many vertices were settled, since this was made.</summary>
    public long Steps { get; private set; }

    /// <summary>The vertices whose time has fallen since <see cref="Keep"/>, each with the time that it had.</summary>
    public ReadOnlySpan<(int Vertex, double Time)> Changes => changes.AsSpan(0, changeCount);

    public void From(int origin, bool[]? open, double[]? deadlines)
    {
        Clear();
        Offer(origin, 0, -1);
        Spread(open, deadlines);
        Keep();
    }

    /// <summary>On a reversed network: the latest time at each vertex from which one of the goals can still be met.</summary>
    public void Deadlines(IEnumerable<Goal> goals, double[] deadlines, bool[]? open = null)
    {
        Clear();
        foreach (var goal in goals)
            Offer(goal.Vertex, -goal.Limit, -1);
        Array.Clear(deadlines);
        Spread(open, deadlines);
        Keep();
        for (var vertex = 0; vertex < deadlines.Length; vertex++)
            deadlines[vertex] = -Times[vertex];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int vertex, double time, int arc)
    {
        if (!(time < Times[vertex]))
            return;
        if (!changed[vertex])
            (changed[vertex], changes[changeCount++]) = (true, (vertex, Times[vertex]));
        (Times[vertex], LastArcs[vertex]) = (time, arc);
        heap.AddOrLower(vertex, time);
    }

    /// <summary>Follows up what was offered. Null stands for all links open, and for no deadlines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(bool[]? open, double[]? deadlines)
    {
        var count = 0;
        while (heap.Count > 0)
        {
            var vertex = Order[count++] = heap.TakeLeast();
            foreach (var index in network.Leaving(vertex))
            {
                var arc = arcs[index];
                var time = Times[vertex] + arc.Time;
                if (time < Times[arc.Head] && (open is null || open[arc.Link]) && (deadlines is null || time <= deadlines[arc.Head]))
                    Offer(arc.Head, time, index);
            }
        }

        (Count, Steps) = (count, Steps + count);
    }

    /// <summary>The links of the route to a vertex that was reached, the last first.</summary>
    public IEnumerable<int> LinksBackFrom(int vertex)
    {
        for (; LastArcs[vertex] >= 0; vertex = network.Tails[LastArcs[vertex]])
            yield return arcs[LastArcs[vertex]].Link;
    }

    /// <summary>Restores the times, though not the routes.</summary>
    public void Undo()
    {
        foreach (var (vertex, time) in Changes)
            Times[vertex] = time;
        Keep();
    }

    private void Keep()
    {
        foreach (var (vertex, _) in Changes)
            changed[vertex] = false;
        changeCount = 0;
    }

    private void Clear()
    {
        Array.Fill(Times, double.PositiveInfinity);
        Steps += Times.Length / 200;
    }
}
