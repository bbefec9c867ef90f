using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>Finds where two routes touch, cross, part or pass closest to each other. O(n log n) in the shorter of them.</summary>
internal sealed class Meetings(SegmentGraph graph)
{
    private readonly Dictionary<(RouteLines, RouteLines, double), List<(Spot Here, Spot There, double Metres)>> known = [];

    /// <summary>The spots on the first route, and the gap at each.</summary>
    public IEnumerable<(Spot Spot, double Metres)> Of(RouteLines route, RouteLines other, double withinMetres)
    {
        var isShorter = route.Count <= other.Count;
        var key = isShorter ? (route, other, withinMetres) : (other, route, withinMetres);
        if (!known.TryGetValue(key, out var found))
            found = known[key] = [.. Find(key.Item1, key.Item2, withinMetres)];
        return found.Select(meeting => (isShorter ? meeting.Here : meeting.There, meeting.Metres));
    }

    private IEnumerable<(Spot, Spot, double)> Find(RouteLines route, RouteLines other, double withinMetres)
    {
        foreach (var segment in route.Segments())
        {
            var (from, to) = graph.Index.EndsOf(segment);
            var (start, end) = (new LocalPlane(from), new LocalPlane(to));
            foreach (var near in other.In(start.Around(withinMetres).With(end.Around(withinMetres))))
            {
                // Where two routes run together, only the ends of that stretch are meetings.
                if (other.Has(segment) && route.Has(near))
                    continue;
                var (along, alongNear, metres) = Closest(segment, start, end, near);
                var (here, there) = (route.SpotOn(segment, along), other.SpotOn(near, alongNear));
                var touches = metres < SegmentGraph.SamePointMetres;
                if (touches || (metres <= withinMetres && !other.Has(segment) && !route.Has(near)
                    && route.IsNearest(here, there.At) && other.IsNearest(there, here.At)))
                {
                    yield return (here, there, metres);
                }
            }
        }
    }

    private (double Along, double AlongOther, double Metres) Closest(int segment, in LocalPlane start, in LocalPlane end, int other)
    {
        var ((from, to), (otherFrom, otherTo)) = (graph.Index.EndsOf(segment), graph.Index.EndsOf(other));
        if (graph.Index.Crossing(from, to, other) is var (line, crossed))
            return (line, crossed, 0);
        var (first, second) = (start.FootOn(otherFrom, otherTo), end.FootOn(otherFrom, otherTo));
        var (third, fourth) = (new LocalPlane(otherFrom).FootOn(from, to), new LocalPlane(otherTo).FootOn(from, to));
        var least = Math.Min(Math.Min(first.Metres, second.Metres), Math.Min(third.Metres, fourth.Metres));
        return least == first.Metres ? (0, first.Fraction, least)
            : least == second.Metres ? (1, second.Fraction, least)
            : least == third.Metres ? (third.Fraction, 0, least)
            : (fourth.Fraction, 1, least);
    }
}
