using NetTopologySuite.LinearReferencing;
using RoadRel.Studies;
using RoadRel.Topology.Ground;

namespace RoadRel.Analyses.Results;

/// <summary>Says where a link is in words that people know, since one route's name covers a hundred links.</summary>
internal sealed class Whereabouts(Study study)
{
    private readonly List<(string Name, LonLat Position)> places = [.. study.Places
        .Where(place => place.Name != "" && StudyLayers.PositionOf(study, place) is not null)
        .Select(place => (place.Name, LonLat.Of(StudyLayers.PositionOf(study, place)!)))];

    public bool IsKnown => places.Count > 0 && study.Network.HasCoordinates;

    /// <summary>The named place that is nearest to the middle of a link, if there is one.</summary>
    public string? Near(int link)
    {
        if (places.Count == 0 || study.Network.Links[link].Shape is not { } shape)
            return null;
        var plane = new LocalPlane(LonLat.Of(new LengthIndexedLine(shape).ExtractPoint(shape.Length / 2)));
        return places.MinBy(place => plane.MetresTo(place.Position)).Name;
    }

    /// <summary>Such as "Route 3 near Kurume", or "link 12" if the road has no name.</summary>
    public Phrase Describe(int link)
    {
        var road = study.Network.Links[link];
        var name = road.Name == "" ? new Phrase($"link {road.Id}", $"リンク {road.Id}") : Phrase.Verbatim(road.Name);
        return Near(link) is { } near ? name + new Phrase($" near {near}", $"（{near}付近）") : name;
    }

    /// <summary>
    /// Leaves out each link that reads like an earlier one, or the links in a row along one road would fill a short list.
    /// </summary>
    public IEnumerable<int> OnePerStretch(IEnumerable<int> links) =>
        links.DistinctBy(link => (study.Network.Links[link].Label(), Near(link)));
}
