using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Topology.Cuts;

/// <summary>So much flow along these darts.</summary>
internal readonly record struct Push(int[] Darts, Cost Amount);

/// <summary>
/// A flow from some nodes to others, with link costs as capacities, that can be resumed when nodes or capacity are
/// added. Shortest augmenting paths (Edmonds and Karp, 1972): O(nm²) at worst, and a few O(m) searches when resumed.
/// </summary>
internal sealed class ResidualNetwork
{
    private const int Unreached = -2, Source = -1;
    private readonly Graph graph;
    private readonly int[][] leaving;
    private readonly int[] heads, arrival, queue;
    private readonly Cost[] capacities, residual;
    private readonly bool[] isSink;
    private readonly List<int> sources = [];
    private int reachedCount;

    public ResidualNetwork(Graph graph, Cost[] costs)
    {
        this.graph = graph;
        var darts = Enumerable.Range(0, 2 * graph.LinkCount).ToArray();
        heads = Array.ConvertAll(darts, graph.Head);
        capacities = Array.ConvertAll(darts, dart => graph.MayDrive(dart) ? costs[Darts.LinkOf(dart)] : default);
        leaving = [.. Enumerable.Range(0, graph.NodeCount)
            .Select(node => graph.At(node).ToArray().Select(at => graph.DartFrom(node, at.Link)).ToArray())];
        (residual, isSink) = (new Cost[darts.Length], new bool[graph.NodeCount]);
        (arrival, queue) = (new int[graph.NodeCount], new int[graph.NodeCount]);
    }

    /// <summary>Goes back to no flow, from the origin to the destination alone.</summary>
    public void Reset(Pair pair)
    {
        capacities.CopyTo(residual, 0);
        Array.Clear(isSink);
        sources.Clear();
        sources.Add(pair.Origin);
        isSink[pair.Destination] = true;
    }

    /// <summary>Makes every cut hold this dart.</summary>
    public void Require(int dart)
    {
        sources.Add(graph.Tail(dart));
        isSink[heads[dart]] = true;
    }

    /// <summary>Keeps this dart out of every cut.</summary>
    public void Forbid(int dart) => residual[dart] += Cost.Infinite;

    public void Allow(int dart) => residual[dart] -= Cost.Infinite;

    public void Apply(Push push)
    {
        foreach (var dart in push.Darts)
        {
            residual[dart] -= push.Amount;
            residual[Darts.Reverse(dart)] += push.Amount;
        }
    }

    public void Undo(Push push) => Apply(push with { Amount = default(Cost) - push.Amount });

    /// <summary>
    /// Raises the flow to its maximum, noting each push. Returns the darts of the cheapest cut, or null if all are infinite.
    /// </summary>
    public int[]? Saturate(List<Push> pushes)
    {
        while (NearestSink() is { } sink)
        {
            var (darts, amount) = (new List<int>(), Cost.Infinite);
            for (var dart = arrival[sink]; dart != Source; dart = arrival[heads[Darts.Reverse(dart)]])
            {
                darts.Add(dart);
                amount = residual[dart] < amount ? residual[dart] : amount;
            }

            if (amount.IsInfinite)
                return null;
            pushes.Add(new([.. darts], amount));
            Apply(pushes[^1]);
        }

        var cut = new List<int>();
        foreach (var node in queue.AsSpan(0, reachedCount))
        {
            foreach (var dart in leaving[node])
            {
                if (arrival[heads[dart]] == Unreached && graph.MayDrive(dart))
                    cut.Add(dart);
            }
        }

        return [.. cut];
    }

    private int? NearestSink()
    {
        Array.Fill(arrival, Unreached);
        var count = 0;
        foreach (var source in sources)
        {
            if (arrival[source] == Unreached)
                (arrival[source], queue[count++]) = (Source, source);
        }

        for (var next = 0; next < count; next++)
        {
            foreach (var dart in leaving[queue[next]])
            {
                var head = heads[dart];
                if (arrival[head] != Unreached || residual[dart].IsZero)
                    continue;
                (arrival[head], queue[count++]) = (dart, head);
                if (isSink[head])
                    return head;
            }
        }

        reachedCount = count;
        return null;
    }
}
