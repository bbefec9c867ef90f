using RoadRel.Ingest.Census;
using RoadRel.Studies.Census.Areas;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>A spot where a junction may lie.</summary>
/// <param name="Spot">The spot, on the lines of the junction's route.</param>
/// <param name="Weight">How well it fits what the table says, about 1 at best.</param>
internal readonly record struct Landmark(Spot Spot, double Weight)
{
    /// <summary>Whether it is a close meeting, a fork or a border. A line's tip may be anywhere.</summary>
    public bool IsSure => Weight > 0.88;
}

/// <summary>
/// Finds the spots on a route's lines that fit what the table says of a junction: that it meets another route, forks, ends or
/// crosses a border there.
/// </summary>
internal sealed class Landmarks(CensusNetwork census, NamedLines lines, CensusAreas areas, Traces traces)
{
    public const double AreaSlackMetres = 400;

    private const double ApartMetres = 60;
    private const double CornerMetres = 300;
    private const double RampMetres = 1000;
    private const double MovedShare = 0.25;

    private readonly Meetings meetings = new(lines.Graph);
    private readonly Dictionary<(int, RouteLines), List<Landmark>> known = [];
    private readonly Dictionary<(RouteLines, Outline), List<Spot>> crossings = [];

    /// <summary>How far from a road's line its junction may lie. A motorway is reached by ramps.</summary>
    public double ReachMetres(int junction) => census.ArmsAt(junction).Any(arm => arm.Row.IsMotorway) ? RampMetres : CornerMetres;

    /// <summary>The same once it is located. A long road is still the same road if its junction has moved some way.</summary>
    public double ReachMetres(int junction, RouteLines? route) => Math.Clamp(
        1000 * MovedShare * census.ArmsAt(junction).Where(arm => lines.OfRoute(arm.Row) == route).Max(arm => arm.Row.LengthKm),
        ReachMetres(junction), RampMetres);

    /// <summary>The best first. Once a junction is located, they are the spots at which the route passes it.</summary>
    public List<Landmark> At(int junction, RouteLines route)
    {
        var reach = ReachMetres(junction);
        if (traces.PositionOf(junction) is { } position)
            return Thinned(route.Passing(position, ReachMetres(junction, route)).Select(near => Near(near, reach)));
        if (!known.TryGetValue((junction, route), out var found))
        {
            var arms = census.ArmsAt(junction);
            var homes = arms.Where(arm => lines.OfRoute(arm.Row) == route).Select(arm => areas.Of(arm.Row)).OfType<Area>().Distinct()
                .ToList();
            found = known[(junction, route)] =
                Thinned(Named(arms, route, reach).Where(mark => homes.TrueForAll(home => home.IsNear(mark.Spot.At, AreaSlackMetres))));
        }

        return found.Count > 0 && traces.Leash(junction) is var allows ? found.FindAll(mark => allows(mark.Spot.At)) : found;
    }

    private static Landmark Near((Spot Spot, double Metres) near, double reach) =>
        new(near.Spot, 1 / (1 + Math.Pow(2 * near.Metres / reach, 2)));

    // Weights are rounded, and ties broken by position, so that the last digits of the lines cannot change the choice.
    private static List<Landmark> Thinned(IEnumerable<Landmark> marks)
    {
        var kept = new List<Landmark>();
        foreach (var mark in marks.OrderByDescending(mark => Math.Round(mark.Weight, 4)).ThenBy(mark => mark.Spot.At.Slant))
        {
            var plane = new LocalPlane(mark.Spot.At);
            if (kept.TrueForAll(other => plane.MetresTo(other.Spot.At) > ApartMetres))
                kept.Add(mark);
        }

        return kept;
    }

    private IEnumerable<Landmark> Named(IReadOnlyList<Arm> arms, RouteLines route, double reach)
    {
        var own = arms.Where(arm => lines.OfRoute(arm.Row) == route).ToList();
        var others = arms.Select(arm => lines.OfRoute(arm.Row)).OfType<RouteLines>().Where(other => other != route).Distinct();
        return
        [
            .. own.SelectMany(arm => lines.OfSection(arm.Row)?.Tips ?? []).Select(tip => new Landmark(tip, 1.5)),
            .. others.SelectMany(other => meetings.Of(route, other, reach)).Select(near => Near(near, reach)),
            .. own.Count > 2 || IsCutForItself(own) ? route.Forks.Select(fork => new Landmark(fork, 0.95)) : [],
            .. areas.BorderAt(arms) is { } border ? Crossings(route, border).Select(spot => new Landmark(spot, 0.9)) : [],
            .. own.Count == 1 ? route.Tips.Select(tip => new Landmark(tip, 0.85)) : [],
        ];
    }

    private static bool IsCutForItself(List<Arm> own) => own.Exists(arm =>
        arm.End is { Neighbour: { } id, Connection: Connection.StartOfNeighbour or Connection.EndOfNeighbour }
        && SectionId.RouteOf(id) == SectionId.RouteOf(arm.Row.Id));

    private List<Spot> Crossings(RouteLines route, Outline border) =>
        crossings.TryGetValue((route, border), out var found) ? found : crossings[(route, border)] = [.. route.Crossing(border)];
}
