using System.Runtime.Intrinsics;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.States;

namespace RoadRel.Reliability.Within;

/// <summary>Which trips miss their limit, by a plain search for each origin and state.</summary>
internal sealed class SearchedRoutes(Trips trips, LinkStates states) : IJudge
{
    private readonly TimeSearch search = new(trips.Network);
    private readonly bool[] open = new bool[trips.Network.LinkCount];

    public double Work => search.Steps * (20 + (10.0 * trips.Network.Arcs.Length / trips.Network.VertexCount));

    public void Judge(int count, LossTally tally)
    {
        const int Words = Lanes.Count / 64;
        var missed = new ulong[Words * trips.Origins.Sum(origin => origin.Goals.Length)];
        for (var lane = 0; lane < count; lane++)
        {
            states.Read(lane, open);
            foreach (var origin in trips.Origins)
            {
                search.From(origin.Vertex, open, null);
                foreach (var (index, goal) in origin.Goals.Index())
                {
                    missed[(Words * (origin.FirstGoal + index)) + (lane / 64)] |= (search.Times[goal.Vertex] > goal.Limit
                        ? 1UL
                        : 0) << lane;
                }
            }
        }

        for (var goal = 0; goal * Words < missed.Length; goal++)
            tally.Add(goal, new(Vector512.Create(missed, goal * Words)));
    }
}
