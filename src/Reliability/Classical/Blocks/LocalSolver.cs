using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Classical.Blocks;

/// <summary>Solves the small networks of a block method. Merging errs by hundredths, so these need no more than four places.</summary>
internal sealed class LocalSolver(IMethod method, SolveOptions options)
{
    private readonly SolveOptions local = options with { Tolerance = 1e-4, Samples = 100_000, Importance = false, Progress = null };

    /// <summary>The reliability of each pair, given as nodes of the graph that the part was taken from.</summary>
    public double[] Solve(Subgraph part, double[] allReliabilities, IEnumerable<Pair> pairs) =>
        Solve(part.Graph, part.Keep(allReliabilities), [.. pairs.Select(part.PairOf)]);

    public double[] Solve(Graph graph, double[] reliabilities, Pair[] pairs) =>
        pairs.Length == 0 ? [] : [.. method.Solve(new(graph, reliabilities, pairs), local).Pairs.Select(estimate => estimate.Value)];
}
