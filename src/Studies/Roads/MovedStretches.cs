using RoadRel.Studies.Figures;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Roads;

/// <summary>
/// Stretches that were found on a graph, carried over to the same lines after places have split them. O(log n) a segment.
/// </summary>
internal sealed class MovedStretches : IStretchFigures
{
    private readonly LocatedRows rows;
    private readonly SegmentGraph split;
    private readonly int[] segments;
    private readonly SegmentIndex index;
    private readonly List<int> found = [];

    public MovedStretches(LocatedRows rows, SegmentGraph split)
    {
        (this.rows, this.split, segments) = (rows, split, [.. rows.Segments.Order()]);
        index = new(rows.Graph.Points, [.. segments.Select(rows.Graph.VerticesOf)]);
    }

    public IEnumerable<StretchPart> On(int segment)
    {
        var (from, to) = (split.PointOn(segment, 0), split.PointOn(segment, 1));
        index.Search(Box.Of(from, to), found);
        foreach (var whole in found)
        {
            var (start, end) = (index.FootOn(new(from), whole), index.FootOn(new(to), whole));
            if (Math.Max(start.Metres, end.Metres) > SegmentGraph.SamePointMetres || start.Fraction == end.Fraction)
                continue;
            double Moved(double fraction) => (fraction - start.Fraction) / (end.Fraction - start.Fraction);

            return rows.On(segments[whole]).Select(part =>
                new StretchPart(Math.Min(Moved(part.From), Moved(part.To)), Math.Max(Moved(part.From), Moved(part.To)), part.Stretch));
        }

        return [];
    }

    public (Figure Figure, double Km)? Of(int stretch, int feature) => rows.Of(stretch, feature);
}
