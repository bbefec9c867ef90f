using NetTopologySuite.Geometries;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>Finds the parts of the roads inside a shape or near it, in time that grows with the roads near it.</summary>
internal static class Clipping
{
    // Less than a millimetre is a road that only touches the outline.
    private const double TouchKm = 1e-6;

    /// <summary>The shape, and the spans that lie in it or within a distance of it.</summary>
    public static (Geometry Shape, List<Span> Spans) Of(Alignment roads, Geometry shape, double bufferMetres)
    {
        var area = new BufferedShape(shape, bufferMetres);
        return (shape, Of(roads, area));
    }

    public static List<Span> Of(Alignment roads, BufferedShape area)
    {
        var inside = new List<Span>();
        foreach (var span in roads.In(area.Bounds))
        {
            foreach (var (first, last) in area.Along(span.From, span.To))
            {
                var part = span.Part(first, last);
                if (part.Km > TouchKm || part.Km == span.Km)
                    inside.Add(part);
            }
        }

        return inside;
    }
}
