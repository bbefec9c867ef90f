namespace RoadRel.Reliability.Clearing;

/// <summary>What became of one site over the disasters.</summary>
internal sealed class SiteTally
{
    /// <summary>The disasters in which it was closed.</summary>
    public long Closed { get; set; }

    /// <summary>Those in which a crew started on it at once, to reach someone.</summary>
    public long First { get; set; }

    /// <summary>Over the disasters in which it was worked.</summary>
    public MeanSums StartDay { get; private set; }

    /// <summary>Likewise.</summary>
    public MeanSums Freed { get; private set; }

    public void Add(Job job)
    {
        var start = StartDay;
        var freed = Freed;
        start.Add(job.StartDay);
        freed.Add(job.Freed);
        StartDay = start;
        Freed = freed;
        First += job is { IsUrgent: true, StartDay: 0 } ? 1 : 0;
    }
}

/// <summary>Sums up the plans of some disasters. They must be added in a fixed order, so that sums repeat to the bit.</summary>
/// <param name="problem">The places.</param>
/// <param name="areas">The places of each area.</param>
/// <param name="siteCount">How many sites any disaster may close.</param>
internal sealed class ClearingTally(ClearingProblem problem, IReadOnlyList<int[]> areas, int siteCount)
{
    // By day, how much the weight that is cut off, and its square, fall in all disasters together.
    private readonly SortedDictionary<double, (double Sum, double Squares)> falls = [];
    private MeanSums personDays, lowerBounds, gains, byPeople, byDistance, cutOff;

    public long Disasters => personDays.Count;

    public IReadOnlyList<Waiting> Places { get; } = [.. problem.Places.Select(_ => new Waiting())];

    public IReadOnlyList<Waiting> Areas { get; } = [.. areas.Select(_ => new Waiting())];

    /// <summary>All places as one area.</summary>
    public Waiting Everyone { get; } = new();

    public IReadOnlyList<SiteTally> Sites { get; } = [.. Enumerable.Range(0, siteCount).Select(_ => new SiteTally())];

    public MeanSums PersonDays => personDays;

    public MeanSums LowerBounds => lowerBounds;

    /// <summary>The person-days that one more crew would save.</summary>
    public MeanSums GainsOfOneMoreCrew => gains;

    /// <summary>The mean person-days of the rules of thumb.</summary>
    public RulesOfThumb Rules => new(byPeople.Average ?? 0, byDistance.Average ?? 0);

    /// <summary>The weight that is cut off at first, and reached later.</summary>
    public MeanSums CutOff => cutOff;

    /// <param name="plan">That of one disaster.</param>
    /// <param name="sites">For each of its sites, the number among all.</param>
    public void Add(ClearingPlan plan, IReadOnlyList<int> sites)
    {
        personDays.Add(plan.PersonDays);
        lowerBounds.Add(plan.LowerBound);
        gains.Add(plan.PersonDays - plan.WithOneMoreCrew);
        byPeople.Add(plan.Rules.MostPeopleNext);
        byDistance.Add(plan.Rules.NearestFirst);
        foreach (var site in sites)
            Sites[site].Closed++;
        foreach (var job in plan.Jobs)
            Sites[sites[job.Site]].Add(job);

        var waits = problem.Places.Select((place, index) => (place.Weight, plan.PlaceDays[index])).ToArray();
        for (var place = 0; place < waits.Length; place++)
            Places[place].Add(waits.AsSpan(place, 1));
        for (var area = 0; area < areas.Count; area++)
            Areas[area].Add(Array.ConvertAll(areas[area], place => waits[place]));
        Everyone.Add(waits);

        var later = 0.0;
        foreach (var job in plan.Jobs.Where(job => job is { Freed: > 0, EndDay: > 0 }).OrderByDescending(job => job.EndDay))
        {
            var day = Math.Round(job.EndDay, 9);
            var known = falls.GetValueOrDefault(day);
            falls[day] = (known.Sum + job.Freed, known.Squares + (job.Freed * (job.Freed + (2 * later))));
            later += job.Freed;
        }

        cutOff.Add(later);
    }

    /// <summary>The weight that is still cut off from each day on, from day 0 to the day on which none is.</summary>
    public List<(double Day, Mean Isolated)> Recovery()
    {
        var steps = new List<(double Day, Mean Isolated)>();
        double sum = 0, squares = 0;
        foreach (var (day, fall) in falls.Reverse())
        {
            steps.Add((day, MeanSums.Of(sum, squares, Disasters, cutOff.Most)));
            sum += fall.Sum;
            squares += fall.Squares;
        }

        steps.Add((0, MeanSums.Of(sum, squares, Disasters, cutOff.Most)));
        steps.Reverse();
        return steps;
    }
}
