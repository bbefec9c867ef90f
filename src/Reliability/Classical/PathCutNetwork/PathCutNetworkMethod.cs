using RoadRel.Reliability.Classical.Blocks;
using RoadRel.Reliability.Classical.Intersection;
using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Reliability.Classical.PathCutNetwork;

/// <summary>
/// Path and cut networks (Wakabayashi, 1989, 7.4.4): all paths through one point of a dividing line are merged, all
/// cuts likewise, and the two curves are intersected. A heuristic, with one local solve for each merged cut.
/// </summary>
/// <param name="local">Solves the halves.</param>
/// <param name="blocks">Divides the network. The line for the paths follows the borders of these blocks.</param>
internal sealed class PathCutNetworkMethod(IMethod local, Func<Graph, Partition> blocks) : IMethod
{
    public const string Name = "path-cut-network";

    public Solution Solve(Problem problem, SolveOptions options)
    {
        var partition = blocks(problem.Graph);
        return PairByPair.Solve(
            Name, problem, options, (pair, own) => new(Estimate.Heuristic(Solve(problem, pair, partition, new(local, own)))));
    }

    private static double Solve(Problem problem, Pair pair, Partition partition, LocalSolver solver)
    {
        var route = MinimalPaths.Of(problem.Graph, problem.Reliabilities, pair, new(1)).At(0);
        if (route is null or { Probability: 1 })
            return route?.Probability ?? 0;
        var paths = MergedPaths(problem, pair, OriginSide(problem.Graph, pair, partition), solver).OrderDescending();
        var cuts = MergedCuts(problem, pair, route.Links, solver).OrderDescending();
        return Crossing.Of(PairSets.NoneOccurs(paths).Select(none => 1 - none), PairSets.NoneOccurs(cuts)).Value;
    }

    // Blocks go to the end that they lie nearer to. Where both ends are in one block, each node decides for itself.
    private static bool[] OriginSide(Graph graph, Pair pair, Partition partition)
    {
        var nearest = new ShortestForest(graph, [pair.Origin, pair.Destination]);
        var (first, last) = (partition.BlockOf[pair.Origin], partition.BlockOf[pair.Destination]);
        var sides = partition.Nodes
            .Select((nodes, block) =>
                block == first || (block != last && 2 * nodes.Count(node => nearest.RootOf(node) == pair.Origin) > nodes.Length)).ToArray();
        return [.. partition.BlockOf.Select((block, node) => first == last ? nearest.RootOf(node) == pair.Origin : sides[block])];
    }

    // For each node on the line, R from the origin within its side × R on to the destination beyond it.
    private static IEnumerable<double> MergedPaths(Problem problem, Pair pair, bool[] originSide, LocalSolver solver)
    {
        var graph = problem.Graph;
        var isNear = Enumerable.Range(0, graph.LinkCount)
            .ToLookup(link => originSide[graph.Links[link].From] && originSide[graph.Links[link].To]);
        int[] line = [.. isNear[false].SelectMany(link => new[] { graph.Links[link].From, graph.Links[link].To })
            .Where(node => originSide[node]).Distinct()];
        var there = solver.Solve(new Subgraph(graph, isNear[true], [pair.Origin, .. line]),
            problem.Reliabilities, line.Select(node => new Pair(pair.Origin, node)));
        var onward = solver.Solve(new Subgraph(graph, isNear[false], [pair.Destination]),
            problem.Reliabilities, line.Select(node => new Pair(node, pair.Destination)));
        return there.Zip(onward, (first, second) => first * second);
    }

    // The line that divides the dual is the likeliest route. Cuts cross it at a link if that fails, and nothing else
    // joins the route before it to the route after it. In the plane, that is a dual path on either hand; said so, it
    // needs no dual, and holds among overpasses too.
    private static IEnumerable<double> MergedCuts(Problem problem, Pair pair, int[] route, LocalSolver solver)
    {
        var graph = problem.Graph;
        List<int> nodes = [pair.Origin];
        Array.ForEach(route, link => nodes.Add(graph.Links[link].Other(nodes[^1])));
        var placeOf = nodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        int[] others = [.. Enumerable.Range(0, graph.LinkCount).Except(route)];
        foreach (var (place, link) in route.Index().Where(step => problem.Reliabilities[step.Item] < 1))
        {
            int Merged(int node) => placeOf.TryGetValue(node, out var own) ? (own <= place ? pair.Origin : pair.Destination) : node;
            var bypass = solver.Solve(new Subgraph(graph, others, nodes, Merged), problem.Reliabilities, [pair with { Demand = 1 }])[0];
            yield return (1 - problem.Reliabilities[link]) * (1 - bypass);
        }
    }
}
