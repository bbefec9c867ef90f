using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>Finds the parts of the roads inside a polygon, in time that grows with the roads near it.</summary>
internal static class Clipping
{
    // Less than a millimetre is a road that only touches the outline.
    private const double TouchKm = 1e-6;

    /// <summary>The polygon, widened if it is near a road, and the spans in it.</summary>
    public static (Geometry Shape, List<Span> Spans) Of(Alignment roads, Geometry shape, double bufferMetres)
    {
        var bounds = shape.EnvelopeInternal;
        var near = roads.In(new LocalPlane(new(bounds.MinX, bounds.MinY)).Around(bufferMetres)
            .With(new LocalPlane(new(bounds.MaxX, bounds.MaxY)).Around(bufferMetres)));
        if (near.Count == 0)
            return (shape, near);

        shape = bufferMetres > 0 ? Widened(shape, bufferMetres) : shape;
        var (area, inside) = (new Districts([("", shape)]), new List<Span>());
        foreach (var span in near)
        {
            var done = 0.0;
            foreach (var (code, share) in area.Along(span.From, span.To))
            {
                if (span.Part(done, Math.Min(1, done += share)) is var part && code is not null
                    && (part.Km > TouchKm || part.Km == span.Km))
                {
                    inside.Add(part);
                }
            }
        }

        return (shape, inside);
    }

    private static Geometry Widened(Geometry shape, double metres)
    {
        var centre = shape.EnvelopeInternal.Centre;
        var (east, north) = Ellipsoid.MetresPerDegree(centre.Y);
        var toMetres = AffineTransformation.TranslationInstance(-centre.X, -centre.Y).Scale(east, north);

        // Unmended, a ring that crosses itself would lose a loop.
        var flat = toMetres.Transform(shape);
        return toMetres.GetInverse().Transform((flat.IsValid ? flat : GeometryFixer.Fix(flat, isKeepMulti: false)).Buffer(metres));
    }
}
