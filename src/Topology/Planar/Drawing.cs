using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Roads;

namespace RoadRel.Topology.Planar;

/// <summary>
/// The embedding that the roads have on the map. Of two links that meet anywhere but at a junction, as at an overpass,
/// the longer is left out, so that the rest is plane. O(m log m) where few links lie near each other.
/// </summary>
/// <param name="Links">The links of the network that it holds, in the order of the embedding's graph.</param>
/// <param name="Embedding">Clockwise round each junction, so that a face lies on the left of its darts.</param>
/// <param name="Shapes">The shape of each link that it holds.</param>
internal sealed record Drawing(int[] Links, Embedding Embedding, LineString[] Shapes)
{
    public static Drawing Of(RoadNetwork network)
    {
        var plane = new Subgraph(network.Graph, Uncrossed(network.Links).Order(), []);
        var (graph, shapes) = (plane.Graph, Array.ConvertAll(plane.Links, link => network.Links[link].Shape!));
        double Bearing(int dart)
        {
            var points = Along(shapes, dart);
            var next = points.First(point => !point.Equals2D(points[0]));
            return Math.Atan2(next.X - points[0].X, next.Y - points[0].Y);
        }

        var rings = Enumerable.Range(0, 2 * graph.LinkCount).GroupBy(graph.Tail).Select(darts => darts.OrderBy(Bearing));
        return new(plane.Links, new(graph, rings), shapes);
    }

    /// <summary>The closed line round a face: anticlockwise, unless the face is the outside of its component.</summary>
    public Coordinate[] Border(int face)
    {
        Coordinate[] points = [.. Embedding.Faces[face].SelectMany(dart => Along(Shapes, dart))];
        return [.. points, points[0]];
    }

    private static Coordinate[] Along(LineString[] shapes, int dart) =>
        (dart & 1) == 0 ? shapes[Darts.LinkOf(dart)].Coordinates : [.. Enumerable.Reverse(shapes[Darts.LinkOf(dart)].Coordinates)];

    private static HashSet<int> Uncrossed(IReadOnlyList<RoadLink> links)
    {
        var drawn = Enumerable.Range(0, links.Count)
            .Where(link => links[link].From != links[link].To && links[link].Shape is { Length: > 0, IsClosed: false, IsSimple: true })
            .OrderBy(link => links[link].Shape!.Length).ToList();
        var index = new STRtree<int>();
        drawn.ForEach(link => index.Insert(links[link].Shape!.EnvelopeInternal, link));
        var kept = new HashSet<int>();
        foreach (var link in drawn)
        {
            if (!index.Query(links[link].Shape!.EnvelopeInternal).Any(other => kept.Contains(other) && Cross(links[link], links[other])))
                kept.Add(link);
        }

        return kept;
    }

    private static bool Cross(RoadLink first, RoadLink second)
    {
        var shareJunction = first.From == second.From || first.From == second.To || first.To == second.From || first.To == second.To;
        return shareJunction ? !first.Shape!.Relate(second.Shape, "FF*F*****") : first.Shape!.Intersects(second.Shape);
    }
}
