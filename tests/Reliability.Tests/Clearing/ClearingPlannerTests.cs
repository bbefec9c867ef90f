using RoadRel.Reliability.Clearing;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Clearing;

public sealed class ClearingPlannerTests
{
    private static readonly ClearingEffort Brief = new(20_000, double.PositiveInfinity);
    private static readonly ClearingEffort WithoutSets = new(20_000, 0);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void One_crew_gets_the_optimum_of_a_search_over_subsets_and_the_bound_without_that_search_lies_below(bool oneWay, bool limited)
    {
        for (var seed = 0UL; seed < (ulong)Effort.Cases(25, 400); seed++)
        {
            var disaster = new ClearingCase(seed, 3 + (int)(seed % 7), oneWay, limited);
            var optimum = disaster.OneCrewOptimum();
            var plan = Checked(disaster, 1, Brief);
            Assert.Equal(optimum, plan.PersonDays, 1e-9);
            Assert.True(plan.IsOptimal);
            Assert.InRange(Checked(disaster, 1, WithoutSets).LowerBound, 0, optimum + 1e-9);
        }
    }

    [Fact]
    public void Several_crews_keep_the_rules_and_come_near_an_optimum_that_the_bound_lies_below()
    {
        var found = 0.0;
        var best = 0.0;
        for (var seed = 0UL; seed < (ulong)Effort.Cases(50, 600); seed++)
        {
            var disaster = new ClearingCase(seed, 6, oneWay: seed % 3 == 0, limited: seed % 4 == 0);
            var crews = 2 + (int)(seed % 2);
            var optimum = disaster.Optimum(crews);
            var plan = Checked(disaster, crews, seed % 5 == 0 ? WithoutSets : Brief);
            Assert.InRange(optimum, plan.LowerBound - 1e-9, plan.PersonDays + 1e-9);
            Assert.InRange(plan.WithOneMoreCrew, disaster.Optimum(crews + 1) - 1e-9, plan.PersonDays);
            found += plan.PersonDays;
            best += optimum;
        }

        Assert.InRange(found / best, 1, 1.005);
    }

    [Fact]
    public void Sixteen_sites_that_matter_are_optimal_among_many_that_do_not()
    {
        // A ring of 16 sites through the facility, with an empty loop of three more sites at each town.
        var random = new SplitMix(5);
        var links = Enumerable.Range(0, 16).Select(node => new Link(node, (node + 1) % 16)).ToList();
        for (var node = 0; node < 16; node++)
            links.AddRange(new Link(node, 16 + (2 * node)), new Link(16 + (2 * node), 17 + (2 * node)), new Link(17 + (2 * node), node));
        var places = Enumerable.Range(0, 16).Select(node => new WaitingPlace(node, 1 + random.Next(99))).ToList();
        var sites = links.Select((_, link) => Whole(link, 1 + random.Next(9))).ToList();
        double Least(int left, int right) => left + right == 15 ? 0 : Math.Min(
            (sites[left].Days * Waiting(left, right)) + Least(left + 1, right),
            (sites[15 - right].Days * Waiting(left, right)) + Least(left, right + 1));
        double Waiting(int left, int right) => places[(left + 1)..(16 - right)].Sum(place => place.Weight);

        var plan = new ClearingPlanner(new(new(48, links), places, [0])).Plan(sites, 1, Brief, Cancellation);
        Assert.Equal((16, Least(0, 0), true), (plan.SitesThatMatter, plan.PersonDays, plan.IsOptimal));
        Assert.Equal(64, plan.Jobs.Count);
    }

    [Fact]
    public void Trees_of_three_hundred_sites_get_the_person_days_of_Horns_rule()
    {
        const int Count = 300;
        for (var seed = 0UL; seed < (ulong)Effort.Cases(2, 20); seed++)
        {
            var random = new SplitMix(seed);
            var reach = seed % 2 == 0 ? 5 : Count;
            var links = Enumerable.Range(1, Count).Select(node => new Link(node - 1 - random.Next(Math.Min(node, reach)), node)).ToList();
            var places = Enumerable.Range(0, Count + 1).Select(node => new WaitingPlace(node, random.Next(3) * random.Next(200))).ToList();
            var sites = links.Select((_, link) => Whole(link, 0.1 + (5 * random.NextDouble()))).ToList();
            var plan = new ClearingPlanner(new(new(Count + 1, links), places, [0])).Plan(sites, 1, Brief, Cancellation);
            Assert.Equal(1, plan.PersonDays / ByHorn(links, places, sites), 1e-9);
            Assert.True(plan.IsOptimal);
        }
    }

    [Fact]
    public void Sites_on_one_link_are_reached_in_turn_and_a_road_under_two_needs_both()
    {
        var planner = new ClearingPlanner(new(new(2, [new Link(0, 1, Length: 10)]), [new(1, 100)], [0]));
        double DayWith(params WorkSite[] sites) => planner.Plan(sites, 2, Brief, Cancellation).PlaceDays[0];
        Assert.Equal(5, DayWith(new(2, [new(0, 6, 7)]), new(3, [new(0, 1, 2)])));
        Assert.Equal(3, DayWith(new(2, [new(0, 1, 2)]), new(3, [new(0, 1, 2)])));
        Assert.Equal(5, DayWith(new(2, [new(0, 4, 4)]), new(3, [new(0, 1, 7)])));
        Assert.Equal(3, DayWith(new(2, [new(0, 4, 4)]), new(3, [new(0, 4, 4)])));
    }

