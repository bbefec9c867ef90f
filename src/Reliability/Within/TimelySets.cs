using RoadRel.Topology.Paths;

namespace RoadRel.Reliability.Within;

/// <summary>
/// For one trip: the likeliest routes within its limit, and the likeliest sets of closures that leave none. Both best first.
/// </summary>
internal sealed class TimelySets
{
    private const int MostPartialRoutes = 300_000;
    private const double MostSearchSteps = 3e7;

    private readonly Trips trips;
    private readonly double[] reliabilities;
    private readonly double[] deadlines;
    private readonly (int Origin, int Goal) trip;
    private readonly TimeSearch search;
    private readonly bool[] open;

    public TimelySets(Trips trips, double[] reliabilities)
    {
        (this.trips, this.reliabilities, deadlines) = (trips, reliabilities, new double[trips.Network.VertexCount]);
        (trip, search) = ((trips.Origins[0].Vertex, trips.Origins[0].Goals[0].Vertex), new(trips.Network));
        open = Array.ConvertAll(reliabilities, reliability => reliability > 0);
        new TimeSearch(trips.Reversed).Deadlines(trips.Origins[0].Goals, deadlines);
    }

    /// <summary>By A*, towards the likeliest way on; among equals, the route with most time to spare goes first.</summary>
    public (List<LinkSet> Sets, bool IsComplete) Paths(int count)
    {
        var (network, found, queue) = (trips.Network, new List<LinkSet>(), new PriorityQueue<Step, (double, double, int)>());
        var ahead = new TimeSearch(new(network.VertexCount, network.LinkCount, trips.Reversed.Arcs.Select(
            arc => arc with { FreeTime = Math.Abs(Math.Log(reliabilities[arc.Link])) })));
        ahead.From(trip.Goal, open, null);
        queue.Enqueue(new(null, trip.Origin, -1, 0, 0), default);
        for (var serial = 0; found.Count < count && serial < MostPartialRoutes && queue.TryDequeue(out var step, out _);)
        {
            if (step.Vertex == trip.Goal)
            {
                found.Add(Route([.. step.Trail.Select(each => each.Link).SkipLast(1).Reverse()]));
                continue;
            }

            foreach (var index in network.Leaving(step.Vertex))
            {
                var arc = network.Arcs[index];
                var next = new Step(step, arc.To, arc.Link, step.Time + arc.FreeTime, step.Surprise - Math.Log(reliabilities[arc.Link]));
                if (open[arc.Link] && next.Time <= deadlines[arc.To] && step.Trail.All(each => each.Vertex != arc.To))
                {
                    queue.Enqueue(next,
                        (Math.Round(next.Surprise + ahead.Times[arc.To], 10), Math.Round(next.Time - deadlines[arc.To], 8), -++serial));
                }
            }
        }

        return (found.Count == 0 && Fastest([]) is { } fastest ? [Route(fastest)] : found, queue.Count == 0);
    }

    /// <summary>A cut must close a link of the fastest route that is left, so each in turn is tried as the first that it closes.</summary>
    public (List<LinkSet> Sets, bool IsComplete) Cuts(int count)
    {
        var (found, queue, serial) = (new List<LinkSet>(), new PriorityQueue<(int[] Closed, ArraySegment<int> Kept), (double, int)>(), 0);
        queue.Enqueue(([], Array.Empty<int>()), (-1, 0));
        while (found.Count < count && search.Steps < MostSearchSteps && serial < 10 * MostPartialRoutes
            && queue.TryDequeue(out var at, out var key))
        {
            if (Fastest(at.Closed) is not { } route)
            {
                if (at.Closed.Length > 0
                    && Array.TrueForAll(at.Closed, link => Fastest([.. at.Closed.Where(other => other != link)]) is not null))
                {
                    found.Add(new([.. at.Closed.Order()], -key.Item1));
                }

                continue;
            }

            int[] links = [.. at.Kept.Union(route.Where(link => reliabilities[link] < 1))];
            for (var index = at.Kept.Count; index < links.Length; index++)
            {
                queue.Enqueue(
                    ([.. at.Closed, links[index]], new(links, 0, index)), (key.Item1 * (1 - reliabilities[links[index]]), ++serial));
            }
        }

        return (found, queue.Count == 0);
    }

    private LinkSet Route(int[] links) => new(links, links.Aggregate(1.0, (all, link) => all * reliabilities[link]));

    private int[]? Fastest(int[] closed)
    {
        Array.ForEach(closed, link => open[link] = false);
        search.From(trip.Origin, open, deadlines);
        Array.ForEach(closed, link => open[link] = true);
        return search.Times[trip.Goal] <= deadlines[trip.Goal] ? [.. search.LinksBackFrom(trip.Goal).Reverse()] : null;
    }

    private sealed class Step(Step? before, int vertex, int link, double time, double surprise)
    {
        public int Vertex => vertex;

        public int Link => link;

        public double Time => time;

        public double Surprise => surprise;

        /// <summary>From here back to the origin.</summary>
        public IEnumerable<Step> Trail
        {
            get
            {
                for (var step = this; step is not null; step = step.Before)
                    yield return step;
            }
        }

        private Step? Before => before;
    }
}
