using RoadRel.Studies.Census.Areas;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>
/// Lays a strand along its route's lines: chooses landmarks for some of its stops so that the distances between them agree best with
/// the table's, by dynamic programming. Takes one bounded search for each landmark.
/// </summary>
internal sealed class StrandMatcher(NamedLines lines, CensusAreas areas, Traces traces, Landmarks landmarks, WayFinder finder)
{
    // A match may pass this many stops whose landmarks do not fit, as where the road that it meets has since been moved.
    private const int MostSkipped = 4;

    // Any short length agrees with something, so a shorter run counts only if it starts or ends at a located junction.
    private const double LeastKm = 0.5;

    /// <param name="strand">Rows that are not located yet.</param>
    /// <param name="looseness">By how many tolerances the lengths may differ.</param>
    public List<Match> Lay(Strand strand, double looseness)
    {
        if (lines.OfRoute(strand[0]) is not { } route)
            return [];
        var located = Enumerable.Range(0, strand.Count + 1).Where(stop => traces.PositionOf(strand.JunctionAt(stop)) is not null).ToList();
        var stops = Enumerable.Range(0, strand.Count + 1)
            .Select(stop => landmarks.At(strand.JunctionAt(stop), route).ConvertAll(mark => new Choice(stop, mark))).ToList();

        Choice? best = null;
        for (var stop = 0; stop <= strand.Count; stop++)
        {
            var bestBefore = best;
            foreach (var choice in stops[stop])
            {
                if (bestBefore?.Total > choice.Total)
                    (choice.Total, choice.Before, choice.Arrival) = (bestBefore.Total, bestBefore, null);
                best = choice.Total > (best?.Total ?? 0) ? choice : best;
            }

            var last = located.Find(other => other > stop) is > 0 and var next ? next : strand.Count;
            var onward = stops[(stop + 1)..(last + 1)].Where(marks => marks.Count > 0).Take(MostSkipped + 1).SelectMany(marks => marks)
                .ToList();
            foreach (var choice in stops[stop])
                Extend(strand, route, choice, onward, looseness);
        }

        return Unwind(best, stops, located);
    }

    private static List<Match> Unwind(Choice? last, List<List<Choice>> stops, List<int> located)
    {
        var matches = new List<Match>();
        while (last is not null)
        {
            var run = new List<Choice>();
            for (; last.Arrival is not null; last = last.Before!)
                run.Add(last);
            double ScoreAt(int at) => at >= 0 && at < run.Count ? run[at].Arrival!.Score : 0;

            var isTied = run.Exists(choice => located.Contains(choice.Stop) || located.Contains(choice.Before!.Stop));
            if ((isTied || run.Sum(choice => choice.Arrival!.Rows.Km) >= LeastKm) && (run is not [var only] || !IsReversible(only, stops)))
            {
                matches.AddRange(run.Select((choice, at) => choice.Arrival! with
                {
                    Support = ScoreAt(at) * (1 + ScoreAt(at - 1) + ScoreAt(at + 1) + ((ScoreAt(at - 2) + ScoreAt(at + 2)) / 2)),
                }));
            }

            last = last.Before;
        }

        return matches;
    }

    // Between two ends that could be swapped, nothing tells which way the rows run.
    private static bool IsReversible(Choice end, List<List<Choice>> stops)
    {
        bool Fits(Choice choice, Choice place) => stops[choice.Stop].Exists(
            other => other.Mark.Weight >= choice.Mark.Weight - 0.01 && Ellipsoid.Metres(other.Mark.Spot.At, place.Mark.Spot.At) < 1);

        return end.Stop - end.Before!.Stop > 1 && Fits(end, end.Before) && Fits(end.Before, end);
    }

    private void Extend(Strand strand, RouteLines route, Choice from, List<Choice> onward, double looseness)
    {
        double KmTo(Choice to) => strand.KmAt(to.Stop) - strand.KmAt(from.Stop);

        double SlackKm(Choice to) => Match.ToleranceKm(KmTo(to)) * looseness;

        var plane = new LocalPlane(from.Mark.Spot.At);
        var goals = onward.FindAll(to => plane.MetresTo(to.Mark.Spot.At) <= 1000 * (KmTo(to) + SlackKm(to)));
        if (goals.Count == 0)
            return;

        // Motorways are few, and their tunnels and bridges often go by names of their own.
        var isMotorway = strand[from.Stop].IsMotorway;
        finder.Explore(from.Mark.Spot, new(
            segment => route.Has(segment) ? 1 : isMotorway && lines.GradeOf(segment) == Grade.Motorway ? 1.5 : double.PositiveInfinity,
            route.Leaps, goals.Max(to => KmTo(to) + SlackKm(to))));
        foreach (var to in goals)
        {
            var km = finder.KmTo(to.Mark.Spot);
            var score = from.Mark.Weight * to.Mark.Weight * Match.Fit(km, KmTo(to), to.Stop - from.Stop);
            if (Math.Abs(km - KmTo(to)) <= SlackKm(to) && from.Total + score > to.Total + 1e-9
                && new Match(strand.Between(from.Stop, to.Stop), finder.WayTo(to.Mark.Spot), score) is var match
                && match.IsPlausible(areas, traces))
            {
                (to.Total, to.Before, to.Arrival) = (from.Total + score, from, match);
            }
        }
    }

    /// <summary>A landmark for a stop, with the best choices up to it. Without an arrival, the rows before it are left out.</summary>
    private sealed class Choice(int stop, Landmark mark)
    {
        public int Stop => stop;

        public Landmark Mark => mark;

        public double Total { get; set; }

        public Choice? Before { get; set; }

        public Match? Arrival { get; set; }
    }
}
