using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Studies;
using RoadRel.Studies.Building;
using RoadRel.Studies.Places;
using RoadRel.Studies.Projects;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;
using RoadRel.Topology.Graphs;
using RoadRel.Traffic.Arcs;
using RoadRel.Traffic.Routes;
using DrawnEnds = RoadRel.Reliability.Sampling.DrawnEnds;

namespace RoadRel.Analyses.Appraise;

/// <summary>
/// The minutes of driving that sets of projects save in a year: on usual days, when no road fails, and in the detours of events. All sets
/// are timed on the same trips and the same sampled states. A trip counts only if it can be made both with and without the set.
/// </summary>
internal sealed class DrivenMinutes
{
    private const double DaysInYear = 365;

    // Between areas: about so many starts of trips in all, shared by the demand of each area, and so many ends for each start and area.
    private const int Starts = 600, FewestStarts = 2, MostEnds = 8;
    private const long MostListedTrips = 50_000;

    // The arcs that may be visited in the disasters of one set.
    private const double EventWork = 2e7;
    private const int FewestStates = 32, MostStates = 4096;
    private const int MostRoutesKept = 8;

    private readonly ProjectPlans plans;
    private readonly SolveOptions options;
    private readonly Scenario bare;
    private readonly RoadArcs todayArcs;
    private readonly EventYear? year;
    private readonly List<Trip> trips;

    // By the projects that change speeds. Other projects only open links.
    private readonly Dictionary<string, ShortestRoutes> routes = [];
    private readonly double[] usualBefore;
    private readonly List<(int[] Failed, double[] Times)> eventsBefore = [];

    public DrivenMinutes(Study study, ProjectPlans plans, double tripsPerDay, SolveOptions options)
    {
        this.plans = plans;
        this.options = options;
        TripsPerDay = tripsPerDay;
        bare = plans.With([]);
        var arcs = study.Scenario.Times.Arcs;
        var peak = study.Attributes.CensusPeakSpeeds();
        HasPeakSpeeds = peak.Any(speed => speed > 0);
        double PeakTime(Arc arc) => 60 * study.Scenario.Network.Links[arc.Link].LengthKm / peak[arc.Link] ?? arc.FreeTime;
        todayArcs = arcs with { All = [.. arcs.All.Select(arc => arc with { FreeTime = PeakTime(arc), Charge = 0 })] };
        trips = TripsOf(bare.Demand);

        var intact = RoutesWith([]);
        usualBefore = intact.Times(NeverWorking(bare));
        year = EventYear.Of(bare) is { Days: > 0 } lasting ? lasting : null;
        if (year is null)
            return;
        States = (int)Math.Clamp(EventWork / (intact.Work + (20.0 * trips.Count)), FewestStates, MostStates);
        eventsBefore = [.. FailedLinks(bare).Select(failed => (failed, intact.Times(failed)))];
    }

    public double TripsPerDay { get; }

    public bool HasPeakSpeeds { get; }

    /// <summary>How many trips were drawn between areas; 0 if all were timed.</summary>
    public int DrawnTrips { get; private set; }

    /// <summary>How many disasters were drawn; 0 if detours do not count.</summary>
    public int States { get; }

    /// <summary>By pair of the scenario, the minutes that all its trips save in a year.</summary>
    /// <param name="chosen">The projects.</param>
    /// <param name="scenario">With those projects.</param>
    public double[] Saved(IReadOnlyCollection<RoadProject> chosen, Scenario scenario)
    {
        var saved = new double[bare.Pairs.Count];
        void Add(double[] before, double[] after, double days)
        {
            for (var trip = 0; trip < trips.Count; trip++)
            {
                // Sums taken in another order differ in their last digits.
                if (double.IsFinite(before[trip]) && after[trip] < before[trip] * (1 - 1e-12))
                    saved[trips[trip].Pair] += days * TripsPerDay * trips[trip].Ends.Demand * (before[trip] - after[trip]);
            }
        }

        var own = RoutesWith(chosen);
        var eventDays = Math.Min(DaysInYear, year?.Days ?? 0);
        Add(usualBefore, own.Times(NeverWorking(scenario)), DaysInYear - eventDays);
        if (year is null)
            return saved;
        var changesSpeeds = chosen.Any(ChangesSpeeds);
        foreach (var (failed, before) in FailedLinks(scenario).Zip(eventsBefore))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (changesSpeeds || !failed.AsSpan().SequenceEqual(before.Failed))
                Add(before.Times, own.Times(failed), eventDays / States);
        }

