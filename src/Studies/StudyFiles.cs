using RoadRel.Studies.Areas;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Studies.Traffic;

namespace RoadRel.Studies;

/// <summary>
/// The roads, places and areas of a study once they are read, which is most of the time that loading takes. They can be rated and
/// joined again under other assumptions. Not safe for several threads.
/// </summary>
internal sealed class StudyFiles
{
    private readonly IRoadSource source;
    private readonly List<Site> points;
    private List<Site> places;
    private List<Site> facilities;
    private bool isAxisOrderKnown;

    public StudyFiles(StudyOptions options, TrafficOptions traffic, InputReader reader)
    {
        Areas = AreaLoader.Of(reader, options.Places);
        var hazardFields = options.Hazards?.RoadFields ?? [];
        var numbers = LinkFigures.Fields(traffic);
        numbers = numbers with
        {
            Named = [.. numbers.Named, .. options.Roads.NumberFields, .. hazardFields],
            Usual = [.. numbers.Usual, .. options.Roads.OptionalNumberFields],
            Hazards = hazardFields,
        };
        var figures = options.Figures with { CountsTraffic = options.Hazards is null };
        if (Areas is not null)
            figures = figures with { Municipalities = Areas.MunicipalitiesFor(options.Roads, figures) };

        places = new SiteFile(reader, Input.Places, options.Places).Read(options.Places.Places);
        facilities = new SiteFile(reader, Input.Facilities, options.Places).Read(options.Places.Facilities);
        points = [.. options.Points.Select(point => new Site(point.Id, Phrase.Verbatim(point.Id)) { Position = point.At })];
        Job = new(reader, options.Roads, figures, numbers, options.Places.MaxSnapMetres)
        {
            PointIds = points.Select(point => point.Id).ToHashSet(),
        };
        source = RoadFiles.Read(Job);
        if (Areas is { StartsAlongRoads: true })
            places = Areas.StartsAlong(source.Join([], MinorRoads.Detour));
    }

    public RoadJob Job { get; private set; }

    public AreaLoader? Areas { get; }

    /// <summary>
    /// Whether they can be rated and joined as these options ask. Link tables are rated as they are read, which is quick.
    /// </summary>
    public bool Suit(StudyOptions options) =>
        source is not NumberedSource && Job.FigureOptions.CountsTraffic == options.Hazards is null
        && Job.Numbers.Hazards.SequenceEqual(options.Hazards?.RoadFields ?? []);

    /// <summary>From now on, roads are rated by the model of these options.</summary>
    public void RateBy(FigureOptions figures)
    {
        var options = Job.FigureOptions with { Model = figures.Model, ModelTable = figures.ModelTable, Speed = figures.Speed };
        Job.Figures.RateBy(options);
        Job = Job with { FigureOptions = options };
    }

    /// <summary>The network with the places and the facilities on it.</summary>
    public BuiltRoads Join(MinorRoads minorRoads, PlaceShift? shift)
    {
        var roads = JoinAsTheyStand(minorRoads, shift);
        if (isAxisOrderKnown)
            return roads;

        // Only the roads tell which way round plane coordinates are, and the places split their links: so they may be joined again.
        isAxisOrderKnown = true;
        var turned = AxisOrder.Swapped(Job.Reader, Input.Places, places, roads.Network);
        var turnedFacilities = AxisOrder.Swapped(Job.Reader, Input.Facilities, facilities, roads.Network);
        if (turned is null && turnedFacilities is null)
            return roads;
        places = turned ?? places;
        facilities = turnedFacilities ?? facilities;
        return JoinAsTheyStand(minorRoads, shift);
    }

    // A place that is moved only joins elsewhere. It keeps its position, and so its area.
    private BuiltRoads JoinAsTheyStand(MinorRoads minorRoads, PlaceShift? shift)
    {
        var own = Areas?.WorthJoining(places) ?? places;
        var roads = source.Join([.. shift?.Move(own) ?? own, .. points, .. facilities], minorRoads);
        var joined = roads.Places.SkipLast(facilities.Count).ToList();
        for (var place = 0; shift is not null && place < own.Count; place++)
            joined[place] = joined[place] with { Position = own[place].Position?.ToCoordinate() };
        return roads with { Places = joined, Facilities = [.. roads.Places.TakeLast(facilities.Count)] };
    }
}