    [Fact]
    public void Sites_that_free_nobody_come_last_by_the_minutes_that_they_save()
    {
        // The first two links have ways round of 1 and of 9 minutes more. Only the third cuts anyone off, and the last is on an island.
        Link[] links = [new(0, 1), new(1, 2), new(2, 3), new(0, 1, Length: 2), new(1, 2, Length: 10), new(4, 5)];
        var problem = new ClearingProblem(new(6, links), [new(2, 50), new(3, 1), new(5, 7)], [0]);
        var plan = new ClearingPlanner(problem).Plan([Whole(0, 1), Whole(1, 1), Whole(2, 4), Whole(5, 1)], 1, Brief, Cancellation);
        Assert.Equal([2, 1, 0], plan.Jobs.Select(job => job.Site));
        Assert.Equal([0, 4, double.PositiveInfinity], plan.PlaceDays);
        Assert.Equal(4, plan.PersonDays);
    }

    [Fact]
    public void The_rules_of_thumb_miss_a_town_behind_an_empty_valley()
    {
        var problem = new ClearingProblem(new(4, [new(0, 1), new(0, 2), new(2, 3)]), [new(1, 1), new(3, 100)], [0]);
        var plan = new ClearingPlanner(problem).Plan([Whole(0, 1), Whole(1, 1), Whole(2, 1)], 1, Brief, Cancellation);
        Assert.Equal((203, new RulesOfThumb(301, 301), 201), (plan.PersonDays, plan.Rules, plan.WithOneMoreCrew));
    }

    [Fact]
    public void Nobody_drives_through_a_zone()
    {
        var problem = new ClearingProblem(new(3, [new(0, 1), new(1, 2), new(0, 2)]), [new(1, 1), new(2, 1)], [0])
        {
            Zones = new HashSet<int> { 1 },
        };
        Assert.Equal([0, 3], new ClearingPlanner(problem).Plan([Whole(2, 3)], 1, Brief, Cancellation).PlaceDays);
    }

    private static WorkSite Whole(int link, double days) => new(days, [new(link, 0, 1)]);

    // Plans, and checks the schedule against the definitions.
    private static ClearingPlan Checked(ClearingCase disaster, int crews, ClearingEffort effort)
    {
        var plan = new ClearingPlanner(disaster.Problem).Plan(disaster.Sites, crews, effort, Cancellation);
        int ClearedBy(double day) => plan.Jobs.Where(job => job.EndDay <= day).Sum(job => 1 << job.Site);

        Assert.Equal(disaster.EverWorkable, ClearedBy(double.MaxValue));
        foreach (var job in plan.Jobs)
        {
            Assert.Equal(job.StartDay + disaster.Sites[job.Site].Days, job.EndDay);
            Assert.NotEqual(0, disaster.Workable(ClearedBy(job.StartDay) & ~(1 << job.Site)) & (1 << job.Site));
            Assert.InRange(job.Crew, 0, crews - 1);
            Assert.DoesNotContain(
                plan.Jobs, other => other != job && other.Crew == job.Crew && other.StartDay < job.EndDay && job.StartDay < other.EndDay);
        }

        var days = plan.Jobs.Select(job => job.EndDay).Append(0).Order().ToList();
        var expected = disaster.Problem.Places
            .Select((_, place) => days.FirstOrDefault(day => disaster.Serves(ClearedBy(day), place), double.PositiveInfinity)).ToList();
        Assert.Equal(expected, plan.PlaceDays);
        var personDays = expected.Zip(disaster.Problem.Places, (day, place) => double.IsFinite(day) ? day * place.Weight : 0).Sum();
        Assert.Equal(personDays, plan.PersonDays);
        Assert.InRange(plan.PersonDays, 0, Math.Min(plan.Rules.MostPeopleNext, plan.Rules.NearestFirst));
        return plan;
    }

    // Next comes the site at the top of the rooted subtree with the most weight a day. Link i leads to node i + 1.
    private static double ByHorn(List<Link> links, List<WaitingPlace> places, List<WorkSite> sites)
    {
        var children = links.ToLookup(link => link.From, link => link.To);
        double Surplus(int node, double rate) =>
            places[node].Weight - (rate * sites[node - 1].Days) + children[node].Sum(child => Math.Max(0, Surplus(child, rate)));
        double BestRate(int node)
        {
            var (low, high) = (0.0, 1e5);
            for (var step = 0; step < 60; step++)
                (low, high) = Surplus(node, (low + high) / 2) > 0 ? ((low + high) / 2, high) : (low, (low + high) / 2);
            return low;
        }

        var next = new PriorityQueue<int, double>(children[0].Select(node => (node, -BestRate(node))));
        var day = 0.0;
        var personDays = 0.0;
        while (next.TryDequeue(out var node, out _))
        {
            day += sites[node - 1].Days;
            personDays += day * places[node].Weight;
            next.EnqueueRange(children[node].Select(child => (child, -BestRate(child))));
        }

        return personDays;
    }
}
