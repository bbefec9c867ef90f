using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Sampling;

/// <summary>The arcs of one sample, sorted into working and failed once, so that its many searches need not test them.</summary>
internal sealed class WorkingArcs(ArcGraph graph)
{
    private readonly Arc[] working = new Arc[graph.Arcs.Length];
    private readonly Arc[] failed = new Arc[graph.Arcs.Length];
    private readonly int[] first = new int[graph.NodeCount + 1];

    public ReadOnlySpan<Arc> Failed => failed.AsSpan(0, failed.Length - first[^1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Arc> From(int node) => working.AsSpan(first[node], first[node + 1] - first[node]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Select(LinkStates states, int lane)
    {
        var (kept, seen) = (0, 0);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            foreach (var arc in graph.From(node))
            {
                working[kept] = failed[seen++ - kept] = arc;
                kept += states.Working[arc.Link].Has(lane) ? 1 : 0;
            }

            first[node + 1] = kept;
        }
    }
}
