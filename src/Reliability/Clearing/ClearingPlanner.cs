namespace RoadRel.Reliability.Clearing;

/// <summary>How hard to search, in steps over arcs and sites. Work is counted and not timed, so results are the same everywhere.</summary>
/// <param name="Steps">For the search of one order.</param>
/// <param name="ExactSteps">The search over all sets of up to 16 sites is left out where it could take more.</param>
internal sealed record ClearingEffort(long Steps, double ExactSteps)
{
    public static ClearingEffort OneDisaster { get; } = new(60_000_000, double.PositiveInfinity);

    public static ClearingEffort EachSample { get; } = new(150_000, 3e7);
}

/// <summary>
/// Finds the order of clearing that leaves the fewest person-days cut off. What disasters share is prepared once; any number of threads
/// may then plan at a time.
/// </summary>
internal sealed class ClearingPlanner(ClearingProblem problem)
{
    // Figures that differ by less are taken to differ by rounding.
    private const double Rounding = 1e-10;

    private readonly TimedRoads timed = new(problem);
    private readonly bool hasLimits = problem.HasLimits;

    public ClearingProblem Problem => problem;

    public ClearingPlan Plan(IReadOnlyList<WorkSite> sites, int crews, ClearingEffort effort, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(crews, 1);
        var contraction = new Contraction(problem, sites);
        var crewReach = contraction.ForCrews();
        var people = hasLimits ? timed.Limited(sites) : contraction.ForPeople();
        var all = new Worksites(crewReach, people, [.. sites.Select(site => site.Days)], EverReached(crewReach));
        var work = Relevance.Reduce(all);

        var bound = new LowerBound(work);
        var arcsPerSite = work.People.Graph.Arcs.Count / (work.Sites.Length + 1.0);
        var isSmall = work.Sites.Length <= OneCrewOptimum.MostSites && Math.Pow(2, work.Sites.Length) * arcsPerSite <= effort.ExactSteps;
        var optimum = isSmall ? OneCrewOptimum.Find(work) : default;
        double LowerFor(int count) => Math.Max(bound.For(count), optimum.PersonDays / count);

        var distances = sites.Select(timed.UsualMinutesFrom).ToArray();
        List<int> nearestFirst = [.. work.Sites.OrderBy(site => distances[site])];
        var (mostPeopleNext, byPeople) = MostPeopleNext(work, distances, crews);
        var rules = new RulesOfThumb(byPeople, new Dispatcher(work).Run(nearestFirst, crews));
        OrderSearch Search(int count)
        {
            var search = new OrderSearch(work, count);
            foreach (var start in new[] { nearestFirst, mostPeopleNext, bound.SoonestOrder, optimum.Order }.OfType<List<int>>())
                search.StartFrom(start);
            search.Improve(effort.Steps, LowerFor(count) * (1 + Rounding), cancellation);
            return search;
        }

        var urgent = Search(crews).Jobs(effort.Steps / 4);
        var withOneMore = Search(crews + 1).PersonDays;
        var (jobs, nodeDays) = Outcome(all, WithLeftovers(all, sites, urgent, crews, effort));
        double[] placeDays = [.. problem.Places.Select(place => nodeDays[hasLimits ? place.Node : contraction.DistrictOf(place.Node)])];
        var personDays = jobs.Sum(job => job.Freed * job.EndDay);
        var lower = LowerFor(crews);
        return new(jobs, placeDays, personDays, Math.Abs(personDays - lower) <= Rounding * personDays ? personDays : lower)
        {
            SitesThatMatter = work.Sites.Length,
            Rules = rules,

            // The further crew could always stay at home.
            WithOneMoreCrew = withOneMore < personDays * (1 - Rounding) ? withOneMore : personDays,
        };
    }

    private static int[] EverReached(CrewReach crews)
    {
        List<int> reached = [.. Enumerable.Range(0, crews.SiteCount).Where(crews.CanWork)];
        for (var at = 0; at < reached.Count; at++)
        {
            var before = crews.Reach.Now;
            crews.Reach.Clear(reached[at]);
            crews.AddReachedSince(before, reached);
        }

        crews.Reach.Restore(default);
        return [.. reached.Order()];
    }

    // A free crew takes the site that frees most weight once those under way are done, and among equals the nearest.
    private static (List<int> Order, double PersonDays) MostPeopleNext(Worksites work, double[] distances, int crews)
    {
        var foreseen = new Reach(work.People.Graph, work.People.Gates);
        var order = new List<int>();
        (double Loss, double Distance, int Site) Rank(int site)
        {
            var before = foreseen.Now;
            foreseen.Clear(site);
            var freed = foreseen.WeightServedSince(before);
            foreseen.Restore(before);
            return (-freed, distances[site], site);
        }

        int Choose(List<int> reachable)
        {
            var site = reachable.Min(Rank).Site;
            foreseen.Clear(site);
            order.Add(site);
            return reachable.IndexOf(site);
        }

        var personDays = new Dispatcher(work).Run(Choose, crews);
        return (order, personDays);
    }

    // The jobs in order of start with what each frees, and the day on which each of the people's nodes is served.
    private static (List<Job> Jobs, double[] NodeDays) Outcome(Worksites all, List<Job> jobs)
    {
        var people = all.People;
        double[] days = [.. Enumerable.Range(0, people.Graph.NodeCount).Select(node => people.Serves(node) ? 0 : double.PositiveInfinity)];
        var done = new List<Job>();
        foreach (var job in jobs.OrderBy(job => job.EndDay))
        {
            var before = people.Now;
            people.Clear(job.Site);
            foreach (var node in people.Served.Skip(before.Served))
                days[node] = job.EndDay;
            done.Add(job with { Freed = people.WeightServedSince(before) });
        }

        return ([.. done.OrderBy(job => (job.StartDay, job.EndDay > job.StartDay, !job.IsUrgent, job.Crew))], days);
    }

    private List<Job> WithLeftovers(Worksites all, IReadOnlyList<WorkSite> sites, List<Job> urgent, int crews, ClearingEffort effort)
    {
        List<int> others = [.. all.Sites.Except(urgent.Select(job => job.Site)).OrderByDescending(site => timed.UsualLoadOf(sites[site]))];
        if (others.Count > 1)
        {
            var cleared = urgent.Select(job => job.Site).ToHashSet();
            var trips = timed.Unlimited([.. sites.Select((site, index) => cleared.Contains(index) ? site with { Spans = [] } : site)]);
            others = Leftovers.Order(trips, others, effort.Steps / 4);
        }

        return Leftovers.Append(all, urgent, others, crews);
    }
}
