namespace RoadRel.Topology.Ground;

/// <summary>
/// A packed R-tree over segments that are already in an order that keeps neighbours together. It is built in O(n), takes a
/// few bytes a segment where a tree of objects takes a hundred, and answers a local query in O(log n).
/// </summary>
internal sealed class SegmentIndex
{
    private const int Fanout = 8;
    private readonly LonLat[] points;
    private readonly (int From, int To)[] segments;

    // The first tier bounds runs of segments, each further tier runs of the one before; the last is the root.
    private readonly List<Box[]> tiers = [];

    public SegmentIndex(LonLat[] points, (int From, int To)[] segments)
    {
        (this.points, this.segments) = (points, segments);
        do
        {
            var (tier, count) = (tiers.Count - 1, CountAt(tiers.Count - 1));
            var boxes = new Box[(count + Fanout - 1) / Fanout];
            for (var item = 0; item < count; item++)
                boxes[item / Fanout] = item % Fanout == 0 ? BoxAt(tier, item) : boxes[item / Fanout].With(BoxAt(tier, item));
            tiers.Add(boxes);
        }
        while (tiers[^1].Length > 1);
    }

    /// <summary>For segments that share no points.</summary>
    public static SegmentIndex Of(int count, Func<int, (LonLat From, LonLat To)> endsOf)
    {
        var points = new LonLat[2 * count];
        var segments = new (int, int)[count];
        for (var segment = 0; segment < count; segment++)
        {
            (points[2 * segment], points[(2 * segment) + 1]) = endsOf(segment);
            segments[segment] = (2 * segment, (2 * segment) + 1);
        }

        return new(points, segments);
    }

    public (LonLat From, LonLat To) EndsOf(int segment) => (points[segments[segment].From], points[segments[segment].To]);

    /// <summary>Fills <paramref name="found"/> with the segments whose bounds meet the box, in rising order.</summary>
    public void Search(in Box box, List<int> found)
    {
        found.Clear();
        Search(box, tiers.Count - 1, 0, found);
    }

    /// <summary>The nearest segment among those accepted, if one is within the given distance.</summary>
    public (int Segment, Foot Foot)? Nearest(LonLat position, Func<int, bool> accepts, double withinMetres = double.PositiveInfinity)
    {
        var plane = new LocalPlane(position);
        var open = new PriorityQueue<(int Tier, int Item), double>([((tiers.Count, 0), 0)]);
        while (open.TryDequeue(out var node, out var metres) && metres <= withinMetres)
        {
            if (node.Tier < 0)
                return (node.Item, FootOn(plane, node.Item));
            var tier = node.Tier - 1;
            for (var item = node.Item * Fanout; item < Math.Min((node.Item + 1) * Fanout, CountAt(tier)); item++)
            {
                if (tier >= 0 || accepts(item))
                    open.Enqueue((tier, item), tier >= 0 ? plane.MetresTo(tiers[tier][item]) : FootOn(plane, item).Metres);
            }
        }

        return null;
    }

    public Foot FootOn(in LocalPlane plane, int segment) => plane.FootOn(points[segments[segment].From], points[segments[segment].To]);

    /// <summary>The fractions along a line and along a segment at which they cross or touch; null if they miss or are parallel.</summary>
    public (double Line, double Segment)? Crossing(LonLat from, LonLat to, int segment)
    {
        // The slack keeps a crossing exactly at a vertex from slipping between the two segments that meet there.
        const double Slack = 1e-7;
        var (start, end) = EndsOf(segment);
        var (lineLon, lineLat, segmentLon, segmentLat) = (to.Lon - from.Lon, to.Lat - from.Lat, end.Lon - start.Lon, end.Lat - start.Lat);
        var (gapLon, gapLat) = (start.Lon - from.Lon, start.Lat - from.Lat);
        var determinant = (lineLon * segmentLat) - (lineLat * segmentLon);
        var alongLine = ((gapLon * segmentLat) - (gapLat * segmentLon)) / determinant;
        var alongSegment = ((gapLon * lineLat) - (gapLat * lineLon)) / determinant;
        return alongLine is >= -Slack and <= 1 + Slack && alongSegment is >= -Slack and <= 1 + Slack
            ? (Math.Clamp(alongLine, 0, 1), Math.Clamp(alongSegment, 0, 1))
            : null;
    }

    private void Search(in Box box, int tier, int first, List<int> found)
    {
        var boxes = tiers[tier];
        for (var item = first; item < Math.Min(first + Fanout, boxes.Length); item++)
        {
            if (!boxes[item].Meets(box))
                continue;
            if (tier > 0)
            {
                Search(box, tier - 1, item * Fanout, found);
                continue;
            }

            for (var segment = item * Fanout; segment < Math.Min((item + 1) * Fanout, segments.Length); segment++)
            {
                if (Box.Of(points[segments[segment].From], points[segments[segment].To]).Meets(box))
                    found.Add(segment);
            }
        }
    }

    private int CountAt(int tier) => tier < 0 ? segments.Length : tiers[tier].Length;

    private Box BoxAt(int tier, int item) => tier < 0 ? Box.Of(points[segments[item].From], points[segments[item].To]) : tiers[tier][item];
}
