using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Reliability.Classical.Detours;

/// <summary>
/// Any method, on each pair's own network: the links that lie on some route at most so many times the shortest
/// (Wakabayashi, 1989, 7.3). Two shortest-route searches and one solve for each pair.
/// </summary>
/// <param name="methodFor">The method for a pair's network, given the number that each of its nodes has in the whole.</param>
/// <param name="ratio">The longest route that counts, as a multiple of the shortest.</param>
internal sealed class DetourMethod(Func<int[], IMethod> methodFor, double ratio) : IMethod
{
    // A route of exactly the limit must not be lost to the rounding of its length.
    private const double Slack = 1 + 1e-9;

    /// <summary>Links that today's roads lack. They may shorten a route, but not the limit.</summary>
    public IReadOnlySet<int> NewLinks { get; init; } = new HashSet<int>();

    /// <summary>
    /// The links u → v with d(o, u) + length + d(v, t) ≤ ratio × d(o, t). Distances ignore reliabilities, so that closing
    /// a link never brings in others, and its importance is still what closing it costs.
    /// </summary>
    public static Subgraph Within(Graph graph, Pair pair, double ratio, IReadOnlySet<int>? newLinks = null)
    {
        var from = ShortestForest.From(graph, pair.Origin).Distances;
        var to = ShortestForest.To(graph, pair.Destination).Distances;
        var today = newLinks is not { Count: > 0 } ? from
            : ShortestForest.From(new(graph.NodeCount, graph.Links.ToArray().Where((_, link) => !newLinks.Contains(link))), pair.Origin)
                .Distances;
        var limit = Math.Min(double.MaxValue, ratio * today[pair.Destination] * Slack);
        bool Serves(int dart) =>
            graph.MayDrive(dart) && from[graph.Tail(dart)] + graph.Links[Darts.LinkOf(dart)].Length + to[graph.Head(dart)] <= limit;
        return new(graph, Enumerable.Range(0, graph.LinkCount).Where(link => Serves(2 * link) || Serves((2 * link) + 1)),
            [pair.Origin, pair.Destination]);
    }

    public Solution Solve(Problem problem, SolveOptions options) => PairByPair.Solve("", problem, options, (pair, own) =>
    {
        var near = Within(problem.Graph, pair, ratio, NewLinks);
        var ends = near.Links.SelectMany(link => new[] { problem.Graph.Links[link].From, problem.Graph.Links[link].To });
        var method = methodFor([.. ends.Union([pair.Origin, pair.Destination]).OrderBy(near.NodeOf)]);
        var solution = method.Solve(new(near.Graph, near.Keep(problem.Reliabilities), [near.PairOf(pair) with { Demand = 1 }]), own);
        double[] Spread(double[] values)
        {
            var all = new double[problem.Graph.LinkCount];
            foreach (var (link, value) in near.Links.Zip(values))
                all[link] = value;
            return all;
        }

        return new(solution.Pairs[0])
        {
            Method = solution.MethodOf(0),
            Warnings = solution.Warnings,
            Importance = solution.Importance is var (values, errors, basis)
                ? new(Spread(values), errors is null ? null : Spread(errors), basis)
                : null,
        };
    });
}
