using RoadRel.Studies.Places;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Areas;

/// <summary>Tells the areas at the study's border from those that only lie on the coast.</summary>
internal static class StudyBorder
{
    // Further out than any pier, or any error of a simplified coast.
    private const double BeyondMetres = 1500;

    // A road that ends this near to an outline was clipped by it.
    private const double ClippedMetres = 0.5;
    private const double StepMetres = 30;

    /// <param name="map">The areas, with their polygons.</param>
    /// <param name="network">The roads.</param>
    /// <param name="cutEnds">The junctions at which roads stop although they go on, if their file says so.</param>
    public static List<Area> Of(AreaMap map, RoadNetwork network, IReadOnlyList<int>? cutEnds)
    {
        LonLat?[] positions = [.. network.Junctions.Select(junction => junction.Position is { } at ? LonLat.Of(at) : (LonLat?)null)];
        var codes = Array.ConvertAll(positions, position => position is { } at ? map.Polygons!.CodeAt(at) : null);
        var ends = cutEnds ?? [.. Enumerable.Range(0, codes.Length).Where(junction =>
            network.Graph.At(junction).Length == 1 && positions[junction] is { } at && IsOnOutline(map.Polygons!, at))];
        var ids = ends.Select(junction => positions[junction] is { } at ? map.At(at)?.Id : null)
            .Concat(WithRoadsBeyond(map.Polygons!, network.Graph, positions, codes))
            .ToHashSet();
        return [.. map.All.Where(area => ids.Contains(area.Id))];
    }

    private static bool IsOnOutline(Districts polygons, LonLat position)
    {
        if (polygons.CodeOfBorderNear(position, ClippedMetres) is null)
            return false;
        var box = new LocalPlane(position).Around(StepMetres);
        LonLat[] corners = [new(box.West, box.South), new(box.West, box.North), new(box.East, box.South), new(box.East, box.North)];
        return corners.Any(corner => polygons.CodeAt(corner) is null);
    }

    // The areas from which roads lead far out of all areas.
    private static IEnumerable<string?> WithRoadsBeyond(Districts polygons, Graph graph, LonLat?[] positions, string?[] codes)
    {
        var outside = new DisjointSets(graph.NodeCount);
        var leaving = new List<(string Code, int Outer)>();
        foreach (var (from, to, _, _) in graph.Links)
        {
            if (codes[from] is null && codes[to] is null)
                outside.Union(from, to);
            else if (codes[from] is null || codes[to] is null)
                leaving.Add(((codes[from] ?? codes[to])!, codes[from] is null ? from : to));
        }

        var far = new HashSet<int>();
        for (var junction = 0; junction < codes.Length; junction++)
        {
            if (codes[junction] is null && positions[junction] is { } at && !far.Contains(outside.Find(junction))
                && polygons.CodeOfBorderNear(at, BeyondMetres) is null)
            {
                far.Add(outside.Find(junction));
            }
        }

        return leaving.Where(road => far.Contains(outside.Find(road.Outer))).Select(road => road.Code);
    }
}
