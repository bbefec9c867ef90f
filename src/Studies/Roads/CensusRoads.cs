using RoadRel.Ingest.Census;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Roads;

/// <summary>Builds the network from the census's section table alone. Each row is a link with its own congestion.</summary>
internal static class CensusRoads
{
    /// <summary>For roads that are no census table.</summary>
    public static void RefuseShapes(FigureOptions options)
    {
        if (options.Shapes.Count > 0)
        {
            throw new OptionException(nameof(options.Shapes), new(
                "only says where the sections of a census table lie. Give that table (such as kasyo40.csv) as --roads, or leave out --shapes.",
                "はセンサスの区間の位置を与えるものです。箇所別基本表（kasyo40.csv など）を --roads に指定するか、--shapes を外してください。"));
        }
    }

    public static BuiltRoads Build(RoadJob job, IReadOnlyList<TextTable> sources, IReadOnlyList<Site> sites)
    {
        var (fields, figures) = (job.Fields, job.Figures);
        var table = CensusTable.Join([.. sources.Select(CensusTable.From)]);
        var census = CensusNetwork.Build(table);
        figures.Use(table);
        PrefectureBorders.Tell(job.Reader, census);
        var records = sources.SelectMany(source => InputRecord.Of(source).Zip(source.Rows, (record, line) => (First: record, source.Name, line.Position)))
            .ToLookup(row => SectionId.Normalise(row.First.Text(row.First.FieldAmong(ColumnNames.Section))));
        var (links, pieces) = (new List<RoadLink>(), new List<LinkPiece[]>());
        foreach (var (link, row) in census.Network.Links.Zip(census.Rows))
        {
            var (record, file, position) = records[row.Id].First();
            if (!fields.Accepts(record))
                continue;

            // With no route to join by, a row without congestion is imputed from the rows of its class.
            var facts = new RoadFacts(row.RouteName, new(""), row.Class.ToString()) { Section = row.Id };
            var feature = fields.Add(fields.WithNamedFigures(facts, record), record, file, position, () => row.LengthKm);
            var figure = figures.Of(fields.Features[feature], null);
            links.Add(link with { OneWay = link.OneWay && fields.OneWayField is not null, Features = [$"{file}#{row.Id}"] });
            pieces.Add([new(feature, row.LengthKm, figure, figure.ShareOf(row.LengthKm, row.LengthKm))]);
        }

        fields.Finish();
        var network = new RoadNetwork(census.Network.Junctions, links);
        var atNodes = new NodePlaces(network, job.MaxSnapMetres);
        return new(network, LinkPieces.From(pieces), [.. sites.Select(Join)]) { UsualPlaces = census.Places };

        // The network has no coordinates, but a list of municipalities still says which of its places are meant.
        Place Join(Site site) => site.Node is null && MunicipalityCode.Normalise(site.Id) is { Length: > 0 } code
            ? (site with { Position = null }).At(CentreOf(code)?.Junction, null)
            : atNodes.Join(site);

        // The table knows a designated city by its wards alone.
        Place? CentreOf(string code) => census.Places.FirstOrDefault(centre => centre.Id == code)
            ?? census.Places.FirstOrDefault(centre => MunicipalityCode.CityOf(centre.Id) == code);
    }
}
