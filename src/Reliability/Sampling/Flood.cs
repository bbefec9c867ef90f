using System.Numerics;
using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Sampling;

/// <summary>Told of each arc that a flood tries, with the lanes in which it reached the arc's head first.</summary>
internal interface IFloodWitness
{
    void Crossed(int arc, in Lanes lanes);
}

/// <summary>
/// Finds the nodes that working links lead to, in 512 samples at once. It sweeps up and down the nodes that have news
/// for their neighbours. A node is visited at most once a lane, and on road networks about ten times in all.
/// </summary>
internal sealed class Flood(ArcGraph graph, LinkStates states)
{
    private readonly VectorArray<Node> nodes = new(graph.NodeCount);
    private readonly ulong[] waiting = new ulong[(graph.NodeCount + 63) / 64];

    /// <summary>How many times a node was visited, since this was made.</summary>
    public long Visits { get; private set; }

    /// <summary>The work of those visits without a witness, in the units of <see cref="IBatchWorker.Work"/>.</summary>
    public double Work => 12.0 * Visits;

    public ref readonly Lanes Reached(int node) => ref nodes[node].Reached;

    public void Clear() => nodes.Clear();

    public void From(int origin, Lanes lanes) => From(origin, lanes, default(NoWitness));

    /// <summary>Floods in the given lanes, without entering what earlier floods reached since <see cref="Clear"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void From<TWitness>(int origin, Lanes lanes, TWitness witness)
        where TWitness : struct, IFloodWitness
    {
        nodes[origin].Reached |= lanes;
        nodes[origin].News = lanes;
        waiting[origin >> 6] = 1UL << origin;
        for (var before = -1L; before != Visits;)
        {
            before = Visits;
            for (var word = 0; word < waiting.Length; word++)
            {
                for (var ahead = ulong.MaxValue; (waiting[word] & ahead) is not 0 and var bits;)
                {
                    var bit = BitOperations.TrailingZeroCount(bits);
                    Visit((word << 6) | bit, witness);
                    ahead = ulong.MaxValue << bit;
                }
            }

            for (var word = waiting.Length - 1; word >= 0; word--)
            {
                for (var ahead = ulong.MaxValue; (waiting[word] & ahead) is not 0 and var bits;)
                {
                    var bit = BitOperations.Log2(bits);
                    Visit((word << 6) | bit, witness);
                    ahead = (1UL << bit) - 1;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit<TWitness>(int node, TWitness witness)
        where TWitness : struct, IFloodWitness
    {
        Visits++;
        waiting[node >> 6] &= ~(1UL << node);
        var news = nodes[node].News;
        nodes[node].News = default;
        var (arcs, working) = (graph.Arcs, states.Working);
        for (int index = graph.FirstArc[node], end = graph.FirstArc[node + 1]; index < end; index++)
        {
            var arc = arcs[index];
            ref var head = ref nodes[arc.To];
            var fresh = (news & working[arc.Link]).Except(head.Reached);
            head.Reached |= fresh;
            head.News |= fresh;
            waiting[arc.To >> 6] |= (ulong)Unsafe.BitCast<bool, byte>(fresh.Any) << arc.To;
            witness.Crossed(index, fresh);
        }
    }

    private struct Node
    {
        public Lanes Reached;
        public Lanes News;
    }

    private readonly struct NoWitness : IFloodWitness
    {
        public void Crossed(int arc, in Lanes lanes)
        {
        }
    }
}
