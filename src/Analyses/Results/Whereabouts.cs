using System.Collections.Concurrent;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Ground;

namespace RoadRel.Analyses.Results;

/// <summary>Says where a link is in words that people know, since one route's name covers a hundred links.</summary>
internal sealed class Whereabouts
{
    // How many links away a junction may be and still tell where this one lies.
    private const int MostSteps = 40;

    // Beyond this, "near" would send people to the wrong town.
    private const double NearMetres = 2500;

    // An area's middle reaches this share of the way to its outline. One with less than so many metres across has no parts.
    private const double MiddleShare = 0.4;
    private const double SmallAreaMetres = 3000;

    private static readonly Phrase[] Compass =
    [
        new("east", "東"), new("north-east", "北東"), new("north", "北"), new("north-west", "北西"),
        new("west", "西"), new("south-west", "南西"), new("south", "南"), new("south-east", "南東"),
    ];

    private readonly Scenario scenario;
    private readonly (string Name, LonLat Position)[] places;
    private readonly SegmentIndex nearest;
    private readonly Dictionary<int, string> placeAt;
    private readonly Area?[] areaOfPlace;
    private readonly ConcurrentDictionary<Area, (LonLat Centre, double Metres)> extents = [];

    public Whereabouts(Scenario scenario)
    {
        var named = scenario.Demand.Sites.Concat(scenario.Facilities).Where(place => place.Name != "").ToList();
        this.scenario = scenario;
        places = [.. named.Where(place => StudyLayers.PositionOf(scenario, place) is not null)
            .Select(place => (place.Name, Position: LonLat.Of(StudyLayers.PositionOf(scenario, place)!)))
            .OrderBy(place => place.Position.CurveKey)];
        areaOfPlace = Array.ConvertAll(places, place => AreaAt(place.Position.ToCoordinate()));
        nearest = new([.. places.Select(place => place.Position)], [.. places.Select((_, index) => (index, index))]);
        placeAt = named.Where(place => place.Junction is not null).DistinctBy(place => place.Junction)
            .ToDictionary(place => place.Junction!.Value, place => place.Name);
    }

    /// <summary>The named place that is nearest to a position, if there is one; or the area that contains it.</summary>
    public string? Near(Coordinate position) => AreaAt(position)?.Label() ?? NearestTo(position)?.Name;

    /// <summary>
    /// Such as "near Kurume" or "6 km north-east of Kurume". Within an area it is "in the north of Kurume", and never by a place of
    /// another area.
    /// </summary>
    public Phrase? Vicinity(Coordinate? position)
    {
        if (AreaAt(position) is { } area)
            return Within(area, LonLat.Of(position!));
        if (NearestTo(position) is not var (name, centre))
            return null;
        var plane = new LocalPlane(centre);
        var spot = LonLat.Of(position!);
        var km = Math.Round(plane.MetresTo(spot) / 1000);
        var way = WayTo(plane, spot);
        return plane.MetresTo(spot) < NearMetres
            ? new($"near {name}", $"{name}付近")
            : new($"{km:0} km {way.English} of {name}", $"{name}の{way.Japanese} {km:0} km");
    }

    /// <summary>Such as "Route 3 (Route 10 – Route 322) near Kurume", with "link 12" for a road without a name.</summary>
    /// <param name="link">The link.</param>
    /// <param name="spot">The point of it that is meant; by default its middle.</param>
    public Phrase Describe(int link, Coordinate? spot = null)
    {
        var road = scenario.Network.Links[link];
        var (one, other) = (Landmark(link, road.From), Landmark(link, road.To));
        Phrase? between = (one, other) switch
        {
            (not null, not null) when one != other => new($"{one} – {other}", $"{one}～{other}"),
            _ => (one ?? other) is { } only ? new($"by {only}", $"{only}側") : null,
        };
        var vicinity = Vicinity(spot ?? Middle(link));
        if (vicinity?.English == $"near {one}" || vicinity?.English == $"near {other}")
            vicinity = null;
        var name = road.Name == "" ? new Phrase($"link {road.Id}", $"リンク {road.Id}") : Phrase.Verbatim(road.Name);
        var japanese = string.Join('、', new[] { between?.Japanese, vicinity?.Japanese }.OfType<string>());
        return name + new Phrase(
            (between is null ? "" : $" ({between.English})") + (vicinity is null ? "" : $" {vicinity.English}"),
            japanese == "" ? "" : $"（{japanese}）");
    }

