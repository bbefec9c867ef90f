using NetTopologySuite.Geometries;
using RoadRel.Studies.Matching;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Closures;

/// <summary>A stretch of road that is known to be closed.</summary>
/// <param name="Id">Unique among the closures.</param>
/// <param name="Name">Its name, or empty.</param>
/// <param name="Match">The road that it closes, which may be none.</param>
internal sealed record Closure(string Id, string Name, RoadMatch Match)
{
    /// <summary>The shape as it was given; null for a link that was closed by its id.</summary>
    public Geometry? Given { get; init; }

    /// <summary>Its attributes, if it comes from a file.</summary>
    public InputRecord? Record { get; init; }

    /// <summary>Its name, or else its id.</summary>
    public string Label => Name is "" ? Id : Name;

    /// <summary>Whole links, such as the parts into which places have split the one with this id.</summary>
    public static Closure OfLinks(string id, RoadNetwork network, IReadOnlyList<int> links)
    {
        var name = network.Links[links[0]].Name;
        var spans = LinkSpan.Merge(links.Select(link => new LinkSpan(link, 0, network.Graph.Links[link].Length)));
        return new(id, name, new(spans, MatchStatus.Matched, name));
    }
}
