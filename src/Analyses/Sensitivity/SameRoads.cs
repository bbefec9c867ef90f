using NetTopologySuite.LinearReferencing;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Sensitivity;

/// <summary>Finds in one network the links of another of the same roads, which places may have split elsewhere. O(log n) a link.</summary>
internal sealed class SameRoads(RoadNetwork network)
{
    private const double SameMetres = 2;

    private readonly Dictionary<string, int> byId = network.Links.Index().ToDictionary(link => link.Item.Id, link => link.Index);
    private readonly Lazy<(SegmentIndex Index, int[] Links)> ground = new(() => Indexed(network));

    /// <summary>The link with the same id and length, or else the one at its middle; null if the road is not there.</summary>
    public int? Find(RoadLink other)
    {
        int? namesake = byId.TryGetValue(other.Id, out var link) ? link : null;
        if (other.Shape is not { } shape || !network.HasCoordinates
            || (namesake is not null && network.Links[link].LengthKm == other.LengthKm))
        {
            return namesake;
        }

        var middle = LonLat.Of(new LengthIndexedLine(shape).ExtractPoint(shape.Length / 2));
        return ground.Value.Index.Nearest(middle, _ => true, SameMetres) is { } nearest ? ground.Value.Links[nearest.Segment] : null;
    }

    private static (SegmentIndex, int[]) Indexed(RoadNetwork network)
    {
        var segments = network.Links.Index().Where(link => link.Item.Shape is not null)
            .SelectMany(link => Enumerable.Range(1, link.Item.Shape!.NumPoints - 1).Select(point => (Link: link.Index, End: point)))
            .ToArray();
        LonLat Point(int link, int point) => LonLat.Of(network.Links[link].Shape!.GetCoordinateN(point));
        segments = [.. segments.OrderBy(segment => Point(segment.Link, segment.End).CurveKey)];
        var index = SegmentIndex.Of(
            segments.Length, at => (Point(segments[at].Link, segments[at].End - 1), Point(segments[at].Link, segments[at].End)));
        return (index, Array.ConvertAll(segments, segment => segment.Link));
    }
}
