using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Census.Splitting;

/// <summary>Finds the point of the sections at which a place joins them, in O(log n).</summary>
internal sealed class SectionSnapping
{
    // The table leaves out town roads, so a short stretch that it joins to nothing is seldom cut off in fact.
    private const double PastFragmentMetres = 1000;
    private const int FragmentsInNetwork = 20;

    private readonly List<(int Link, double From, double To, Access Access)> sides = [];
    private readonly SegmentIndex index;

    /// <param name="network">At least one link has a shape.</param>
    /// <param name="isClosed">Whether a link is closed.</param>
    /// <param name="isFenced">Whether a link cannot be entered at a position, as on a motorway or in a tunnel.</param>
    public SectionSnapping(RoadNetwork network, Func<int, bool> isClosed, Func<int, LonLat, bool> isFenced)
    {
        var parts = new Components(network.Graph, link => !isClosed(link));
        var largest = Enumerable.Range(0, network.Junctions.Count).Max(parts.SizeOf);
        var (points, ends) = (new List<LonLat>(), new List<(int, int)>());
        foreach (var (number, link) in network.Links.Index().Where(link => link.Item.Shape is not null)
            .OrderBy(link => LonLat.Of(link.Item.Shape!.Coordinate).CurveKey))
        {
            var course = new Course(link.Shape!);
            var open = parts.SizeOf(link.From) * FragmentsInNetwork < largest ? Access.Fragment : Access.Ordinary;
            for (var point = 1; point < course.Points.Count; point++)
            {
                var middle = course.Points[point - 1].Toward(course.Points[point], 0.5);
                var access = isClosed(number) ? Access.Closed : isFenced(number, middle) ? Access.Fenced : open;
                sides.Add((number, course.ShareAt(point - 1), course.ShareAt(point), access));
                ends.Add((points.Count + point - 1, points.Count + point));
            }

            points.AddRange(course.Points);
        }

        index = new([.. points], [.. ends]);
    }

    private enum Access
    {
        Ordinary,
        Fragment,
        Fenced,
        Closed,
    }

    /// <summary>The link, the share of the way along it, and the distance, which is beyond the reach only if every road is.</summary>
    public (int Link, double Share, double Metres) Nearest(LonLat place, double reachMetres)
    {
        (int, Foot Foot)? Within(Access worst, double metres) => index.Nearest(place, side => sides[side].Access <= worst, metres);

        var open = Within(Access.Fragment, reachMetres);
        var (side, foot) = (open is { Foot.Metres: var near }
            ? Within(Access.Ordinary, Math.Min(reachMetres, near + PastFragmentMetres)) ?? open
            : Within(Access.Fenced, reachMetres) ?? Within(Access.Closed, double.PositiveInfinity))!.Value;
        var ((link, from, to, _), (start, end)) = (sides[side], index.EndsOf(side));
        return (link, from + ((to - from) * foot.Fraction), Ellipsoid.Metres(place, start.Toward(end, foot.Fraction)));
    }
}
