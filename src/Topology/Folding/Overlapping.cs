using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Folding;

/// <summary>Strings the sightings of one run from another into stretches, and finds how each ends.</summary>
internal sealed class Overlapping(SegmentGraph graph, Run run, Run target)
{
    private const double StepMetres = 11;

    /// <summary>The stretches on which both runs advance together.</summary>
    /// <param name="sightings">Those that count.</param>
    /// <param name="widest">The greatest gap among them.</param>
    /// <param name="longestBreak">How far the runs may go without a sighting.</param>
    public IEnumerable<Overlap> Find(IEnumerable<Sighting> sightings, double widest, double longestBreak)
    {
        var together = new List<Sighting>();
        foreach (var sighting in sightings)
        {
            if (together is [.., var last] && !Continues(last, sighting, widest, longestBreak))
            {
                if (Finish(together) is { } overlap)
                    yield return overlap;
                together = [];
            }

            together.Add(sighting);
        }

        if (Finish(together) is { } final)
            yield return final;
    }

    private static bool Continues(Sighting last, Sighting next, double widest, double longestBreak)
    {
        var (own, other) = (next.At - last.At, (next.Along - last.Along) * (next.IsOpposed ? -1 : 1));
        return last.IsOpposed == next.IsOpposed && own <= longestBreak + StepMetres
            && Math.Abs(other - own) <= (own / 3) + StepMetres + Math.Min(widest, 2 * Math.Max(last.Gap, next.Gap));
    }

    private Overlap? Finish(List<Sighting> sightings)
    {
        // Beyond the target's end every sighting is of that end.
        while (sightings is [var first, var second, ..] && first.Along == second.Along && first.Gap > second.Gap)
            sightings.RemoveAt(0);
        while (sightings is [.., var before, var last] && last.Along == before.Along && last.Gap > before.Gap)
            sightings.RemoveAt(sightings.Count - 1);
        if (sightings.Count < 2 || Math.Abs(sightings[^1].Along - sightings[0].Along) < (sightings[^1].At - sightings[0].At) / 2)
            return null;

        var ((start, opening), (end, closing)) = (Close(sightings[0], -1), Close(sightings[^1], 1));
        sightings = [start, .. sightings.Where(sighting => sighting.At > start.At && sighting.At < end.At), end];
        return end.At > start.At && start.Along != end.Along ? new(run, target, sightings, opening, closing) : null;
    }

    // Carries a stretch on to where the runs meet or one of them ends, if that is near. Lines turn towards each other there.
    private (Sighting Sighting, Ending Ending) Close(Sighting last, int way)
    {
        var (reach, itsWay) = (StepMetres + (2.5 * last.Gap), last.IsOpposed ? -way : way);
        var (own, other) = (Ahead(run, last.At, way, reach), Ahead(target, last.Along, itsWay, reach));
        foreach (var step in own)
        {
            if (other.FindIndex(its => target.Vertices[its] == run.Vertices[step]) is >= 0 and var shared)
            {
                return (last with { At = run.Along[step], Along = target.Along[other[shared]], Offset = 0 },
                    graph.Graph.At(run.Vertices[step]).Length == 2 ? Ending.Turn : Ending.Junction);
            }
        }

        var (end, itsEnd) = (way < 0 ? 0 : run.Segments.Length, itsWay < 0 ? 0 : target.Segments.Length);
        var (left, itsLeft) = (Math.Abs(run.Along[end] - last.At), Math.Abs(target.Along[itsEnd] - last.Along));
        if (itsLeft <= reach && itsLeft <= left + last.Gap)
        {
            var at = left <= itsLeft + (2 * last.Gap) ? run.Along[end] : last.At + (way * itsLeft);
            return (last with { At = at, Along = target.Along[itsEnd] }, EndingAt(target.Vertices[itsEnd]));
        }

        return left <= 1 + (2.5 * last.Gap) ? (last with { At = run.Along[end] }, EndingAt(run.Vertices[end])) : (last, Ending.Open);
    }

    private Ending EndingAt(int vertex) => graph.IsDeadEnd(vertex) ? Ending.DeadEnd : Ending.Stop;

    // The farthest first.
    private static List<int> Ahead(Run road, double at, int way, double reach) =>
        way < 0 ? [.. road.Between(at - reach, at + 0.5)] : [.. road.Between(at - 0.5, at + reach).Reverse()];
}
