using RoadRel.Ingest.Census;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Census;
using RoadRel.Studies.Census.Sketching;
using RoadRel.Studies.Census.Splitting;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;
using RoadRel.Topology.Snapping;

namespace RoadRel.Studies.Roads;

/// <summary>Builds the network that the census's section tables describe. Each row is a link, until a place splits it.</summary>
internal sealed class CensusRoads : IRoadSource
{
    // The table leaves out town roads, so a short stretch that it joins to nothing is seldom cut off in fact.
    private const double PastScrapMetres = 1000;

    private readonly RoadJob job;
    private readonly CensusNetwork census;
    private readonly CensusMap? map;
    private readonly RoadNetwork sections;
    private readonly SectionRatings ratings;
    private readonly int[] cutEnds;

    // By section, its link in the network of the whole table.
    private readonly List<int> rows;
    private readonly Lazy<NetworkSnapping?> snapping;

    public CensusRoads(RoadJob job, IReadOnlyList<TextTable> sources)
    {
        this.job = job;
        var table = CensusTable.Join([.. sources.Select(CensusTable.From)]);
        census = CensusNetwork.Build(table);
        var join = job.Figures.Use(table);
        cutEnds = PrefectureBorders.Tell(job.Reader, census);
        ratings = new(job, census, sources);
        map = CensusMap.Draw(job, census, join);
        var drawn = map?.Network ?? census.Network;
        rows = [.. ratings.Rows.Select(row => row.Link)];
        sections = new(drawn.Junctions, [.. ratings.Rows.Select(row => drawn.Links[row.Link] with
        {
            OneWay = drawn.Links[row.Link].OneWay && job.Fields.OneWayField is not null,
            Features = [$"{row.File}#{census.Rows[row.Link].Id}"],
        })]);
        if (map is not null)
            ratings.AddStructures(map);
        snapping = new(() => sections.HasCoordinates
            ? NetworkSnapping.AlongLinks(sections, AccessAt, section => census.Rows[rows[section]].IsClosed, PastScrapMetres)
            : null);
    }

    /// <summary>For roads that are no census table.</summary>
    public static void RefuseShapes(FigureOptions options)
    {
        if (options.Shapes.Count > 0)
        {
            throw new OptionException("shapes", new(
                "only says where the sections of a census table lie. Give that table (such as kasyo40.csv) as --roads, or leave out "
                + "--shapes.",
                "はセンサスの区間の位置を与えるものです。箇所別基本表（kasyo40.csv など）を --roads に指定するか、--shapes を外してください。"));
        }
    }

    // The census has no minor roads.
    public BuiltRoads Join(IReadOnlyList<Site> sites, MinorRoads minorRoads)
    {
        var joining = new SiteJoining(job.Reader, sites, () => snapping.Value?.Rules, job.MaxSnapMetres, prefersNodes: true);
        var spots = joining.Entrances.OfType<Entrance>().Where(entrance => entrance.IsInReach)
            .Select(entrance => snapping.Value!.SpotOf(entrance)).ToList();
        var pieces = ratings.Pieces();
        var split = new SplitSections(sections, pieces, spots);
        MapFindings.TellOfPlaces(job.Reader, spots.Select(spot => sections.Links[spot.Link]));
        return new(split.Network, split.Pieces, joining.Places(split.Network, JunctionOf, AtCentre))
        {
            UsualPlaces =
                [.. census.Places.Select(centre => centre with { Position = sections.Junctions[centre.Junction!.Value].Position })],
            Boundaries = map?.Boundaries ?? [],
            CutEnds = cutEnds,
            PartsOf = split.PartsOf,
            AccessOf = AccessOfFeatures(pieces),
        };

        int JunctionOf(int site, Entrance entrance)
        {
            var (section, share) = snapping.Value!.SpotOf(entrance);
            return split.JunctionAt(section, share);
        }
    }

    private Access AccessAt(int section, LonLat position) => census.Rows[rows[section]].IsMotorway ? Access.AtJunctions
        : map!.IsFenced(rows[section], position) ? Access.AtEnds
        : Access.Open;

    private Func<int, Access> AccessOfFeatures(LinkPieces pieces)
    {
        var motorways = Enumerable.Range(0, rows.Count).Where(section => census.Rows[rows[section]].IsMotorway)
            .SelectMany(section => pieces[section]).Select(piece => piece.Feature).ToHashSet();
        return feature => motorways.Contains(feature) ? Access.AtJunctions
            : job.Fields.Features[feature].Structure == Structure.Road ? Access.Open
            : Access.AtEnds;
    }

    // Without coordinates, a list of municipalities still says which of the network's places are meant.
    private Place? AtCentre(Site site)
    {
        if (site.Node is not null || MunicipalityCode.Normalise(site.Id) is not { Length: > 0 } code)
            return null;

        // The table knows a designated city by its wards alone.
        var centre = census.Places.FirstOrDefault(place => place.Id == code)
            ?? census.Places.FirstOrDefault(place => MunicipalityCode.CityOf(place.Id) == code);
        return (site with { Position = null }).At(centre?.Junction, null);
    }
}
