using RoadRel.Studies.Hazards;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Matching;

/// <summary>A spot on a link, in metres along its shape.</summary>
internal readonly record struct LinkSpot(int Link, double Metres);

/// <summary>The nearest spot of one straight piece of road to some position.</summary>
/// <param name="Spot">Where it lies on its link.</param>
/// <param name="At">Where it lies on the ground.</param>
/// <param name="Metres">Its distance from the position.</param>
/// <param name="Heading">The road's direction there, in radians anticlockwise from east.</param>
/// <param name="Fit">How the road's route fits the one that is looked for.</param>
internal readonly record struct NearSpot(LinkSpot Spot, LonLat At, double Metres, double Heading, RouteFit Fit);

/// <summary>
/// The links as they lie on the ground. A link's stated length may differ from that of its shape, so matching works in metres of shape
/// and converts at the end. Lengths and labels are worked out on first use and kept: use it from one thread at a time.
/// </summary>
internal sealed class GroundLinks(Alignment roads)
{
    private readonly double[] shapeMetres = [.. Enumerable.Repeat(double.NaN, roads.Network.Links.Count)];
    private readonly Dictionary<RoadFacts, RouteLabel> labels = new(ReferenceEqualityComparer.Instance);

    public RoadNetwork Network => roads.Network;

    public bool HasSketches { get; } = roads.Network.Links.Any(link => link.IsSketched == true);

    public double MetresOf(int link)
    {
        if (double.IsNaN(shapeMetres[link]))
            shapeMetres[link] = Network.Links[link].Shape is { } shape ? new Course(shape).Metres : 1000 * KmOf(link);
        return shapeMetres[link];
    }

    /// <summary>The part of a link between two distances along its shape, in either order.</summary>
    public LinkSpan SpanOf(int link, double oneMetres, double otherMetres)
    {
        var metres = MetresOf(link);
        if (metres == 0)
            return new(link, 0, KmOf(link));
        return new(link, Math.Min(oneMetres, otherMetres) / metres * KmOf(link), Math.Max(oneMetres, otherMetres) / metres * KmOf(link));
    }

    /// <summary>One spot for each straight piece of road within a distance.</summary>
    public IEnumerable<NearSpot> Near(LonLat position, double metres, RouteLabel route)
    {
        var plane = new LocalPlane(position);
        foreach (var span in roads.In(plane.Around(metres)))
        {
            var foot = plane.FootOn(span.From, span.To);
            if (foot.Metres > metres)
                continue;
            var km = KmOf(span.Link);
            var share = km > 0 ? Math.Clamp((span.StartKm + (foot.Fraction * span.Km)) / km, 0, 1) : foot.Fraction;
            var from = plane.Offset(span.From);
            var to = plane.Offset(span.To);
            yield return new(
                new(span.Link, share * MetresOf(span.Link)), span.From.Toward(span.To, foot.Fraction), foot.Metres,
                Math.Atan2(to.North - from.North, to.East - from.East), FitOf(route, span));
        }
    }

    /// <summary>The links that carry a route somewhere in a box.</summary>
    public HashSet<int> LinksOf(RouteLabel route, Box box) =>
        [.. roads.In(box).Where(span => FitOf(route, span) == RouteFit.Same).Select(span => span.Link)];

    private double KmOf(int link) => Network.Graph.Links[link].Length;

    private RouteFit FitOf(RouteLabel route, Span span)
    {
        if (route.IsBlank)
            return RouteFit.Unknown;
        var facts = roads.Features[span.Feature];
        if (!labels.TryGetValue(facts, out var label))
            label = labels[facts] = new(facts.Route.IsBlank ? facts.Route with { Name = facts.Name } : facts.Route);

        // A ramp carries the number of the road that it serves, and must not draw a line away from that road.
        var fit = route.FitOf(label);
        return fit < RouteFit.Unknown && facts.Class.EndsWith("_link", StringComparison.Ordinal) ? RouteFit.Unknown : fit;
    }
}
