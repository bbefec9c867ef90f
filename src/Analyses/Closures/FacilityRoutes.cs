using RoadRel.Reliability.Clearing;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;

namespace RoadRel.Analyses.Closures;

/// <summary>The ways between the places of a scenario and its facilities, each found by one search from all facilities at once.</summary>
internal static class FacilityRoutes
{
    /// <summary>Null unless the roads' times are known in minutes.</summary>
    public static RoadArcs? KnownTimes(Scenario scenario) => Times(scenario) is { Unit: TimeUnit.Minutes } arcs ? arcs : null;

    /// <summary>By place, the time to the nearest facility on the open roads; infinite without a route, and null without a road.</summary>
    public static double?[] TimesToFacility(Scenario scenario)
    {
        var roads = new TimedRoads(Roads(scenario, link => scenario.IsOpen(link)));
        return [.. scenario.Places.Select(place => place.Junction is { } node ? roads.UsualMinutesAt(node) : (double?)null)];
    }

    /// <summary>The scenario as work for crews: its pairs are the places, and its closed links can be opened again.</summary>
    public static ClearingProblem ToBeCleared(Scenario scenario)
    {
        const double Rounding = 1e-9;
        var usual = scenario.Limit is { IsMinutes: false } ? TimesToFacility(scenario.Today) : null;
        double LimitOf(int place) => (1 + Rounding) * scenario.Limit?.For(usual?[place] ?? 0) ?? double.PositiveInfinity;

        var roads = Roads(scenario, link =>
            scenario.Statuses[link] != LinkStatus.Impassable && scenario.Failures.Ratings[link].Reliability > 0);
        return roads with
        {
            Places = [.. scenario.Pairs.Select(pair =>
                new WaitingPlace(scenario.Places[pair.Origin].Junction!.Value, pair.Demand, LimitOf(pair.Origin)))],
        };
    }

    private static RoadArcs? Times(Scenario scenario)
    {
        try
        {
            return scenario.Times.Arcs;
        }
        catch (InputException) when (scenario.Limit is null)
        {
            // Without a limit the times only add to the answer.
            return null;
        }
    }

    private static ClearingProblem Roads(Scenario scenario, Func<int, bool> isPassable)
    {
        var graph = scenario.Network.Graph;
        double[]? minutes = null;
        if (Times(scenario) is { } times)
        {
            minutes = [.. Enumerable.Repeat(double.PositiveInfinity, 2 * graph.LinkCount)];
            foreach (var arc in times.All)
            {
                var dart = (2 * arc.Link) + (arc.From == graph.Links[arc.Link].From ? 0 : 1);
                minutes[dart] = arc.FreeTime + (scenario.Limit is null ? 0 : arc.Charge);
            }
        }

        return new(graph, [], [.. scenario.Facilities.Select(facility => facility.Junction!.Value).Distinct()])
        {
            Impassable = Enumerable.Range(0, graph.LinkCount).Where(link => !isPassable(link)).ToHashSet(),
            Zones = scenario.Demand.Zones,
            Minutes = minutes,
        };
    }
}
