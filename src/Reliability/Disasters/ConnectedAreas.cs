using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Disasters;

/// <summary>
/// Which drawn trips between areas have no route. Each area gets a node of its own, with a spur to each of its nodes. In each sample
/// only the spur that was drawn works, so that node is never on the way to anywhere, and the pairs are judged like pairs of places.
/// </summary>
internal sealed class ConnectedAreas : IJudge
{
    private readonly Problem problem;
    private readonly DrawnEnds ends;
    private readonly LinkStates states;
    private readonly LinkStates withSpurs;
    private readonly ConnectedPairs pairs;
    private readonly int linkCount;
    private double work;

    /// <param name="problem">The areas.</param>
    /// <param name="plan">That of <see cref="WithSpurs"/>.</param>
    /// <param name="states">Those of the problem's own links.</param>
    public ConnectedAreas(Problem problem, ConnectedPairs.Plan plan, LinkStates states)
    {
        this.problem = problem;
        this.states = states;
        ends = new(problem.Areas!);
        linkCount = problem.Graph.LinkCount + problem.Areas!.Sum(area => area.Nodes.Length);
        withSpurs = new(new double[linkCount]);
        pairs = new(plan, withSpurs);
    }

    public double Work => pairs.Work + work;

    /// <summary>Links keep their numbers, and the spurs follow, area by area.</summary>
    public static Problem WithSpurs(Problem problem)
    {
        var (areas, first) = (problem.Areas!, problem.Graph.NodeCount);
        var spurs = areas.SelectMany((area, number) => area.Nodes.Select(node => new Link(first + number, node)));
        return new(
            new(first + areas.Count, [.. problem.Graph.Links, .. spurs]),
            [.. problem.Reliabilities, .. areas.SelectMany(area => area.Shares.Select(_ => area.Shares.Length == 1 ? 1 : 0.5))],
            Array.ConvertAll(problem.Pairs, pair => new Pair(first + pair.Origin, first + pair.Destination, pair.Demand)));
    }

    public void Judge(int count, LossTally tally)
    {
        var working = withSpurs.Working;
        var spur = problem.Graph.LinkCount;
        for (var link = 0; link < linkCount; link++)
            working[link] = link < spur ? states.Working[link] : default;
        Span<int> drawn = stackalloc int[count];
        for (var area = 0; area < problem.Areas!.Count; area++)
        {
            ends.Draw(area, states, drawn);
            for (var lane = 0; lane < count; lane++)
                working[spur + drawn[lane]] |= Lanes.Only(lane);
            spur += problem.Areas[area].Nodes.Length;
        }

        work += (4.0 * linkCount) + (count * ends.WorkPerState);
        pairs.Judge(count, tally);
    }
}
