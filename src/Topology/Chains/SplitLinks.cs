using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using NetTopologySuite.Operation.Linemerge;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Topology.Chains;

/// <summary>Finds the parts of a link that places have split, by the id that it had before. O(m) for short runs of parts.</summary>
internal static class SplitLinks
{
    /// <summary>The links that had the id when the given junctions were not there, in order; none if there was no such link.</summary>
    public static IReadOnlyList<int> Find(RoadNetwork network, string id, IEnumerable<int> added)
    {
        var through = added.Where(junction => network.Graph.At(junction).Length == 2).ToHashSet();
        if (through.Count == 0 || id.ToLowerInvariant().Split('-') is not [var stem, .. var suffix])
            return [];
        ulong SquareOf(int junction) => StableIds.SquareOf(LonLat.Of(network.Junctions[junction].Position!));

        // Namesakes are numbered by their middles, as in the layout.
        var namesakes = Enumerable.Range(0, network.Junctions.Count).SelectMany(start => Paths(network.Graph, start, through)
            .Where(path => new StableIds().ForLink(SquareOf(start), SquareOf(path.End)) == stem).Select(path => path.Links))
            .DistinctBy(links => string.Join(' ', links.Order())).OrderBy(links => Middle(network, links).Slant);
        return namesakes.ElementAtOrDefault(suffix is [var text] && int.TryParse(text, out var number) ? number - 1 : 0) ?? [];
    }

    private static IEnumerable<(int End, int[] Links)> Paths(Graph graph, int start, HashSet<int> through)
    {
        foreach (var first in graph.At(start).ToArray())
        {
            var (links, at) = (new List<int> { first.Link }, first.Neighbour);
            yield return (at, [.. links]);
            while (through.Contains(at) && at != start)
            {
                (var link, at) = graph.At(at).ToArray().First(arm => arm.Link != links[^1]);
                links.Add(link);
                yield return (at, [.. links]);
            }
        }
    }

    private static LonLat Middle(RoadNetwork network, int[] links)
    {
        var merger = new LineMerger();
        merger.Add(links.Select(link => (Geometry)network.Links[link].Shape!));
        var whole = merger.GetMergedLineStrings()[0];
        return LonLat.Of(new LengthIndexedLine(whole).ExtractPoint(whole.Length / 2));
    }
}
