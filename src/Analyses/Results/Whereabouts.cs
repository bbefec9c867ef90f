using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using RoadRel.Studies;
using RoadRel.Topology.Ground;

namespace RoadRel.Analyses.Results;

/// <summary>Says where a link is in words that people know, since one route's name covers a hundred links.</summary>
internal sealed class Whereabouts
{
    // How many links away a junction may be and still tell where this one lies.
    private const int MostSteps = 40;

    private readonly Study study;
    private readonly (string Name, LonLat Position)[] places;
    private readonly SegmentIndex nearest;
    private readonly Dictionary<int, string> placeAt;

    public Whereabouts(Study study)
    {
        var named = study.Places.Concat(study.Facilities).Where(place => place.Name != "").ToList();
        this.study = study;
        places = [.. named.Where(place => StudyLayers.PositionOf(study, place) is not null)
            .Select(place => (place.Name, Position: LonLat.Of(StudyLayers.PositionOf(study, place)!)))
            .OrderBy(place => place.Position.CurveKey)];
        nearest = new([.. places.Select(place => place.Position)], [.. places.Select((_, index) => (index, index))]);
        placeAt = named.Where(place => place.Junction is not null).DistinctBy(place => place.Junction)
            .ToDictionary(place => place.Junction!.Value, place => place.Name);
    }

    public bool IsKnown => places.Length > 0 && study.Network.HasCoordinates;

    /// <summary>The named place that is nearest to the middle of a link, if there is one.</summary>
    public string? Near(int link) => study.Network.Links[link].Shape is { } shape
        ? Near(new LengthIndexedLine(shape).ExtractPoint(shape.Length / 2)) : null;

    public string? Near(Coordinate position) => places.Length == 0
        ? null : places[nearest.Nearest(LonLat.Of(position), _ => true)!.Value.Segment].Name;

    /// <summary>
    /// The places or the other roads between which a link lies, such as "Route 10 – Kurume"; null if neither end has a name.
    /// </summary>
    public Phrase? Between(int link)
    {
        var road = study.Network.Links[link];
        return (Landmark(link, road.From), Landmark(link, road.To)) switch
        {
            ({ } one, { } other) when one != other => new($"{one} – {other}", $"{one}～{other}"),
            var (one, other) => (one ?? other) is { } only ? new($"by {only}", $"{only}側") : null,
        };
    }

    /// <summary>Such as "Route 3 (Route 10 – Route 322) near Kurume", with "link 12" for a road without a name.</summary>
    public Phrase Describe(int link)
    {
        var (road, between, near) = (study.Network.Links[link], Between(link), Near(link));
        var name = road.Name == "" ? new Phrase($"link {road.Id}", $"リンク {road.Id}") : Phrase.Verbatim(road.Name);
        near = near is not null && between?.English.Contains(near, StringComparison.Ordinal) == true ? null : near;
        var japanese = string.Join('、', new[] { between?.Japanese, near is null ? null : $"{near}付近" }.OfType<string>());
        return name + new Phrase($"{(between is null ? "" : $" ({between.English})")}{(near is null ? "" : $" near {near}")}",
            japanese == "" ? "" : $"（{japanese}）");
    }

    /// <summary>
    /// Leaves out each link of a road that lies near the same place as an earlier one, or the links in a row would fill a short list.
    /// </summary>
    public IEnumerable<int> OnePerStretch(IEnumerable<int> links) =>
        links.DistinctBy(link => (study.Network.Links[link].Label(), Near(link)));

    // Follows the road until it meets a place or a road of another name.
    private string? Landmark(int link, int junction)
    {
        var (network, own) = (study.Network, study.Network.Links[link].Name);
        for (var step = 0; step < MostSteps; step++)
        {
            var arms = network.Graph.At(junction).ToArray().Where(arm => arm.Link != link).ToList();
            var other = arms.Select(arm => network.Links[arm.Link].Name).Where(name => name != "" && name != own)
                .Order(StringComparer.Ordinal).FirstOrDefault();
            if ((placeAt.GetValueOrDefault(junction) ?? other) is { } name)
                return name;
            if (arms.FindAll(arm => network.Links[arm.Link].Name == own) is not [var onward])
                break;
            (link, junction) = onward;
        }

        return null;
    }
}
