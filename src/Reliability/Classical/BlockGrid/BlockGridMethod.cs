using RoadRel.Reliability.Classical.Blocks;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Classical.BlockGrid;

/// <summary>
/// Gives each pair the reliability between its two blocks in the <see cref="BlockNetwork"/>, or its own within the
/// block if it lies in one. A heuristic, for an overview from region to region.
/// </summary>
/// <param name="local">Solves the blocks and the small network.</param>
/// <param name="blocks">Divides the network.</param>
internal sealed class BlockGridMethod(IMethod local, Func<Graph, Partition> blocks) : IMethod
{
    public const string Name = "block-grid";

    public Solution Solve(Problem problem, SolveOptions options)
    {
        var (partition, solver) = (blocks(problem.Graph), new LocalSolver(local, options));
        Pair Regions(Pair pair) => new(partition.BlockOf[pair.Origin], partition.BlockOf[pair.Destination]);
        var isInner = problem.Pairs.Select(pair => pair with { Demand = 1 }).Distinct()
            .ToLookup(pair => Regions(pair).Origin == Regions(pair).Destination);

        var network = BlockNetwork.Of(problem, partition, solver);
        Pair[] regions = [.. isInner[false].Select(Regions).Distinct()];
        var between = regions.Zip(solver.Solve(network.Graph, network.Reliabilities, regions)).ToDictionary();
        var within = isInner[true].GroupBy(pair => partition.BlockOf[pair.Origin]).SelectMany(pairs => pairs.Zip(
            solver.Solve(new Subgraph(problem.Graph, partition.LinksWithin(pairs.Key), partition.Nodes[pairs.Key]),
                problem.Reliabilities, pairs))).ToDictionary();

        Estimate[] estimates = [.. problem.Pairs.Select(pair =>
            Estimate.Heuristic(between.TryGetValue(Regions(pair), out var value) ? value : within[pair with { Demand = 1 }]))];
        return new(Name, estimates, WeightedMean.Of(problem, estimates), null);
    }
}
