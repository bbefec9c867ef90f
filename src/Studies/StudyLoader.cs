using RoadRel.Ingest.Census;
using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Tntp;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;

namespace RoadRel.Studies;

/// <summary>Builds a study: the files, then the network, its ratings and its pairs.</summary>
internal static class StudyLoader
{
    public static LoadedStudy Load(StudyOptions options, IStudyObserver observer, StudyNeeds? needs = null)
    {
        needs ??= new();
        observer.Stage(new("Reading the files", "ファイルを読み込み"));
        var reader = new InputReader(options.Files, observer);
        var job = new RoadJob(reader, options.Roads, options.Figures, needs, options.Places.MaxSnapMetres);
        List<Site> sites = [.. SiteFile.Read(reader, Input.Places, options.Places.Places),
            .. needs.Points.Select(point => new Site(point.Id, Phrase.Verbatim(point.Id)) { Position = point.At })];
        var (roads, fields) = (Build(job, [.. options.Roads.Paths.Distinct()], sites), job.Fields);

        var census = job.Figures.Report();
        reader.WarnAll(census?.Warnings ?? []);
        var closed = ClosedLinks.Of(options.Figures, roads);
        if (roads.Noding is not null && options.Figures.Reliability is null)
            LinkRatings.WarnOfShortSections(reader, roads.Pieces);
        var pieces = LinkRatings.Closed(closed, LinkRatings.Complete(
            reader, options.Figures, roads.Network, roads.Pieces, feature => fields.Features[feature].Class, needs.Ratings));

        var bothWays = needs.Trips || roads.Network.Graph.IsDirected || options.Roads.OneWayField is not null;
        var (places, pairs) =
            StudyPairs.Choose(reader, options.Places, new(roads.Network, roads.Places, roads.UsualPlaces), needs, bothWays);
        var study = new Study(roads.Network, [.. Enumerable.Range(0, pieces.LinkCount).Select(pieces.RatingOf)], places, pairs);
        return new(study, new(fields.Features, pieces))
        {
            Files = [.. reader.Files.OrderBy(file => file.Input != Input.Roads)],
            FieldsUsed = fields.Used,
            LengthKmBySource = pieces.All.AggregateBy(piece => piece.Figure.Source, 0.0, (km, piece) => km + piece.LengthKm).ToDictionary(),
            LengthKmInMunicipalities = options.Figures.Reliability is not null ? null : roads.LengthKmInMunicipalities,
            AssumedKm = pieces.All.Where(piece => piece.Figure.IsAssumed).Sum(piece => piece.LengthKm),
            Remarks = reader.Remarks,
            Boundaries = roads.Boundaries,
            Closed = closed,
            Census = census,
            Noding = roads.Noding,
            Tntp = roads.Tntp,
        };
    }

    private static BuiltRoads Build(RoadJob job, List<string> paths, List<Site> sites)
    {
        if (paths.TrueForAll(FeatureSource.Handles))
            return new LineRoads(job).Build(paths, sites);
        if (paths is [var only] && TntpFile.Recognises(only))
            return TntpRoads.Build(job, only, sites);
        if (paths.Exists(path => FeatureSource.Handles(path) || TntpFile.Recognises(path)))
            throw Mixed(paths);
        var tables = paths.ConvertAll(path => job.Reader.Table(Input.Roads, path));
        return !tables.Exists(CensusTable.IsCensus) ? new TableRoads(job).Build(tables, sites)
            : tables.TrueForAll(CensusTable.IsCensus) ? CensusRoads.Build(job, tables, sites)
            : throw Mixed(paths);
    }

    private static InputException Mixed(List<string> paths) => Mixed(string.Join(", ", paths.Select(Path.GetFileName)));

    private static InputException Mixed(string files) => new(
        $"{files} cannot be joined into one network. Give --roads only line files, only link tables, "
        + "one TNTP network or only census tables. A census table for road lines goes with --census.",
        $"{files} は 1 つのネットワークにできません。--roads には線データだけ、リンク表だけ、TNTP 1 つ、"
        + "箇所別基本表だけのいずれかを指定してください。線データに結合するセンサスは --census で指定します。");
}
