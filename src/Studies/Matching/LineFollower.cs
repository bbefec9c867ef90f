using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Matching;

/// <summary>A position on a line, and the spot of road that it was matched to.</summary>
/// <param name="Metres">How far along the line it is.</param>
/// <param name="Road">The spot.</param>
/// <param name="LeftMetres">How far the road lies to the left of the line there; negative to its right.</param>
internal readonly record struct Fix(double Metres, NearSpot Road, double LeftMetres);

/// <summary>
/// Finds the connected ways that a line runs along, by the hidden Markov model of Newson and Krumm (2009) with one more state, for being
/// on no road. Positions are taken every few metres, and the cheapest sequence of states wins. A position on no road costs 1, so a road
/// is only taken where it costs less. Linear in the length of the line.
/// </summary>
internal sealed class LineFollower(GroundLinks links, RouteLabel route, SpotRoutes routes)
{
    private const double StepMetres = 10;
    private const int MostCandidates = 8;

    // How far off a road may lie. Old trunk road maps are out by 200 m, and a sketched section by more.
    private const double SameMetres = 250, SketchedMetres = 1000, AlikeMetres = 100, UnknownMetres = 40, DifferentMetres = 20;

    // Within about this distance the right route wins over any other road, however near that is.
    private const double SideBySideMetres = 60;

    // Joining or leaving the roads costs as much as a few positions, so that a road which is only brushed is not worth taking.
    private const double SwitchCost = 2;
    private const double DetourMetresPerCost = 30;

    /// <summary>The unbroken runs of positions that lie on roads, in order.</summary>
    public List<List<Fix>> Follow(Course line)
    {
        var steps = Math.Max(2, (int)Math.Ceiling(line.Metres / StepMetres));
        var stepMetres = line.Metres / steps;
        var offRoad = new State(null, 0, null);
        List<State> onRoad = [];
        for (var step = 0; step <= steps; step++)
        {
            var before = onRoad;
            var joining = step == 0 ? 0 : offRoad.Cost + SwitchCost;
            onRoad = [];
            foreach (var (fix, cost) in Candidates(line, step * stepMetres))
            {
                var best = new State(fix, joining + cost, offRoad);
                foreach (var previous in before)
                {
                    if (previous.Cost + cost >= best.Cost)
                        continue;
                    var total = previous.Cost + cost + MoveCost(previous.Fix!.Value.Road, fix.Road, stepMetres);
                    if (total < best.Cost)
                        best = new(fix, total, previous);
                }

                onRoad.Add(best);
            }

            var left = before.MinBy(state => state.Cost);
            offRoad = left?.Cost + SwitchCost < offRoad.Cost
                ? new(null, left!.Cost + SwitchCost + 1, left)
                : new(null, offRoad.Cost + 1, offRoad);
        }

        return RunsTo(onRoad.Append(offRoad).MinBy(state => state.Cost)!);
    }

    private static List<List<Fix>> RunsTo(State last)
    {
        List<List<Fix>> runs = [[]];
        for (var state = last; state is not null; state = state.Previous)
        {
            if (state.Fix is { } fix)
                runs[^1].Add(fix);
            else if (runs[^1].Count > 0)
                runs.Add([]);
        }

        runs.RemoveAll(run => run.Count < 2);
        runs.ForEach(run => run.Reverse());
        runs.Reverse();
        return runs;
    }

    private List<(Fix Fix, double Cost)> Candidates(Course line, double metres)
    {
        var position = line.AtMetres(metres);
        var heading = new LocalPlane(line.AtMetres(metres - StepMetres)).AngleTo(line.AtMetres(metres + StepMetres));
        var reach = route.IsBlank ? UnknownMetres : links.HasSketches ? SketchedMetres : SameMetres;
        var priced = links.Near(position, reach, route).Select(road => (Road: road, Cost: CostOf(road, heading)))
            .Where(candidate => double.IsFinite(candidate.Cost)).OrderBy(candidate => candidate.Cost);

        var plane = new LocalPlane(position);
        var candidates = new List<(Fix Fix, double Cost)>();
        foreach (var (road, cost) in priced)
        {
            // One link may pass twice, as at a hairpin bend.
            bool IsSamePass(LinkSpot other) =>
                other.Link == road.Spot.Link && Math.Abs(other.Metres - road.Spot.Metres) <= StepMetres + (1.5 * road.Metres);
            if (candidates.Exists(other => IsSamePass(other.Fix.Road.Spot)))
                continue;
            var (east, north) = plane.Offset(road.At);
            candidates.Add((new(metres, road, (north * Math.Cos(heading)) - (east * Math.Sin(heading))), cost));
            if (candidates.Count == MostCandidates)
                break;
        }

        return candidates;
    }

    // Infinite for a road that is too far off. One across the line costs more than no road, unless it is the right route.
    private double CostOf(NearSpot road, double heading)
    {
        var sameMetres = links.Network.Links[road.Spot.Link].IsSketched == true ? SketchedMetres : SameMetres;
        var (least, reach) = road.Fit switch
        {
            RouteFit.Same => (0, sameMetres),
            RouteFit.Alike => (0.15, AlikeMetres),
            RouteFit.Unknown => (0.35, UnknownMetres),
            _ => (0.45, DifferentMetres),
        };
        if (road.Metres > reach)
            return double.PositiveInfinity;
        var across = 1 - Math.Abs(Math.Cos(road.Heading - heading));
        if (road.Fit == RouteFit.Same)
            return (0.35 * Math.Min(1, road.Metres / SideBySideMetres)) + (0.35 * road.Metres / reach) + (0.6 * across);
        return least + ((0.9 - least) * road.Metres / reach) + (2 * across);
    }

    // The nearest spot of a road that lies far off jumps at its bends, which is no detour.
    private double MoveCost(NearSpot from, NearSpot to, double stepMetres)
    {
        var detour = Math.Abs(routes.Metres(from.Spot, to.Spot) - stepMetres);
        return detour / (DetourMetresPerCost + from.Metres + to.Metres);
    }

    private sealed record State(Fix? Fix, double Cost, State? Previous);
}
