using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Guaranteed.Bounds;

/// <summary>
/// What can be proven of a network of any width: a pair is connected if its likeliest route works, and is not if every
/// link at one of its ends fails. O(m log n) for each hub.
/// </summary>
internal static class RoughBounds
{
    public static Estimate[] Of(Component component, double roundings, SolveOptions options)
    {
        var exits = Array.ConvertAll(component.Terminals, terminal => SomeExitWorks(component, terminal.Node));
        var estimates = new Estimate[component.Pairs.Length];
        roundings += 3.0 * component.Graph.LinkCount;
        var (starts, numbers) = component.PairsBy(Component.HubOf);
        Parallel.ForEach(component.Hubs, options.Parallel, hub =>
        {
            var routes = LikeliestRoutes(component, component.Terminals[hub]);
            foreach (var pair in numbers.AsSpan(starts[hub]..starts[hub + 1]))
            {
                var other = Component.SpokeOf(component.Pairs[pair]);
                estimates[pair] = Estimate.Between(
                    new Bracket(routes[component.Terminals[other].Node], 0, roundings).Lower,
                    new Bracket(Math.Min(exits[hub], exits[other]), 0, roundings).Upper,
                    Basis.Guaranteed);
            }
        });
        return estimates;
    }

    private static double SomeExitWorks(Component component, int node) =>
        component.Graph.At(node).ToArray().Select(exit => component.Odds[exit.Link]).Aggregate((some, next) => some.Beside(next)).Works;

    private static double[] LikeliestRoutes(Component component, Terminal start)
    {
        var best = new double[component.Graph.NodeCount];
        var queue = new PriorityQueue<int, double>([(start.Node, -(best[start.Node] = 1))]);
        while (queue.TryDequeue(out var node, out var key))
        {
            foreach (var (link, neighbour) in -key == best[node] ? component.Graph.At(node) : [])
            {
                var isOpen = component.Graph.Links[link].Leaves(start.IsDestination ? neighbour : node);
                if (isOpen && best[node] * component.Odds[link].Works is var route && route > best[neighbour])
                    queue.Enqueue(neighbour, -(best[neighbour] = route));
            }
        }

        return best;
    }
}
