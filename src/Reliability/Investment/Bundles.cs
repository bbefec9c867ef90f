using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.States;
using RoadRel.Reliability.Within;

namespace RoadRel.Reliability.Investment;

/// <summary>
/// Plans made of whole routes. Where closures lie in series, none has any gradient until the others are lifted. So this finds, in
/// sampled states, the cheapest way to each goal that is missed, and buys together the stretches that close it.
/// </summary>
internal sealed class Bundles(Question question, StateSource source, Upgrades upgrades, ulong seed, CancellationToken cancellation)
{
    private const int Tranches = 12;
    private const double VerticesPerRound = 500_000;

    private readonly Trips trips = question.Balanced;
    private readonly Func<double, Origin> originAt = question.Balanced.OriginAt();

    /// <summary>Adds to a plan, the best return first; or first the greatest gain that fits, which a knapsack may need.</summary>
    public double[] Fill(double[] start, double budget, bool greatestFirst)
    {
        var plan = (double[])start.Clone();
        for (var round = 0; round < 2 * Tranches && budget - upgrades.Spent(plan) is > 0 and var left; round++)
        {
            var found = Find(plan);
            var (fitting, before) = (found.FindAll(bundle => Cost(bundle.Stretches, plan) <= left), left);
            if (fitting.Count == 0)
                return found.Count == 0 ? plan : InPart(found, plan, left);
            var bought = new HashSet<int>();
            foreach (var (stretches, _) in fitting.OrderByDescending(
                bundle => greatestFirst && round == 0 ? bundle.Gain : bundle.Gain / Cost(bundle.Stretches, plan)))
            {
                if (before - left >= (budget - upgrades.Spent(start)) / Tranches)
                    break;
                if (Cost(stretches, plan) > left || bought.Overlaps(stretches))
                    continue;
                left -= Cost(stretches, plan);
                Array.ForEach(stretches, stretch => plan[stretch] = 1);
                bought.UnionWith(stretches);
            }
        }

        return plan;
    }

    // The same share of each of k stretches opens their route with that share to the power k.
    private double[] InPart(List<(int[] Stretches, double Gain)> found, double[] plan, double left)
    {
        var best = found.MaxBy(bundle => bundle.Gain * Math.Pow(left / Cost(bundle.Stretches, plan), bundle.Stretches.Length)).Stretches;
        var share = left / Cost(best, plan);
        Array.ForEach(best, stretch => plan[stretch] += share * (1 - plan[stretch]));
        return plan;
    }

    private double Cost(IEnumerable<int> stretches, double[] plan) =>
        stretches.Sum(stretch => (1 - plan[stretch]) * upgrades.Costs[stretch]);

    private List<(int[] Stretches, double Gain)> Find(double[] plan)
    {
        var (draw, count) = (new StateDraw(source), (int)Math.Clamp(VerticesPerRound / trips.Network.VertexCount, 4, Lanes.Count));
        var random = draw.Draw(new(new(seed), 0, count, count), upgrades.Reliabilities(plan));
        var (search, open) = (new TimeSearch(trips.Network), new bool[trips.Network.LinkCount]);
        var gains = new Dictionary<string, (int[] Stretches, double Gain)>();
        for (var lane = 0; lane < count; lane++)
        {
            cancellation.ThrowIfCancellationRequested();
            var origin = originAt((lane + random.NextDouble()) / count);
            draw.States.Read(lane, open);
            search.From(origin.Vertex, open, null);
            var missed = Array.FindAll(origin.Goals, goal => search.Times[goal.Vertex] > goal.Limit);
            var seen = new HashSet<string>();
            foreach (var byTime in missed.Length == 0 ? [] : question.IsLimited ? [false, true] : new[] { false })
            {
                var (ways, times) = Ways(origin.Vertex, open, link => draw.Closures.Closing(link, lane), plan, byTime);
                var rescued = missed.Where(goal => ways[goal.Vertex] is not null && times[goal.Vertex] <= goal.Limit)
                    .AggregateBy(goal => ways[goal.Vertex]!, 0.0, (share, goal) => share + (goal.Share / origin.Share)).ToDictionary();
                foreach (var way in rescued.Keys)
                {
                    int[] stretches = [.. way.Steps.Select(step => step.Stretch).Order()];
                    if (string.Join(',', stretches) is var key && seen.Add(key))
                        gains[key] = (stretches, gains.GetValueOrDefault(key).Gain + way.Steps.Sum(rescued.GetValueOrDefault));
                }
            }
        }

        return [.. gains.Values.Where(bundle => bundle.Gain > 0 && Cost(bundle.Stretches, plan) > 0)];
    }

    // Dijkstra's algorithm by money and then time, or the reverse. A stretch that the way has already paid for is free.
    private (Way?[] Ways, double[] Times) Ways(int origin, bool[] open, Func<int, int[]?> closing, double[] plan, bool byTime)
    {
        var (network, queue) = (trips.Network, new PriorityQueue<(int Vertex, Way Way, double Money, double Time), (double, double)>());
        var (ways, times) = (new Way?[network.VertexCount], new double[network.VertexCount]);
        for (queue.Enqueue((origin, new(null, -1), 0, 0), default); queue.TryDequeue(out var at, out _);)
        {
            if (ways[at.Vertex] is not null)
                continue;
            (ways[at.Vertex], times[at.Vertex]) = (at.Way, at.Time);
            foreach (var index in network.Leaving(at.Vertex))
            {
                var (arc, way, money) = (network.Arcs[index], at.Way, at.Money);
                if (ways[arc.To] is not null || (open[arc.Link] ? [] : closing(arc.Link)) is not { } stretches)
                    continue;
                foreach (var stretch in stretches)
                    (way, money) = way.Has(stretch) ? (way, money) : (new(way, stretch), money + Cost([stretch], plan));
                if (double.IsFinite(money))
                {
                    queue.Enqueue((arc.To, way, money, at.Time + arc.FreeTime),
                        byTime ? (at.Time + arc.FreeTime, money) : (money, at.Time + arc.FreeTime));
                }
            }
        }

        return (ways, times);
    }

    /// <summary>The stretches that a route has to lift: the last, after those of another way.</summary>
    private sealed class Way(Way? before, int stretch)
    {
        public int Stretch => stretch;

        public IEnumerable<Way> Steps
        {
            get
            {
                for (var way = this; way.Before is not null; way = way.Before)
                    yield return way;
            }
        }

        private Way? Before => before;

        public bool Has(int other) => Steps.Any(step => step.Stretch == other);
    }
}
