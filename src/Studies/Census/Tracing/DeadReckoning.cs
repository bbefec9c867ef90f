using RoadRel.Studies.Census.Areas;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>
/// Follows a route's lines from a known junction for the length of a row, where the far end has no landmark to confirm it: at the
/// tail of a route, or before a gap in the lines. It does so only where there is just one way to go.
/// </summary>
internal sealed class DeadReckoning(NamedLines lines, CensusAreas areas, Traces traces, Landmarks landmarks, WayFinder finder)
{
    /// <summary>The strand's rows from each known stop outwards. Each match must be kept or refused before the next is asked for.</summary>
    public IEnumerable<Match> Along(Strand strand)
    {
        if (lines.OfRoute(strand[0]) is not { } route)
            yield break;
        var rows = Enumerable.Range(0, strand.Count).ToList();
        foreach (var (row, step) in rows.Select(row => (row, 1)).Concat(rows.Select(row => (strand.Count - 1 - row, -1))))
        {
            if (traces[strand.FirstLink + row] is null && Onward(strand, row, step, route) is { } match)
                yield return match;
        }
    }

    private Match? Onward(Strand strand, int row, int step, RouteLines route)
    {
        var stop = step > 0 ? row : row + 1;
        List<Landmark> MarksAt(int at) => landmarks.At(strand.JunctionAt(at), route);

        // A junction further on that lies off the lines tells of a new road, which they do not have.
        var next = stop + step;
        while (next > 0 && next < strand.Count && traces.PositionOf(strand.JunctionAt(next)) is null)
            next += step;
        var isKnown = traces.PositionOf(strand.JunctionAt(next)) is not null;
        if (MarksAt(stop).FindAll(mark => mark.IsSure) is not [var from] || (isKnown && MarksAt(next).Count == 0)
            || (isKnown && next == stop + step) || MarksAt(stop + step).Exists(mark => mark.IsSure))
        {
            return null;
        }

        var (rows, allows) = (strand.Between(row, row + 1), traces.Leash(strand.JunctionAt(stop + step)));
        finder.Explore(from.Spot, new(segment => route.Has(segment) ? 1 : double.PositiveInfinity, route.Leaps, rows.Km));
        var matches = finder.Frontier()
            .Where(end => allows(end.At))
            .Select(finder.WayTo).Where(way => traces.TakenKm(way) < 0.2 * rows.Km)
            .Select(way => new Match(rows, step > 0 ? way : way.Reversed(), 0)).Where(match => match.IsPlausible(areas, traces));
        return matches.Take(2).ToList() is [var only] ? only : null;
    }
}
