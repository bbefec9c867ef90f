using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Census.Areas;

/// <summary>The sides of a boundary, or of a part of one. A query takes O(log n).</summary>
internal sealed class Outline
{
    private readonly SegmentIndex index;
    private readonly List<int> found = [];

    /// <param name="sides">At least one, in order along the boundary.</param>
    public Outline(IEnumerable<(LonLat From, LonLat To)> sides)
    {
        Sides = [.. sides];
        Bounds = Sides.Select(side => Box.Of(side.From, side.To)).Aggregate((all, box) => all.With(box));
        index = new(
            [.. Sides.SelectMany(side => new[] { side.From, side.To })], [.. Sides.Select((_, side) => (2 * side, (2 * side) + 1))]);
    }

    public IReadOnlyList<(LonLat From, LonLat To)> Sides { get; }

    public Box Bounds { get; }

    public bool IsNear(LonLat position, double metres)
    {
        var plane = new LocalPlane(position);
        index.Search(plane.Around(metres), found);
        return found.Exists(side => index.FootOn(plane, side).Metres <= metres);
    }

    public LonLat NearestTo(LonLat position)
    {
        var (side, foot) = index.Nearest(position, _ => true)!.Value;
        return Sides[side].From.Toward(Sides[side].To, foot.Fraction);
    }

    /// <summary>The fractions along a line at which it crosses.</summary>
    public IEnumerable<double> Crossings(LonLat from, LonLat to)
    {
        index.Search(Box.Of(from, to), found);
        return found.Count == 0 ? [] : [.. found.Select(side => index.Crossing(from, to, side)?.Line).OfType<double>()];
    }

    /// <summary>The sides whose middle is accepted; null if there are none. Long sides are judged in parts of about 500 m.</summary>
    public Outline? Where(Func<LonLat, bool> accepts) => Sides.SelectMany(side =>
    {
        var count = 1 + (int)(Ellipsoid.Metres(side.From, side.To) / 500);
        return Enumerable.Range(0, count)
            .Select(part => (From: side.From.Toward(side.To, (double)part / count), To: side.From.Toward(side.To, (part + 1.0) / count)));
    }).Where(side => accepts(side.From.Toward(side.To, 0.5))).ToList() is [_, ..] kept ? new(kept) : null;
}
