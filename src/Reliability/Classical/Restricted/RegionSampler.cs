using RoadRel.Reliability.Classical.BooleanBounds;
using RoadRel.Reliability.Sampling;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Classical.Restricted;

/// <summary>
/// Draws states of a <see cref="RestrictedRegion"/> and counts those that connect the pair. All links are first drawn
/// freely. Each sample then goes down the diagram, and the links that it is asked about take the conditional draws.
/// </summary>
internal sealed class RegionSampler : IBatchWorker
{
    private readonly DecisionDiagram diagram;
    private readonly LinkStates links, decisions;
    private readonly VectorArray<Lanes> arrivals;
    private readonly Flood flood;
    private readonly int origin, destination, drawsPerBatch;
    private long batches;

    public RegionSampler(Graph graph, double[] reliabilities, Pair pair, RestrictedRegion region)
    {
        diagram = region.Decided;
        (links, decisions) = (new(reliabilities), new([.. region.ConditionalReliabilities(reliabilities)]));
        arrivals = new(diagram.Nodes.Length);
        var arcs = ArcGraph.Of(graph, [pair.Origin, pair.Destination]);
        (flood, origin, destination) = (new(arcs, links), arcs.NumberOf(pair.Origin), arcs.NumberOf(pair.Destination));
        drawsPerBatch = reliabilities.Length + diagram.Nodes.Length;
    }

    public long Connected { get; private set; }

    public double Work => (20.0 * drawsPerBatch * batches) + (10.0 * flood.Visits);

    public void Sample(SplitMix random, int count, CancellationToken cancellation)
    {
        batches++;
        links.Draw(ref random);
        decisions.Draw(ref random);
        arrivals.Clear();
        arrivals[diagram.Root] = Lanes.All;
        for (var node = diagram.Root; node > GrowingDiagram.True; node--)
        {
            var (level, ifFailed, ifWorking) = diagram.Nodes[node];
            var (here, link) = (arrivals[node], diagram.Order[level]);
            var works = here & decisions.Working[node];
            links.Working[link] = links.Working[link].Except(here) | works;
            arrivals[ifWorking] |= works;
            arrivals[ifFailed] |= here.Except(works);
        }

        flood.Clear();
        flood.From(origin, Lanes.First(count));
        Connected += flood.Reached(destination).CountAll();
    }
}