    /// <summary>
    /// A place's name, or else where it lies, since nobody knows a mesh code. Its id stands beside that only if it has no area.
    /// </summary>
    public Phrase Describe(Place place)
    {
        var vicinity = place.Name == "" ? Vicinity(StudyLayers.PositionOf(scenario, place)) : null;
        return (vicinity, place.Area) switch
        {
            _ when place.Name != "" || (place.Area is not null && place.Area.Id == place.Id) => Phrase.Verbatim(place.Label()),
            (not null, { Shape: not null }) => new($"a place {vicinity.English}", vicinity.Japanese),
            (_, { } area) => new($"{place.Id}, in {area.Label()}", $"{place.Id}（{area.Label()}）"),
            (not null, _) => new($"{place.Id}, {vicinity.English}", $"{place.Id}（{vicinity.Japanese}）"),
            _ => Phrase.Verbatim(place.Id),
        };
    }

    /// <summary>
    /// Leaves out each link of a road that lies in the same area as an earlier one, or else near the same place.
    /// Otherwise the links in a row would fill a short list.
    /// </summary>
    public IEnumerable<int> OnePerStretch(IEnumerable<int> links) => links.DistinctBy(StretchOf);

    /// <summary>What the links of one road near one place have in common.</summary>
    public (string Road, string? Near) StretchOf(int link) =>
        (scenario.Network.Links[link].Label(), Middle(link) is { } middle ? Near(middle) : null);

    private static Phrase WayTo(LocalPlane plane, LonLat spot) => Compass[(int)Math.Round(4 * plane.AngleTo(spot) / Math.PI) & 7];

    // The centre of an area, and the radius of a circle of its size.
    private static (LonLat Centre, double Metres) ExtentOf(Area area)
    {
        var centre = LonLat.Of(area.Shape!.Centroid.Coordinate ?? area.Shape.Coordinate);
        var (east, north) = Ellipsoid.MetresPerDegree(centre.Lat);
        return (centre, Math.Sqrt(area.Shape.Area * east * north / Math.PI));
    }

    private Area? AreaAt(Coordinate? position) => position is null ? null : scenario.Demand.Areas?.At(LonLat.Of(position));

    private Phrase Within(Area area, LonLat spot)
    {
        var name = area.Label();
        if (places.Length > 0 && nearest.Nearest(spot, place => areaOfPlace[place] == area, NearMetres) is { } near)
        {
            var landmark = places[near.Segment].Name;
            return landmark.Contains(name, StringComparison.Ordinal)
                ? new($"near {landmark}", $"{landmark}付近")
                : new($"near {landmark}, {name}", $"{name}の{landmark}付近");
        }

        var (centre, metres) = extents.GetOrAdd(area, ExtentOf);
        var plane = new LocalPlane(centre);
        if (2 * metres < SmallAreaMetres)
            return new($"in {name}", name);
        var way = plane.MetresTo(spot) < MiddleShare * metres ? new("middle", "中央") : WayTo(plane, spot);
        return new($"in the {way.English} of {name}", $"{name}の{way.Japanese}部");
    }

    private Coordinate? Middle(int link) =>
        scenario.Network.Links[link].Shape is { } shape ? new LengthIndexedLine(shape).ExtractPoint(shape.Length / 2) : null;

    private (string Name, LonLat Position)? NearestTo(Coordinate? position) =>
        position is null || places.Length == 0 ? null : places[nearest.Nearest(LonLat.Of(position), _ => true)!.Value.Segment];

    // Follows the road until it meets a place or a road of another name.
    private string? Landmark(int link, int junction)
    {
        var (network, own) = (scenario.Network, scenario.Network.Links[link].Name);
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
