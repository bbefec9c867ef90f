using System.Runtime.Intrinsics;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.States;

namespace RoadRel.Reliability.Within;

/// <summary>Which drawn trips between areas miss their limit. Each has a usual time of its own.</summary>
internal sealed class TimelyAreas : IJudge
{
    private const int Words = Lanes.Count / 64;

    private readonly AreaTrips trips;
    private readonly DrawnEnds ends;
    private readonly LinkStates states;
    private readonly DrawnTripTimes now;
    private readonly DrawnTripTimes? usual;

    // Pricing the usual roads is done once, and is no work of any state.
    private readonly double workAtStart;

    private TimelyAreas(DrawnTripTimes.Plan plan, DrawnTripTimes.Plan? usualPlan, LinkStates states)
    {
        trips = plan.Trips;
        ends = new(trips.Areas);
        this.states = states;
        now = new(plan);
        if (usualPlan is null)
            return;
        var intact = new LinkStates(new double[usualPlan.Network.LinkCount]);
        for (var link = 0; link < usualPlan.Network.LinkCount; link++)
            intact.Working[link] = Lanes.All;
        usual = new(usualPlan);
        usual.Price(intact, 0);
        workAtStart = usual.Work;
    }

    public double Work => now.Work + (usual?.Work ?? 0) - workAtStart;

    /// <summary>Makes a judge for each thread.</summary>
    public static Func<LinkStates, IJudge> For(AreaTrips trips)
    {
        var plan = new DrawnTripTimes.Plan(trips, trips.Roads);
        var usualRoads = trips.Usual is null ? null : trips.Limit!.UsualRoads;
        var usualPlan = usualRoads is null ? null : usualRoads == trips.Roads ? plan : new(trips, usualRoads);
        return states => new TimelyAreas(plan, usualPlan, states);
    }

    public void Judge(int count, LossTally tally)
    {
        var drawn = new int[trips.Areas.Count][];
        for (var area = 0; area < drawn.Length; area++)
            ends.Draw(area, states, drawn[area] = new int[count]);
        var nodes = new int[drawn.Length];
        var times = new double[trips.Pairs.Length];
        var usualTimes = new double[times.Length];
        var missed = new ulong[Words * times.Length];
        for (var lane = 0; lane < count; lane++)
        {
            if (lane % LaneRoutes.Width == 0)
                now.Price(states, lane);
            for (var area = 0; area < nodes.Length; area++)
                nodes[area] = trips.Areas[area].Nodes[drawn[area][lane]];
            now.Find(lane, nodes, times);
            usual?.Find(0, nodes, usualTimes);
            for (var pair = 0; pair < times.Length; pair++)
            {
                if (times[pair] > Trips.Loosened(trips.Limit!.For(usualTimes[pair])))
                    missed[(Words * pair) + (lane / 64)] |= 1UL << lane;
            }
        }

        for (var pair = 0; pair < times.Length; pair++)
            tally.Add(pair, new(Vector512.Create(missed, pair * Words)));
    }
}
