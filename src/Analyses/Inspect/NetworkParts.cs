using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Graphs;

namespace RoadRel.Analyses.Inspect;

/// <summary>Links that hang together, whatever their direction.</summary>
/// <param name="Number">1 for the longest part, and so on down.</param>
/// <param name="Links">Its links, the longest first.</param>
/// <param name="LengthKm">Null where the network has no lengths.</param>
/// <param name="Places">How many places join it.</param>
internal sealed record NetworkPart(int Number, IReadOnlyList<int> Links, double? LengthKm, int Places);

/// <summary>The connected components of a study's roads. O(m log m).</summary>
internal sealed class NetworkParts
{
    private readonly Components components;
    private readonly Dictionary<int, int> numberOfSet;

    public NetworkParts(Scenario scenario)
    {
        var links = scenario.Network.Links;
        components = new(scenario.Network.Graph);
        var places = scenario.Demand.Sites.Select(place => place.Junction).OfType<int>().CountBy(components.Of).ToDictionary();
        var parts = Enumerable.Range(0, links.Count).OrderByDescending(link => links[link].LengthKm)
            .GroupBy(link => components.Of(links[link].From))
            .OrderByDescending(part => part.Sum(link => links[link].LengthKm ?? 1)).ToList();
        numberOfSet = parts.Index().ToDictionary(part => part.Item.Key, part => part.Index + 1);
        All =
        [
            .. parts.Select(part => new NetworkPart(
                numberOfSet[part.Key],
                [.. part],
                links[part.First()].LengthKm is null ? null : part.Sum(link => links[link].LengthKm),
                places.GetValueOrDefault(part.Key))),
        ];
    }

    /// <summary>The longest first.</summary>
    public IReadOnlyList<NetworkPart> All { get; }

    /// <summary>The number of a junction's part, or 0 if no link meets it.</summary>
    public int At(int junction) => numberOfSet.GetValueOrDefault(components.Of(junction));
}
