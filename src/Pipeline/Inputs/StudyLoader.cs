using RoadRel.Ingest.Census;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Tntp;
using RoadRel.Pipeline.Analyses;
using RoadRel.Pipeline.Inputs.Places;
using RoadRel.Pipeline.Inputs.Ratings;
using RoadRel.Pipeline.Inputs.Reading;
using RoadRel.Pipeline.Inputs.Roads;
using RoadRel.Topology.Roads;

namespace RoadRel.Pipeline.Inputs;

/// <summary>Turns the options of <see cref="InputSettings"/> into a study: files, then the network, its ratings and its pairs.</summary>
internal static class StudyLoader
{
    public static LoadedStudy Load(AnalysisContext context, StudyNeeds? needs = null)
    {
        needs ??= new();
        var paths = context.Settings.Require<IReadOnlyList<string>>(InputSettings.Roads!);
        context.Stage(new("Reading the files", "ファイルを読み込み"));
        var reader = new InputReader(context);
        var (fields, figures) = (new RoadFields(reader, needs), new FigureChoice(reader));
        List<Site> sites = [.. SiteFile.Places(reader),
            .. needs.Points.Select(point => new Site(point.Id, Phrase.Verbatim(point.Id)) { Position = point.At })];
        var roads = Build(reader, fields, figures, [.. paths.Distinct()], sites);

        var census = figures.Report();
        reader.Warn(census?.Warnings ?? []);
        var closed = LinkRatings.ClosedLinks(reader, roads.Network);
        var pieces = LinkRatings.Complete(reader, roads, fields.Features, closed, needs.Ratings);
        var (places, pairs) = StudyPairs.Choose(reader, roads, needs);
        var study = new Study(roads.Network, [.. Enumerable.Range(0, pieces.LinkCount).Select(pieces.RatingOf)], places, pairs);
        return new(study, new(fields.Features, pieces))
        {
            Files = [.. reader.Files.OrderBy(file => file.Option != InputSettings.Roads.Name)],
            FieldsUsed = fields.Used,
            LengthKmBySource = pieces.All.AggregateBy(piece => piece.Figure.Source, 0.0, (km, piece) => km + piece.LengthKm).ToDictionary(),
            LengthKmInMunicipalities = context.Settings.IsGiven(InputSettings.Reliability) ? null : roads.LengthKmInMunicipalities,
            Boundaries = roads.Boundaries,
            Closed = closed,
            Census = census,
            Noding = roads.Noding,
            Tntp = roads.Tntp,
        };
    }

    private static BuiltRoads Build(InputReader reader, RoadFields fields, FigureChoice figures, List<string> paths, List<Site> sites)
    {
        if (paths.TrueForAll(FeatureSource.Handles))
            return new LineRoads(reader, fields, figures).Build(paths, sites);
        if (paths is [var only] && TntpFile.Recognises(only))
            return TntpRoads.Build(reader, fields, figures, only, sites);
        if (paths.Exists(path => FeatureSource.Handles(path) || TntpFile.Recognises(path)))
            throw Mixed(reader);
        var tables = paths.ConvertAll(path => reader.Table(InputSettings.Roads, path));
        return !tables.Exists(CensusTable.IsCensus) ? new TableRoads(reader, fields, figures).Build(tables, sites)
            : tables is [var table] ? CensusRoads.Build(reader, fields, figures, table, sites)
            : throw Mixed(reader);
    }

    private static InputException Mixed(InputReader reader) => new(
        $"{reader.NamesOf(InputSettings.Roads)} cannot be joined into one network. Give --roads only line files, only link tables, "
        + "one TNTP network or one census table. A census table for road lines goes with --census.",
        $"{reader.NamesOf(InputSettings.Roads)} は 1 つのネットワークにできません。--roads には線データだけ、リンク表だけ、TNTP 1 つ、"
        + "箇所別基本表 1 つのいずれかを指定してください。線データに結合するセンサスは --census で指定します。");
}
