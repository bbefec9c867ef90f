using NetTopologySuite.Geometries;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Closures;

/// <summary>Draws spans of links.</summary>
internal static class SpanShapes
{
    // A spot is drawn as a line of twice this length.
    private const double SpotMetres = 5;

    /// <summary>Null if none of the links has a shape.</summary>
    public static MultiLineString? Lines(RoadNetwork network, IEnumerable<LinkSpan> spans)
    {
        var lines = new List<LineString>();
        foreach (var span in spans)
        {
            if (network.Links[span.Link].Shape is not { } shape)
                continue;
            var line = new Course(shape);
            var km = network.Graph.Links[span.Link].Length;
            if (km == 0 || line.Metres == 0)
            {
                lines.Add(shape);
                continue;
            }

            var margin = span.Km == 0 ? SpotMetres / line.Metres : 0;
            lines.Add(line.Between((span.FromKm / km) - margin, (span.ToKm / km) + margin));
        }

        return lines.Count > 0 ? new([.. lines]) : null;
    }

    /// <summary>The middle of the line that lies nearest to the centre of them all.</summary>
    public static Point? Middle(MultiLineString? lines)
    {
        if (lines is null)
            return null;
        var centre = lines.EnvelopeInternal.Centre;
        return new(lines.Geometries.Select(line => new Course((LineString)line).At(0.5).ToCoordinate())
            .MinBy(middle => middle.Distance(centre)));
    }
}
