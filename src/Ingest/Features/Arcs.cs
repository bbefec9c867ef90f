using System.Numerics;
using NetTopologySuite.Geometries;

namespace RoadRel.Ingest.Features;

/// <summary>Cuts circular arcs into chords of at most 2°, which are shorter by 5 parts in 100,000. The given vertices are kept.</summary>
internal static class Arcs
{
    private const double LongestStep = Math.PI / 90;

    /// <summary>Each arc runs from one vertex through the next to the one after.</summary>
    public static Coordinate[] Through(Coordinate[] vertices)
    {
        if (vertices.Length > 0 && vertices.Length % 2 == 0)
            throw new FormatException();
        var chords = vertices.Take(1).ToList();

        // What is past the limit is refused by whoever counts the vertices.
        for (var last = 2; last < vertices.Length && chords.Count <= Limits.FeatureVertices; last += 2)
        {
            var (start, middle, end) = (vertices[last - 2], vertices[last - 1], vertices[last]);
            var (via, to) = (Between(start, middle), Between(start, end));
            var turn = (Complex.Conjugate(via) * to).Imaginary;
            Complex? centre = to == 0 ? via / 2
                : Math.Abs(turn) > 1e-9 * via.Magnitude * to.Magnitude ? via * to * Complex.Conjugate(via - to) / new Complex(0, 2 * turn)
                : null;
            AddChords(chords, middle, -centre, via - centre, turn < 0);
            AddChords(chords, end, via - centre, to - centre, turn < 0);
        }

        return [.. chords];
    }

    private static Complex Between(Coordinate from, Coordinate to) => new(to.X - from.X, to.Y - from.Y);

    // The radii lead from the centre to the last vertex so far and to the new one. A straight piece has none.
    private static void AddChords(List<Coordinate> chords, Coordinate end, Complex? firstRadius, Complex? lastRadius, bool clockwise)
    {
        if (firstRadius is { } radius && (lastRadius!.Value / radius).Phase is var sweep && double.IsFinite(sweep))
        {
            sweep += clockwise ? (sweep > 0 ? -Math.Tau : 0) : (sweep < 0 ? Math.Tau : 0);
            var (start, steps) = (chords[^1], (int)Math.Ceiling(Math.Abs(sweep) / LongestStep));
            for (var step = 1; step < steps; step++)
            {
                var move = radius * (Complex.FromPolarCoordinates(1, sweep * step / steps) - 1);
                chords.Add(new(start.X + move.Real, start.Y + move.Imaginary));
            }
        }

        chords.Add(end);
    }
}
