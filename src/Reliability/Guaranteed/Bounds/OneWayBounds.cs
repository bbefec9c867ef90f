using RoadRel.Reliability.Classical.BooleanBounds;
using RoadRel.Reliability.Guaranteed.Refining;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Guaranteed.Bounds;

/// <summary>
/// Proven bounds on every pair of a network with one-way links. A search from the origin tries the step between two
/// neighbours at most once, in one direction, so reliability depends only on each direction's own probability, and rises
/// with it. It therefore lies between those of two two-way networks: with each step's worse direction, and with its better.
/// </summary>
internal static class OneWayBounds
{
    // Up to these sizes, paths and cuts settle each pair in a moment.
    private const int MostLinksForPaths = 40;
    private const int MostPairsForPaths = 500;

    public static Estimate[] Of(Problem problem, Budget budget, SolveOptions options)
    {
        var network = ReducedNetwork.Contracted(problem.Graph, problem.Reliabilities, problem.Terminals);
        var steps = Steps(network);
        var graph = new Graph(network.Graph.NodeCount, steps.Keys.Select(ends => new Link(ends.Low, ends.High)));
        var pairs = Array.ConvertAll(problem.Pairs, network.PairOf);
        var tighter = options with { Tolerance = options.Tolerance / 3 };
        var worse = TwoWayBounds.Of(
            new(graph, [.. steps.Values.Select(step => step.Worse)], pairs), budget.Share(0.15), tighter.Part(0, 0.5));
        var better = TwoWayBounds.Of(
            new(graph, [.. steps.Values.Select(step => step.Better)], pairs), budget.Share(0.15), tighter.Part(0.5, 1));

        // No step's probability moves R by more than its own rounding error, and these sum to at most this.
        var slack = Rounding.After(network.Roundings + (4.0 * network.Graph.LinkCount));
        var estimates = pairs.Select((pair, index) => (pair.Origin == pair.Destination, better[index].Upper) switch
        {
            (true, _) => Estimate.Exactly(1),
            (_, 0) => Estimate.Exactly(0),
            _ => Estimate.Between(worse[index].Lower - slack, better[index].Upper + slack, Basis.Guaranteed),
        }).ToArray();
        return network.Graph.LinkCount <= MostLinksForPaths ? ByPathsAndCuts(problem, estimates, options) : estimates;
    }

    private static SortedDictionary<(int Low, int High), Step> Steps(ReducedNetwork network)
    {
        var steps = new SortedDictionary<(int Low, int High), Step>();
        foreach (var (link, odds) in network.Graph.Links.ToArray().Zip(network.Odds))
        {
            var (low, high) = (Math.Min(link.From, link.To), Math.Max(link.From, link.To));
            var (up, down) = steps.GetValueOrDefault((low, high), new(Odds.Of(0), Odds.Of(0)));
            steps[(low, high)] = new(link.Leaves(low) ? up.Beside(odds) : up, link.Leaves(high) ? down.Beside(odds) : down);
        }

        return steps;
    }

    private static Estimate[] ByPathsAndCuts(Problem problem, Estimate[] estimates, SolveOptions options)
    {
        int[] open = [.. Enumerable.Range(0, estimates.Length).Where(pair => !options.Accepts(estimates[pair]))];
        if (open.Length is 0 or > MostPairsForPaths)
            return estimates;
        var rest = new Problem(problem.Graph, problem.Reliabilities, [.. open.Select(pair => problem.Pairs[pair] with { Demand = 1 })]);
        foreach (var (pair, estimate) in open.Zip(
            new BooleanMethod(new()).Solve(rest, options with { Importance = false, Progress = null }).Pairs))
        {
            estimates[pair] = estimate.Within(estimates[pair]);
        }

        return estimates;
    }

    private readonly record struct Step(Odds Up, Odds Down)
    {
        public double Worse => Math.Min(Up.Works, Down.Works);

        public double Better => Math.Max(Up.Works, Down.Works);
    }
}
