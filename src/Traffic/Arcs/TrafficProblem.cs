using RoadRel.Topology.Graphs;

namespace RoadRel.Traffic.Arcs;

/// <summary>Roads, the trips that want to use them (each pair from its origin to its destination), and how both respond.</summary>
internal sealed record TrafficProblem(TrafficNetwork Network, Pair[] Pairs, TrafficModel Model)
{
    /// <summary>Whether any time depends on flow. If none does, the equilibrium is the shortest routes.</summary>
    public bool Congests => Network.Arcs.Any(arc => !CostCurve.Of(arc, Model).IsFlat);

    /// <summary>Every arc and trip turned round, which gives the same times and takes a search for each destination instead.</summary>
    public TrafficProblem Reversed() => new(
        new(Network.VertexCount, Network.LinkCount,
            Network.Arcs.Select((arc, at) => arc with { From = Network.Heads[at], To = Network.Tails[at] })),
        Array.ConvertAll(Pairs, pair => new Pair(Network.EndOf(pair), pair.Origin, pair.Demand)),
        Model);

    /// <summary>The arcs that one search from every origin visits.</summary>
    public long SearchWork { get; } = (long)Pairs.DistinctBy(pair => pair.Origin).Count() * (Network.Arcs.Length + Network.VertexCount);
}
