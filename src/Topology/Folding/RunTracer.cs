using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Folding;

/// <summary>Follows roads from given segments. Runs depend on the shape of the roads, and not on where features end. O(n log n).</summary>
/// <param name="graph">The roads.</param>
/// <param name="isOneWay">Whether to follow only one-way segments, the way that they are driven.</param>
/// <param name="traits">What each segment is.</param>
internal sealed class RunTracer(SegmentGraph graph, bool isOneWay, SegmentTraits traits)
{
    private const double Straight = -0.5, LoopMetres = 300;

    // A road doubles back where the points at its reach before and after lie within this share of that reach of each other.
    private const double Doubled = 0.7;

    private readonly double reach = isOneWay ? 100 : 50;
    private readonly bool[] traced = new bool[graph.Graph.LinkCount];

    /// <summary>The runs through these segments, the longest first.</summary>
    /// <param name="seeds">The segments.</param>
    /// <param name="neighbours">For some segments, another that lies beside it.</param>
    public List<Run> Trace(IEnumerable<int> seeds, IReadOnlyDictionary<int, int>? neighbours = null) =>
    [
        .. seeds.Where(seed => !traced[seed]).Select(Through).SelectMany(SplitAtTurns)
            .SelectMany(run => neighbours is null ? [run] : SplitAtReturns(run, neighbours))
            .OrderByDescending(run => Math.Round(run.Metres, 3)),
    ];

    // A run that changes from one copy of a ring to the other comes round beside itself, and only different runs are compared.
    private static IEnumerable<Run> SplitAtReturns(Run run, IReadOnlyDictionary<int, int> neighbours)
    {
        var (first, passed) = (0, new Dictionary<int, int>());
        for (var step = 0; step < run.Segments.Length; step++)
        {
            if (!neighbours.TryGetValue(run.Segments[step], out var other))
                continue;
            if (passed.TryGetValue(other, out var earlier) && earlier >= first && run.Along[step] - run.Along[earlier + 1] > LoopMetres)
            {
                yield return run.Part(first, step);
                first = step;
            }

            passed[run.Segments[step]] = step;
        }

        yield return first == 0 ? run : run.Part(first, run.Segments.Length);
    }

    private Run Through(int seed)
    {
        traced[seed] = true;
        var (from, to) = graph.VerticesOf(seed);
        var (ahead, behind) = (Follow(to, seed), Follow(from, seed));
        behind.Reverse();
        return new(
            graph, [.. behind.Select(arm => arm.Neighbour), from, to, .. ahead.Select(arm => arm.Neighbour)],
            [.. behind.Select(arm => arm.Link), seed, .. ahead.Select(arm => arm.Link)]);
    }

    private List<Incidence> Follow(int vertex, int segment)
    {
        var steps = new List<Incidence>();
        while (Onward(vertex, segment) is { } next && !traced[next.Link] && Onward(vertex, next.Link)?.Link == segment)
        {
            (segment, vertex) = next;
            traced[segment] = true;
            steps.Add(next);
        }

        return steps;
    }

    // The straightest way on, where a line of the same file and class counts as somewhat straighter.
    private Incidence? Onward(int vertex, int segment)
    {
        var arms = graph.Graph.At(vertex);
        var link = graph.Graph.Links[segment];
        var (best, least) = ((Incidence?)null, Straight);
        foreach (var arm in arms)
        {
            var other = graph.Graph.Links[arm.Link];
            if (arm.Link == segment || (isOneWay && !(other.OneWay && (other.From == vertex) != (link.From == vertex))))
                continue;
            if (arms.Length == 2)
                return arm;
            var (own, its) = (traits[segment], traits[arm.Link]);
            var bend = new LocalPlane(graph.Points[vertex]).CosineBetween(graph.Points[link.Other(vertex)], graph.Points[arm.Neighbour])
                - (own.IsFromFileOf(its) && own.Class == its.Class ? 0.1 : 0);
            if (bend < least)
                (best, least) = (arm, bend);
        }

        return best;
    }

    // Two copies of a road that meet at its end, or two carriageways, make one line that doubles back there.
    private IEnumerable<Run> SplitAtTurns(Run run)
    {
        if (run.IsRing)
            run = run.From(Enumerable.Range(0, run.Segments.Length).MinBy(step => Opening(run, step, wraps: true)));
        var turns = Enumerable.Range(1, run.Segments.Length - 1).Select(step => (Step: step, Opening: Opening(run, step, wraps: false)))
            .Where(turn => turn.Opening < Doubled).OrderBy(turn => turn.Opening);
        var cuts = new SortedSet<int> { 0, run.Segments.Length };
        foreach (var (step, _) in turns)
        {
            var (before, after) = (cuts.GetViewBetween(0, step).Max, cuts.GetViewBetween(step, run.Segments.Length).Min);
            if ((before == 0 || run.Along[step] - run.Along[before] > reach / 2)
                && (after == run.Segments.Length || run.Along[after] - run.Along[step] > reach / 2))
            {
                cuts.Add(step);
            }
        }

        return cuts.Count == 2 ? [run] : cuts.Zip(cuts.Skip(1), run.Part);
    }

    private double Opening(Run run, int step, bool wraps)
    {
        var at = run.Along[step];
        var arm = Math.Min(reach, wraps ? run.Metres / 4 : Math.Min(at, run.Metres - at));
        arm = Math.Min(arm, run.Metres / 4);
        var (before, after) = (at - arm < 0 ? at - arm + run.Metres : at - arm, at + arm > run.Metres ? at + arm - run.Metres : at + arm);
        return new LocalPlane(run.PointAt(before)).MetresTo(run.PointAt(after)) / arm;
    }
}
