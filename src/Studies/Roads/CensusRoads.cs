using RoadRel.Ingest.Census;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Census;
using RoadRel.Studies.Census.Sketching;
using RoadRel.Studies.Census.Splitting;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Roads;

/// <summary>Builds the network that the census's section tables describe. Each row is a link, until a place splits it.</summary>
internal static class CensusRoads
{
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

    public static BuiltRoads Build(RoadJob job, IReadOnlyList<TextTable> sources, IReadOnlyList<Site> sites)
    {
        var table = CensusTable.Join([.. sources.Select(CensusTable.From)]);
        var census = CensusNetwork.Build(table);
        var join = job.Figures.Use(table);
        PrefectureBorders.Tell(job.Reader, census);
        var ratings = new SectionRatings(job, census, sources);
        var map = CensusMap.Draw(job, census, join);
        var (rows, drawn) = (ratings.Rows.ToList(), map?.Network ?? census.Network);
        var sections = new RoadNetwork(drawn.Junctions, [.. rows.Select(row => drawn.Links[row.Link] with
        {
            OneWay = drawn.Links[row.Link].OneWay && job.Fields.OneWayField is not null,
            Features = [$"{row.File}#{census.Rows[row.Link].Id}"],
        })]);

        var snapping = new Lazy<SectionSnapping>(() => new(
            sections, link => census.Rows[rows[link].Link].IsClosed,
            (link, position) => census.Rows[rows[link].Link].IsMotorway || map!.IsFenced(rows[link].Link, position)));
        var feet = sites.Select(site => sections.HasCoordinates && site is { Node: null, Position: { } position }
            ? snapping.Value.Nearest(position, job.MaxSnapMetres)
            : ((int Link, double Share, double Metres)?)null).ToList();
        var joined = feet.Where(foot => foot?.Metres <= job.MaxSnapMetres).Select(foot => (foot!.Value.Link, foot.Value.Share)).ToList();
        var split = new SplitSections(sections, ratings.Pieces(map), joined);
        MapFindings.TellOfPlaces(job.Reader, joined.Select(foot => sections.Links[foot.Link]));
        var atNodes = new NodePlaces(split.Network, job.MaxSnapMetres);
        return new(split.Network, split.Pieces, [.. sites.Zip(feet, Join)])
        {
            UsualPlaces = [.. census.Places.Select(centre => centre with { Position = drawn.Junctions[centre.Junction!.Value].Position })],
            Boundaries = map?.Boundaries ?? [],
            PartsOf = split.PartsOf,
        };

        // Without coordinates, a list of municipalities still says which of the network's places are meant.
        Place Join(Site site, (int Link, double Share, double Metres)? foot) => foot is var (link, share, metres)
            ? site.At(metres <= job.MaxSnapMetres ? split.JunctionAt(link, share) : null, metres)
            : site.Node is null && MunicipalityCode.Normalise(site.Id) is { Length: > 0 } code
                ? (site with { Position = null }).At(CentreOf(code)?.Junction, null)
                : atNodes.Join(site);

        // The table knows a designated city by its wards alone.
        Place? CentreOf(string code) => census.Places.FirstOrDefault(centre => centre.Id == code)
            ?? census.Places.FirstOrDefault(centre => MunicipalityCode.CityOf(centre.Id) == code);
    }
}
