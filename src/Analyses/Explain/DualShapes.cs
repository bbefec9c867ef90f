using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using RoadRel.Topology.Planar;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Explain;

/// <summary>
/// The dual graph on the map: a point in each face that the roads enclose, and a line across each link from the face on
/// its left to that on its right. The lines across the links of a cut join up into a border between the two places.
/// </summary>
internal sealed class DualShapes
{
    // A line that has no face to go to ends after this share of its link's length.
    private const double Stub = 0.3;

    private readonly RoadNetwork network;
    private readonly Drawing drawing;
    private readonly Dictionary<int, int> drawn;

    public DualShapes(RoadNetwork network)
    {
        (this.network, drawing) = (network, Drawing.Of(network));
        drawn = drawing.Links.Index().ToDictionary(link => link.Item, link => link.Index);
        Centres = [.. Enumerable.Range(0, drawing.Embedding.Faces.Count).Select(face => CentreOf(drawing.Border(face)))];
    }

    /// <summary>A point within each face; null for the outside.</summary>
    public IReadOnlyList<Coordinate?> Centres { get; }

    /// <summary>The faces beside a link; null for an overpass, which lies in no plane with the rest.</summary>
    public (int Left, int Right)? FacesOf(int link) =>
        drawn.TryGetValue(link, out var index) ? (drawing.Embedding.FaceOf(2 * index), drawing.Embedding.FaceOf((2 * index) + 1)) : null;

    /// <summary>Beside the outside, at an overpass and across a link with one face on both hands, the line is only a stub.</summary>
    public LineString? Across(int link)
    {
        if (network.Links[link].Shape is not { Length: > 0 } shape)
            return null;
        var along = new LengthIndexedLine(shape);
        var (before, middle, after) =
            (along.ExtractPoint(0.35 * shape.Length), along.ExtractPoint(0.5 * shape.Length), along.ExtractPoint(0.65 * shape.Length));

        // A degree of longitude is shorter than one of latitude, and the stub should look square to the road.
        var narrowing = Math.Max(0.01, Math.Cos(double.DegreesToRadians(middle.Y)));
        var (east, north) = ((before.Y - after.Y) / narrowing * Stub / 0.3, (after.X - before.X) * narrowing * Stub / 0.3);
        var (left, right) = FacesOf(link) is var (one, other) && one != other ? (Centres[one], Centres[other]) : default;
        return new([left ?? new(middle.X + east, middle.Y + north), middle, right ?? new(middle.X - east, middle.Y - north)]);
    }

    private static Coordinate? CentreOf(Coordinate[] border)
    {
        // Rounding must not turn the walk round a tree, which encloses nothing, into a face.
        var ring = new LinearRing(border);
        if (-Area.OfRingSigned(border) <= 1e-9 * ring.Length * ring.Length)
            return null;
        var face = new Polygon(ring);
        return PointLocation.IsInRing(face.Centroid.Coordinate, border) ? face.Centroid.Coordinate : face.InteriorPoint.Coordinate;
    }
}
