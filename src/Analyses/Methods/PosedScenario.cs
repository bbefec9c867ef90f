using RoadRel.Analyses.Inputs;
using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.Within;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;

namespace RoadRel.Analyses.Methods;

/// <summary>
/// Where a scenario meets the mathematics. Links keep their numbers; any that are added come last and never fail. All facilities are
/// one node, and zones carry no through traffic.
/// </summary>
internal sealed class PosedScenario
{
    private readonly Trips? trips;

    /// <param name="scenario">With its trips.</param>
    /// <param name="earlier">Another change of the same study. Its graph and its routes are shared, as far as they still hold.</param>
    public PosedScenario(Scenario scenario, PosedScenario? earlier = null)
    {
        Scenario = scenario;
        var same = earlier is not null && HasSameRoutes(scenario, earlier.Scenario) ? earlier : null;
        var (graph, pairs, areas) = same?.Question.Problem is { } known ? (known.Graph, known.Pairs, known.Areas) : GraphOf(scenario);
        trips = same is null ? TimedTrips(scenario) : same.trips;

        var added = Enumerable.Repeat(1.0, graph.LinkCount - scenario.Network.Links.Count);
        Question = new(new Problem(graph, [.. scenario.LinkReliabilities(), .. added], pairs, areas), trips)
        {
            LinkIds = [.. scenario.Network.Links.Select(link => link.Id)],
        };
        var disaster = scenario.Disaster();
        Disaster = disaster with { Ordinary = [.. disaster.Ordinary, .. added] };
        IsCorrelated = !disaster.IsIndependent();
    }

    public Scenario Scenario { get; }

    public Question Question { get; }

    public Disaster Disaster { get; }

    public bool IsCorrelated { get; }

    /// <summary>Whether every method can answer it: links are independent, and a route of any time counts.</summary>
    public bool IsClassical => Scenario.Limit is null && !IsCorrelated;

    /// <summary>The error for an option that works pair by pair, on two nodes.</summary>
    public static InputException BesideAreas(string option) => new(
        $"{option} works on the routes between two points, and a pair of areas has no such two. Leave it out, "
        + "or look at one trip with roadrel explain.",
        $"{option} は 2 地点間の経路を使うため、地域のペアには使えません。この指定を外すか、roadrel explain で 1 組の地点を調べてください。");

    /// <summary>The error for an option that only suits independent links and routes of any time.</summary>
    public InputException Refusal(string option) => !IsCorrelated ? ServiceSettings.BesideWithin(option) : new(
        $"{option} needs links that fail independently, but in this disaster they fail together (zones over several links, events "
        + "or sigmas). Leave it out.",
        $"{option} はリンクの支障が互いに独立であることを前提としますが、この災害では複数のリンクが同時に止まります"
        + "（複数リンクにかかる区域、複数のイベント、ばらつき）。この指定を外してください。");

    private static bool HasSameRoutes(Scenario one, Scenario other) =>
        one.Network == other.Network && one.Times == other.Times && one.Demand == other.Demand && one.Service == other.Service
        && one.Statuses.Select(IsImpassable).SequenceEqual(other.Statuses.Select(IsImpassable));

    private static bool IsImpassable(LinkStatus status) => status == LinkStatus.Impassable;

    private static Trips? TimedTrips(Scenario scenario)
    {
        if (scenario.Limit is not { } limit)
            return null;
        if (!scenario.Demand.IsBetweenAreas)
            return Trips.Of(new TrafficSetup(scenario).Problem, Array.ConvertAll(scenario.UsualTimes(), limit.For));
        var roads = TrafficSetup.NetworkOf(scenario);
        var usual = scenario.Unchanged is null ? roads : TrafficSetup.NetworkOf(scenario.Today);
        var (pairs, areas) = scenario.Demand.AreaPairs();
        return Trips.Of(new AreaTrips(roads, areas, pairs, limit.IsMinutes ? new(usual, 0, limit.Amount) : new(usual, limit.Amount, 0)));
    }

    // Timed trips keep out of zones by themselves.
    private static (Graph Graph, Pair[] Pairs, IReadOnlyList<WeightedNodes>? Areas) GraphOf(Scenario scenario)
    {
        var demand = scenario.Demand;
        var graph = scenario.Network.Graph;
        if (demand.HasFacilities)
        {
            var nodeOf = demand.NodeOfJunction();
            graph =
                new(graph.NodeCount, graph.Links.ToArray().Select(link => link with { From = nodeOf(link.From), To = nodeOf(link.To) }));
        }

        var twins = new Dictionary<int, int>();
        if (scenario.Limit is null && demand.Zones.Count > 0)
            graph = WithoutThroughTraffic(graph, demand, twins);
        int ArrivalAt(int node) => twins.GetValueOrDefault(node, node);
        if (!demand.IsBetweenAreas)
        {
            Pair ToTwin(Pair pair) => pair.Origin == pair.Destination ? pair : pair with { Destination = ArrivalAt(pair.Destination) };
            return (graph, Array.ConvertAll(demand.NodePairs(), ToTwin), null);
        }

        var (pairs, areas) = demand.AreaPairs();
        if (twins.Count == 0)
            return (graph, pairs, areas);
        var toArrivals = Array.ConvertAll(pairs, pair => pair with { Destination = areas.Length + pair.Destination });
        return (graph, toArrivals, [.. areas, .. areas.Select(area => area.Moved(ArrivalAt))]);
    }

    // Each link at a zone ends at a node of its own, with a one-way stub from the zone and another to the zone's twin, where trips end.
    // A zone with one neighbour, or a facility, is on the way to nowhere.
    private static Graph WithoutThroughTraffic(Graph graph, Demand demand, Dictionary<int, int> twins)
    {
        var links = graph.Links.ToArray().ToList();
        var nodeCount = graph.NodeCount;
        foreach (var zone in demand.Zones.Except(demand.Facilities.Select(facility => facility.Junction!.Value)).Order())
        {
            var arms = graph.At(zone).ToArray();
            if (arms.DistinctBy(arm => arm.Neighbour).Count() < 2)
                continue;
            twins[zone] = nodeCount++;
            foreach (var (link, _) in arms)
            {
                var end = nodeCount++;
                links[link] = links[link].From == zone ? links[link] with { From = end } : links[link] with { To = end };
                links.Add(new(zone, end, OneWay: true, Length: 0));
                links.Add(new(end, twins[zone], OneWay: true, Length: 0));
            }
        }

        return new(nodeCount, links);
    }
}
