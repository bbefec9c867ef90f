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
        var (graph, pairs) = same is null ? GraphOf(scenario) : (same.Question.Problem.Graph, same.Question.Problem.Pairs);
        trips = same is null ? TimedTrips(scenario) : same.trips;

        var added = Enumerable.Repeat(1.0, graph.LinkCount - scenario.Network.Links.Count);
        Question = new(new Problem(graph, [.. scenario.LinkReliabilities(), .. added], pairs), trips)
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

    private static Trips? TimedTrips(Scenario scenario) => scenario.Limit is { } limit
        ? Trips.Of(new TrafficSetup(scenario).Problem, Array.ConvertAll(scenario.UsualTimes(), limit.For))
        : null;

    // Timed trips keep out of zones by themselves.
    private static (Graph Graph, Pair[] Pairs) GraphOf(Scenario scenario)
    {
        var demand = scenario.Demand;
        var graph = scenario.Network.Graph;
        if (demand.HasFacilities)
        {
            var nodeOf = demand.NodeOfJunction();
            graph = new(graph.NodeCount, graph.Links.ToArray().Select(link => link with { From = nodeOf(link.From), To = nodeOf(link.To) }));
        }

        return scenario.Limit is null && demand.Zones.Count > 0 ? WithoutThroughTraffic(graph, demand) : (graph, demand.NodePairs());
    }

    // Each link at a zone ends at a node of its own, with a one-way stub from the zone and another to the zone's twin, where trips end.
    // A zone with one neighbour, or a facility, is on the way to nowhere.
    private static (Graph Graph, Pair[] Pairs) WithoutThroughTraffic(Graph graph, Demand demand)
    {
        var twins = new Dictionary<int, int>();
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

        Pair ToTwin(Pair pair) =>
            pair.Origin != pair.Destination && twins.TryGetValue(pair.Destination, out var twin) ? pair with { Destination = twin } : pair;
        return (new(nodeCount, links), Array.ConvertAll(demand.NodePairs(), ToTwin));
    }
}
