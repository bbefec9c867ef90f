using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Reliability.Clearing;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Restore;

/// <summary>
/// The answer of <c>restore</c>: one schedule where it is known what is closed, and else the sums over sampled disasters.
/// </summary>
internal sealed class Restoration
{
    // By place: its position among the pairs, which are the places of the tally.
    private readonly Dictionary<int, int> pairOfPlace;

    public Restoration(Study study, IReadOnlyList<Site> sites, int crews, SolveOptions options)
    {
        Study = study;
        Sites = sites;
        Crews = crews;
        Whereabouts = new(Scenario);
        People = new(Scenario, Whereabouts, Meaning.Counted(Scenario));
        pairOfPlace = Scenario.Pairs.Index().ToDictionary(pair => pair.Item.Origin, pair => pair.Index);

        var planner = new ClearingPlanner(FacilityRoutes.ToBeCleared(Scenario));
        var sampling = new SampledClearing(planner, Scenario.Disaster(), [.. sites.Select(site => site.Work)]);
        Areas = AreaTotals.Of(Scenario);
        var pairsOfAreas = Areas?.Numbers.Select(area => Areas.PairsOf(area).Select(term => term.Pair).ToArray()) ?? [];
        Tally = new(planner.Problem, [.. pairsOfAreas], sites.Count);
        if (!sampling.IsCertain)
        {
            sampling.Clear(crews, Tally, options);
            Order = [.. Enumerable.Range(0, sites.Count).Where(site => sites[site].Work.Spans.Count > 0)
                .OrderByDescending(site => Tally.Sites[site].First)
                .ThenBy(site => Tally.Sites[site].StartDay.Average ?? double.PositiveInfinity)];
            return;
        }

        var closed = sampling.Draw(options with { Samples = 1 }).Single();
        var plan = planner.Plan(closed.ConvertAll(site => site.Work), crews, ClearingEffort.OneDisaster, options.Cancellation);
        Tally.Add(plan, closed.ConvertAll(site => site.Site));
        Plan = plan with { Jobs = [.. plan.Jobs.Select(job => job with { Site = closed[job.Site].Site })] };
        Order = [.. Plan.Jobs.Select(job => job.Site).Union(closed.Select(site => site.Site))];
    }

    public Study Study { get; }

    public Scenario Scenario => Study.Scenario;

    public IReadOnlyList<Site> Sites { get; }

    public int Crews { get; }

    public Whereabouts Whereabouts { get; }

    public People People { get; }

    public ClearingTally Tally { get; }

    /// <summary>Null if the study has none.</summary>
    public AreaTotals? Areas { get; }

    /// <summary>The areas in which someone waits, by their person-days.</summary>
    public IEnumerable<int> WaitingAreas => (Areas?.Numbers ?? []).Where(area => Tally.Areas[area].Days.Most > 0)
        .OrderByDescending(area => Areas!.WeightOf(area) * Tally.Areas[area].Days.Average);

    /// <summary>Null if disasters were sampled. Its jobs refer to <see cref="Sites"/>.</summary>
    public ClearingPlan? Plan { get; }

    /// <summary>The sites by their start, and then those without a turn. Over samples, those that most often come first.</summary>
    public IReadOnlyList<int> Order { get; }

    /// <summary>The sites that were closed, and that no crew ever reached.</summary>
    public IEnumerable<int> OutOfReach => Order.Where(site => Tally.Sites[site] is { Closed: > 0, StartDay.Count: 0 });

    /// <summary>The places that no clearing connects, those that are counted apart included.</summary>
    public IEnumerable<int> NeverReached => Enumerable.Range(0, Scenario.Places.Count).Where(place => !(WaitingOf(place)?.Days.Count > 0));

    /// <summary>The places that are cut off in some disaster, and reached later.</summary>
    public IEnumerable<int> Waiting => Enumerable.Range(0, Scenario.Places.Count).Where(place => WaitingOf(place)?.Days.Most > 0);

    public Mean PersonDays => Plan is null ? MeanOf(Tally.PersonDays)!.Value : new(Plan.PersonDays, Plan.LowerBound, Plan.PersonDays);

    public Basis Basis => Plan is null ? Basis.Sampled : Plan.IsOptimal ? Basis.Exact : Basis.Guaranteed;

    public bool JoinsRoads(int place) => Scenario.Places[place].Junction is not null;

    /// <summary>Null for a place that is counted apart.</summary>
    public Waiting? WaitingOf(int place) => pairOfPlace.TryGetValue(place, out var pair) ? Tally.Places[pair] : null;

    /// <summary>With its interval, if disasters were sampled.</summary>
    /// <param name="sums">A figure over the disasters.</param>
    /// <param name="extreme">How large it could be in a disaster that was not drawn; by default as large as it was seen to be.</param>
    public Mean? MeanOf(MeanSums sums, double extreme = 0) =>
        Plan is null ? sums.ToMean(extreme) : sums.Average is { } value ? new(value, value, value) : null;

    /// <summary>A site's name; or else its road and where it lies.</summary>
    public Phrase Describe(int site)
    {
        var spans = Sites[site].Work.Spans;
        var middle = SpanShapes.Middle(SpanShapes.Lines(Scenario.Network, spans))?.Coordinate;
        var road = Scenario.Network.Links[spans.MaxBy(span => span.Km).Link].Name;
        var name = Phrase.Verbatim(new[] { Sites[site].Name, road }.FirstOrDefault(text => text != "") ?? Sites[site].Id);
        if (Sites[site].Name == "" && road != "" && road.All(letter => char.IsAsciiDigit(letter) || letter == ';'))
            name = new($"Route {road}", $"{road} 号");
        if (Sites[site].Name == "" && road == "" && middle is not null)
            name = new("Unnamed road", "名称のない道路");
        return Whereabouts.Vicinity(middle) is { } near ? name + new Phrase($", {near.English}", $"（{near.Japanese}）") : name;
    }
}
