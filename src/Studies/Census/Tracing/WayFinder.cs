using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>Where a search may go.</summary>
/// <param name="CostPerKm">The cost of a kilometre of a segment, at least 1; infinite where it may not be used.</param>
/// <param name="Leaps">The gaps that may be leapt, from vertex to vertex.</param>
/// <param name="MostKm">No way is longer.</param>
/// <param name="Goal">The only point that is asked for, if there is just one.</param>
internal sealed record Search(Func<int, double> CostPerKm, ILookup<int, int>? Leaps, double MostKm, LonLat? Goal = null);

/// <summary>The cheapest ways from one spot, by Dijkstra's method. Lines that other rows have taken cost more.</summary>
internal sealed class WayFinder(SegmentGraph graph, Traces traces)
{
    private const double TakenCost = 3;
    private const double LeapCost = 3;

    private readonly Dictionary<int, Step> reached = [];
    private readonly PriorityQueue<int, double> open = new();
    private Spot start;
    private Search search = new(_ => 1, null, 0);

    public void Explore(Spot from, Search limits)
    {
        (start, search) = (from, limits);
        reached.Clear();
        var (first, second) = graph.VerticesOf(from.Segment);
        Reach(first, Along(new(0, 0, -1, -1), -1, from.Segment, from.Fraction, 0));
        Reach(second, Along(new(0, 0, -1, -1), -1, from.Segment, from.Fraction, 1));
        while (open.TryDequeue(out var vertex, out var cost))
        {
            var step = reached[vertex];
            if (cost > step.Cost)
                continue;
            foreach (var (segment, neighbour) in graph.Graph.At(vertex))
                Reach(neighbour, Along(step, vertex, segment, 0, 1));
            if (limits.Leaps?.Contains(vertex) != true)
                continue;
            foreach (var beyond in limits.Leaps[vertex])
            {
                var km = Ellipsoid.Metres(graph.Points[vertex], graph.Points[beyond]) / 1000;
                Reach(beyond, new(step.Cost + (LeapCost * km), step.Km + km, vertex, Leg.Leap));
            }
        }
    }

    /// <summary>The length of the cheapest way to a spot; infinite if there is none.</summary>
    public double KmTo(Spot goal) => LastStep(goal)?.Km ?? double.PositiveInfinity;

    /// <summary>The segments that the search touched.</summary>
    public IEnumerable<int> Segments() =>
        reached.Keys.SelectMany(vertex => graph.Graph.At(vertex).ToArray()).Select(arm => arm.Link).Append(start.Segment).Distinct()
            .Order();

    /// <summary>The spots that lie just as far away as the search may go.</summary>
    public IEnumerable<Spot> Frontier()
    {
        List<(int Segment, double From, double To, double Km)> onward =
        [
            (start.Segment, start.Fraction, 0, 0), (start.Segment, start.Fraction, 1, 0),
            .. reached.SelectMany(step => graph.Graph.At(step.Key).ToArray().Where(arm => arm.Link != step.Value.Segment)
                .Select(arm => (arm.Link, FractionAt(arm.Link, step.Key), FractionAt(arm.Link, arm.Neighbour), step.Value.Km))),
        ];
        foreach (var (segment, from, to, km) in onward.Where(part => part.From != part.To))
        {
            var fraction = from + (Math.Sign(to - from) * (search.MostKm - km) / graph.Graph.Links[segment].Length);
            if (fraction is > 0 and < 1 && new Spot(segment, fraction, graph.PointOn(segment, fraction)) is var end
                && Math.Abs(KmTo(end) - search.MostKm) < 1e-6)
            {
                yield return end;
            }
        }
    }

    public Way WayTo(Spot goal)
    {
        var (legs, step, to, end) = (new List<Leg>(), LastStep(goal)!.Value, goal.Fraction, goal.At);
        for (; step.Before >= 0; step = reached[step.Before])
        {
            var before = reached[step.Before];
            legs.Add(new(step.Segment, FractionAt(step.Segment, step.Before), to, graph.Points[step.Before], end, step.Km - before.Km));
            (to, end) = (FractionAt(before.Segment, step.Before), graph.Points[step.Before]);
        }

        legs.Add(new(start.Segment, start.Fraction, to, start.At, end, step.Km));
        legs.Reverse();
        return new(legs);
    }

    private double FractionAt(int segment, int vertex) => segment == Leg.Leap || graph.VerticesOf(segment).From == vertex ? 0 : 1;

    private Step? LastStep(Spot goal)
    {
        var best = goal.Segment == start.Segment ? Along(new(0, 0, -1, -1), -1, goal.Segment, start.Fraction, goal.Fraction) : (Step?)null;
        var (first, second) = graph.VerticesOf(goal.Segment);
        foreach (var (vertex, fraction) in (ReadOnlySpan<(int, double)>)[(first, 0), (second, 1)])
        {
            if (reached.TryGetValue(vertex, out var step) && Along(step, vertex, goal.Segment, fraction, goal.Fraction) is var last
                && !(last.Cost >= best?.Cost))
            {
                best = last;
            }
        }

        return best;
    }

    private Step Along(Step step, int vertex, int segment, double from, double to)
    {
        var (km, share, cost) = (graph.Graph.Links[segment].Length, Math.Abs(to - from), search.CostPerKm(segment));
        if (double.IsInfinity(cost))
            return new(cost, cost, vertex, segment);
        var weighted = (cost * share) + (TakenCost * traces.Taken(segment, from, to));
        return new(step.Cost + (km * weighted), step.Km + (km * share), vertex, segment);
    }

    private void Reach(int vertex, Step step)
    {
        if (step.Km > search.MostKm || (reached.TryGetValue(vertex, out var known) && known.Cost <= step.Cost)
            || (search.Goal is { } goal && step.Km + (new LocalPlane(goal).MetresTo(graph.Points[vertex]) / 1000) > search.MostKm))
        {
            return;
        }

        reached[vertex] = step;
        open.Enqueue(vertex, step.Cost);
    }

    /// <summary>How a vertex was reached: from the vertex before, or from the start if that is negative.</summary>
    private readonly record struct Step(double Cost, double Km, int Before, int Segment);
}
