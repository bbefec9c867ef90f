namespace RoadRel.Reliability.Clearing;

/// <summary>Gives the sites that free nobody to the crews that have done their urgent work, by the minutes that they save.</summary>
internal static class Leftovers
{
    /// <summary>The sites in the order of the weighted minutes that they save, and among equals of their usual use.</summary>
    /// <param name="trips">All roads, without a limit and with the urgent sites cleared.</param>
    /// <param name="sites">The other sites, with the most used first.</param>
    /// <param name="steps">Savings are worked out again after each choice, until so much work is done.</param>
    public static List<int> Order(Reach trips, List<int> sites, long steps)
    {
        var end = trips.Steps + steps;
        var left = sites.ToHashSet();
        var order = new List<int>();
        while (left.Count > 0)
        {
            var ranked = sites.Where(left.Contains).Select(site => (Site: site, Saved: MinutesSaved(trips, site, left)))
                .OrderByDescending(each => each.Saved).Select(each => each.Site).ToList();
            if (trips.Steps >= end)
                return [.. order, .. ranked];
            end -= left.Count;
            order.Add(ranked[0]);
            left.Remove(ranked[0]);
            trips.Clear(ranked[0]);
        }

        return order;
    }

    /// <summary>The urgent jobs and then the others, each to the crew that is free first.</summary>
    /// <param name="all">The sites that crews can ever reach.</param>
    /// <param name="urgent">The jobs that are fixed.</param>
    /// <param name="order">All other sites.</param>
    /// <param name="crews">How many crews there are.</param>
    public static List<Job> Append(Worksites all, List<Job> urgent, List<int> order, int crews)
    {
        all.Reset();
        List<Job> jobs = [.. urgent];
        List<int> left = [.. order];
        var freeFrom = new double[Math.Min(crews, all.Sites.Length)];
        var running = new PriorityQueue<int, (double EndDay, int Site)>();
        foreach (var job in urgent)
        {
            freeFrom[job.Crew] = Math.Max(freeFrom[job.Crew], job.EndDay);
            running.Enqueue(job.Site, (job.EndDay, job.Site));
        }

        var day = 0.0;
        while (left.Count > 0)
        {
            var crew = Array.FindIndex(freeFrom, from => from <= day);
            var isEnding = running.TryPeek(out _, out var soonest) && soonest.EndDay <= day;
            var next = crew < 0 || isEnding ? -1 : left.FindIndex(all.Crews.CanWork);
            if (next < 0)
            {
                day = soonest.EndDay;
                all.Crews.Reach.Clear(running.Dequeue());
                continue;
            }

            var site = left[next];
            left.RemoveAt(next);
            freeFrom[crew] = day + all.Days[site];
            jobs.Add(new(site, crew, day, freeFrom[crew]));
            running.Enqueue(site, (freeFrom[crew], site));
        }

        all.Reset();
        return jobs;
    }

    // A link opens only with all its sites, so a site is tried together with those that share its links.
    private static double MinutesSaved(Reach trips, int site, HashSet<int> left)
    {
        var before = trips.Now;
        foreach (var each in trips.Gates.OfSite[site].SelectMany(link => trips.Gates.SitesOf[link]).Where(left.Contains).Distinct())
            trips.Clear(each);
        var saved = trips.ChangesSince(before).Where(change => trips.Graph.Weights[change.Node] > 0).DistinctBy(change => change.Node)
            .Where(change => double.IsFinite(change.Minutes))
            .Sum(change => trips.Graph.Weights[change.Node] * (change.Minutes - trips.MinutesTo(change.Node)));
        trips.Restore(before);
        return saved;
    }
}
