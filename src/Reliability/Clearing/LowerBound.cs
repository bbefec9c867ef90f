using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Clearing;

/// <summary>
/// Person-days that no schedule can beat. With crews for all sites, each starts as soon as it can, and nobody is reached sooner than that.
/// At any moment of that run, the nodes still to be reached and the sites still to be finished fall into separate parts, and whoever waits
/// in a part needs one of the sites then at work in it. So each moment of each part is work that must be done for them, and as no site is
/// at work in two parts, that work is never counted twice. The parts only split as time goes on: they form a tree of jobs, whose optimum
/// by Horn's rule bounds one crew. And m crews do no better than one that is m times as fast. O(n log n).
/// </summary>
internal sealed class LowerBound
{
    // The weight that is reached on each day with crews for all sites, in order.
    private readonly List<(double Day, double Weight)> soonest = [];

    // The same for one crew on the tree, as the corners of a concave curve that no order rises above.
    private readonly List<(double Days, double Weight)> mostReached = [(0, 0)];
    private readonly double oneCrew;

    public LowerBound(Worksites work)
    {
        var tree = TreeOf(work);
        var days = 0.0;
        var weight = 0.0;
        foreach (var job in HornRule.Order(tree).Select(index => tree[index]))
        {
            days += job.Days;
            weight += job.Weight;
            oneCrew += days * job.Weight;
            while (mostReached is [.., var first, var middle]
                && (middle.Weight - first.Weight) * (days - first.Days) <= (weight - first.Weight) * (middle.Days - first.Days))
            {
                mostReached.RemoveAt(mostReached.Count - 1);
            }

            mostReached.Add((days, weight));
        }
    }

    /// <summary>The order in which sites end with crews for all.</summary>
    public List<int> SoonestOrder { get; } = [];

    public double For(int crews)
    {
        // The n-th person is reached no sooner than with crews for all, and no sooner than the work for any n people can be done.
        var personDays = 0.0;
        var reached = 0.0;
        var corner = 1;
        foreach (var (day, weight) in soonest)
        {
            var until = reached + weight;
            while (reached < until && corner < mostReached.Count)
            {
                var from = mostReached[corner - 1];
                var to = mostReached[corner];
                var end = Math.Min(until, to.Weight);
                if (end > reached)
                {
                    var daysPerWeight = (to.Days - from.Days) / (to.Weight - from.Weight);
                    var first = (from.Days + ((reached - from.Weight) * daysPerWeight)) / crews;
                    var last = (from.Days + ((end - from.Weight) * daysPerWeight)) / crews;
                    personDays += (end - reached) * MeanAtLeast(day, first, last);
                    reached = end;
                }

                corner += to.Weight <= reached ? 1 : 0;
            }
        }

        return Math.Max(personDays, oneCrew / crews);
    }

    // The mean of max(floor, x) as x rises evenly from first to last.
    private static double MeanAtLeast(double floor, double first, double last) =>
        last <= floor ? floor
        : first >= floor ? (first + last) / 2
        : floor + ((last - floor) * (last - floor) / (last - first) / 2);

    private List<TreeJob> TreeOf(Worksites work)
    {
        // The items are the sites, the crews' nodes and the people's nodes. Each lasts until it is finished or comes no nearer.
        var crews = work.Crews.Reach;
        var people = work.People;
        var firstOfCrews = work.Days.Length;
        var firstOfPeople = firstOfCrews + crews.Graph.NodeCount;
        var lastsUntil = new double[firstOfPeople + people.Graph.NodeCount];
        var arrivals = new List<Moment>();

        work.Reset();
        var running = new PriorityQueue<int, (double Day, int Site)>();
        List<int> reached = [.. work.Sites.Where(work.Crews.CanWork)];
        reached.ForEach(first => running.Enqueue(first, (work.Days[first], first)));
        while (running.TryDequeue(out var site, out var end))
        {
            var crewsBefore = crews.Now;
            var peopleBefore = people.Now;
            work.Clear(site);
            SoonestOrder.Add(site);
            lastsUntil[site] = end.Day;
            foreach (var change in crews.ChangesSince(crewsBefore))
                lastsUntil[firstOfCrews + change.Node] = end.Day;
            foreach (var change in people.ChangesSince(peopleBefore))
                lastsUntil[firstOfPeople + change.Node] = end.Day;
            foreach (var node in people.Served.Skip(peopleBefore.Served).Where(node => people.Graph.Weights[node] > 0))
                arrivals.Add(new(end.Day, firstOfPeople + node, firstOfPeople + node, people.Graph.Weights[node]));
            reached.Clear();
            work.Crews.AddReachedSince(crewsBefore, reached);
            foreach (var next in reached)
                running.Enqueue(next, (end.Day + work.Days[next], next));
        }

        work.Reset();
        soonest.AddRange(arrivals.Select(arrival => (arrival.Day, arrival.Weight)));

        var ties = new List<Moment>();
        void Tie(int one, int other) => ties.Add(new(Math.Min(lastsUntil[one], lastsUntil[other]), one, other, 0));
        foreach (var (reach, first) in new[] { (crews, firstOfCrews), (people, firstOfPeople) })
        {
            foreach (var arc in reach.Graph.Arcs)
            {
                Tie(first + arc.From, first + arc.To);
                foreach (var site in reach.Gates.SitesOn(arc))
                    Tie(site, first + arc.To);
            }
        }

        foreach (var site in work.Sites)
            Tie(site, firstOfCrews + work.Crews.NodeOf(site));
        return Joined([.. ties.Where(tie => tie.Day > 0).Concat(arrivals).OrderByDescending(moment => moment.Day)], lastsUntil.Length);
    }

    // Going back in time, parts only join. Each joining and each arrival starts a job, which the later jobs of that part wait for.
    private static List<TreeJob> Joined(List<Moment> moments, int itemCount)
    {
        var parts = new DisjointSets(itemCount);
        var earliestJob = Enumerable.Repeat(-1, itemCount).ToArray();
        var jobs = new List<TreeJob>();
        foreach (var moment in moments)
        {
            int[] later = [.. new[] { earliestJob[parts.Find(moment.One)], earliestJob[parts.Find(moment.Other)] }
                .Where(job => job >= 0).Distinct()];
            parts.Union(moment.One, moment.Other);
            if (moment.Weight == 0 && later.Length < 2)
            {
                earliestJob[parts.Find(moment.One)] = later.FirstOrDefault(-1);
                continue;
            }

            // Until it has a parent, a job lasts from day 0.
            foreach (var job in later)
                jobs[job] = jobs[job] with { Parent = jobs.Count, Days = jobs[job].Days - moment.Day };
            earliestJob[parts.Find(moment.One)] = jobs.Count;
            jobs.Add(new(-1, moment.Day, moment.Weight));
        }

        return jobs;
    }

    /// <summary>The last day on which two items belong together, or the day on which the weight at one is reached.</summary>
    private readonly record struct Moment(double Day, int One, int Other, double Weight);
}