        return saved;
    }

    private static bool ChangesSpeeds(RoadProject project) =>
        project.Works.Any(work => work is { Action: WorkAction.Widen, SpeedKmh: not null });

    private static int[] NeverWorking(Scenario scenario) =>
        [.. Enumerable.Range(0, scenario.Statuses.Count).Where(link => scenario.OrdinaryReliabilityOf(link) == 0)];

    // Only the event closes roads: a chance of congestion is no detour.
    private IEnumerable<int[]> FailedLinks(Scenario scenario)
    {
        var disaster = (year!.LastAlike ? scenario : EventYear.Weighted(scenario, EventYear.DaysOf)).Disaster();
        disaster = disaster with { Ordinary = Array.ConvertAll(disaster.Ordinary, reliability => reliability > 0 ? 1.0 : 0) };
        return new StateSource(disaster, options.Parallel).FailedLinks(States, options.Seed);
    }

    private ShortestRoutes RoutesWith(IReadOnlyCollection<RoadProject> chosen)
    {
        var faster = chosen.Where(ChangesSpeeds).ToList();
        var key = string.Join('\n', faster.Select(project => project.Id));
        if (routes.TryGetValue(key, out var known))
            return known;
        if (routes.Count == MostRoutesKept)
            routes.Clear();
        var allOpen = bare with { Statuses = new LinkStatus[bare.Statuses.Count], Times = new(() => plans.TimesWith(faster, todayArcs)) };
        var model = new TrafficModel(DelayFunction.Bpr, TrafficModel.UsualJ);
        return routes[key] = new(new(TrafficSetup.NetworkOf(allOpen), [.. trips.Select(trip => trip.Ends)], model));
    }

    private List<Trip> TripsOf(Demand demand)
    {
        var total = demand.Pairs.Sum(pair => pair.Demand);
        if (!demand.IsBetweenAreas)
            return [.. demand.NodePairs().Select((pair, number) => new Trip(number, pair with { Demand = pair.Demand / total }))];
        var (pairs, areas) = demand.AreaPairs();
        if (pairs.Sum(pair => (long)areas[pair.Origin].Nodes.Length * areas[pair.Destination].Nodes.Length) <= MostListedTrips)
        {
            return [.. pairs.SelectMany((pair, number) => areas[pair.Origin].TripsTo(areas[pair.Destination])
                .Select(trip => new Trip(number, trip with { Demand = trip.Demand * pair.Demand / total })))];
        }

        // Starts and ends are spread evenly over the people of each area, from a random offset.
        var random = new SplitMix(options.Seed);
        var cumulative = Array.ConvertAll(areas, area => DrawnEnds.Cumulative(area.Shares));
        int NodeAt(int area, double quantile) => areas[area].Nodes[DrawnEnds.IndexAt(cumulative[area], quantile)];
        var drawn = new List<Trip>();
        foreach (var from in pairs.Index().GroupBy(pair => pair.Item.Origin))
        {
            var starts = Math.Max(FewestStarts, (int)(Starts * from.Sum(pair => pair.Item.Demand) / total));
            for (var start = 0; start < starts; start++)
            {
                var origin = NodeAt(from.Key, (start + random.NextDouble()) / starts);
                foreach (var (number, pair) in from)
                {
                    var ends = (int)Math.Clamp(MostListedTrips * pair.Demand / total / starts, 1, MostEnds);
                    for (var end = 0; end < ends; end++)
                    {
                        var destination = NodeAt(pair.Destination, (end + random.NextDouble()) / ends);
                        drawn.Add(new(number, new(origin, destination, pair.Demand / total / starts / ends)));
                    }
                }
            }
        }

        DrawnTrips = drawn.Count;
        return drawn;
    }

    /// <summary>A trip of a pair, whose demand is its share of all trips.</summary>
    private readonly record struct Trip(int Pair, Pair Ends);
}
