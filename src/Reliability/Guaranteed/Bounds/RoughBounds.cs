using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Guaranteed.Bounds;

/// <summary>
/// What can be proven of a network of any width: a pair is connected if its likeliest route works, and is not if every
/// link at one of its ends fails. O(m log n) for each origin.
/// </summary>
internal static class RoughBounds
{
    public static Estimate[] Of(Component component, double roundings, SolveOptions options)
    {
        var exits = Array.ConvertAll(component.Terminals, node => SomeExitWorks(component, node));
        var estimates = new Estimate[component.Pairs.Length];
        roundings += 3.0 * component.Graph.LinkCount;
        var byOrigin = Enumerable.Range(0, estimates.Length).GroupBy(pair => component.Pairs[pair].Origin);
        Parallel.ForEach(byOrigin, options.Parallel, pairs =>
        {
            var routes = LikeliestRoutes(component, component.Terminals[pairs.Key]);
            foreach (var pair in pairs)
            {
                var destination = component.Pairs[pair].Destination;
                estimates[pair] = Estimate.Between(
                    new Bracket(routes[component.Terminals[destination]], 0, roundings).Lower,
                    new Bracket(Math.Min(exits[pairs.Key], exits[destination]), 0, roundings).Upper,
                    Basis.Guaranteed);
            }
        });
        return estimates;
    }

    private static double SomeExitWorks(Component component, int node) =>
        component.Graph.At(node).ToArray().Select(exit => component.Odds[exit.Link]).Aggregate((some, next) => some.Beside(next)).Works;

    private static double[] LikeliestRoutes(Component component, int origin)
    {
        var best = new double[component.Graph.NodeCount];
        var queue = new PriorityQueue<int, double>([(origin, -(best[origin] = 1))]);
        while (queue.TryDequeue(out var node, out var key))
        {
            foreach (var (link, neighbour) in -key == best[node] ? component.Graph.At(node) : [])
            {
                if (best[node] * component.Odds[link].Works is var route && route > best[neighbour])
                    queue.Enqueue(neighbour, -(best[neighbour] = route));
            }
        }

        return best;
    }
}
