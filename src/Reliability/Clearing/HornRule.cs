using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Clearing;

/// <summary>A job that must wait for its parent; −1 if it has none.</summary>
internal readonly record struct TreeJob(int Parent, double Days, double Weight);

/// <summary>
/// The order of a forest of jobs that minimises Σ weight × end for one crew (Horn, 1972). The group with the most weight a day is best
/// done straight after its parent's group, so the two are merged, until one is left. O(n log n).
/// </summary>
internal static class HornRule
{
    public static List<int> Order(IReadOnlyList<TreeJob> jobs)
    {
        // A group is a list of jobs, known by its first. The root's group has one more index, and no job of its own.
        var root = jobs.Count;
        double[] days = [.. jobs.Select(job => job.Days), 0];
        double[] weights = [.. jobs.Select(job => job.Weight), 0];
        int[] last = [.. Enumerable.Range(0, root + 1)];
        int[] firstOfSet = [.. last];
        var next = new int[root + 1];
        var groups = new DisjointSets(root + 1);
        var queue = new PriorityQueue<(int Group, int Last), (double DaysPerWeight, int Group)>();
        void Offer(int group) =>
            queue.Enqueue((group, last[group]), (days[group] == 0 ? 0 : days[group] / weights[group], group));

        for (var job = 0; job < root; job++)
            Offer(job);
        while (queue.TryDequeue(out var offer, out _))
        {
            var group = offer.Group;
            if (offer.Last != last[group])
                continue;
            var above = firstOfSet[groups.Find(jobs[group].Parent < 0 ? root : jobs[group].Parent)];
            next[last[above]] = group;
            last[above] = last[group];
            days[above] += days[group];
            weights[above] += weights[group];
            groups.Union(above, group);
            firstOfSet[groups.Find(above)] = above;
            if (above != root)
                Offer(above);
        }

        var order = new List<int>(root);
        for (var job = root; order.Count < root; job = next[job])
            order.Add(next[job]);
        return order;
    }
}
