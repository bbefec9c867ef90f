using RoadRel.Ingest.Census;
using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Tntp;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Failures;

namespace RoadRel.Studies;

/// <summary>Builds a study: the files, then the network, its ratings and its pairs.</summary>
internal static class StudyLoader
{
    public static LoadedStudy Load(StudyOptions options, IStudyObserver observer, StudyNeeds? needs = null)
    {
        needs ??= new();
        if (options.Hazards?.RoadFields is { } hazardFields)
            needs = needs with { Fields = [.. needs.Fields, .. hazardFields], HazardFields = hazardFields, Congestion = false };
        observer.Stage(new("Reading the files", "ファイルを読み込み"));
        var (job, roads) = Roads(options, observer, needs);
        var (reader, fields) = (job.Reader, job.Fields);
        roads.Network.Credit = reader.Credited;

        var census = job.Figures.Report();
        reader.WarnAll(census?.Warnings ?? []);
        var closed = ClosedLinks.Of(options.Figures, roads);
        var open = Rated(job, roads, options.Hazards is not null);
        var pieces = LinkRatings.Closed(closed, open);
        var study = Placed(job, options, roads, link => open.RatingOf(link).Reliability > 0);
        study = study with { Ratings = [.. Enumerable.Range(0, pieces.LinkCount).Select(pieces.RatingOf)] };
        if (options.Hazards is not null)
        {
            var alignment = new Alignment(roads.Network, pieces, fields.Features, options.Figures.SectionField is not null
                || options.Figures.Shapes.Count > 0);
            var hazard = new HazardLoader(reader, alignment).Load(options.Hazards, study.LinkReliabilities());
            var ratings = study.Ratings.Zip(Marginals.Of(hazard.Disaster), (rating, chance) => rating with { Reliability = chance });
            study = study with { Hazard = hazard, Ratings = [.. ratings] };
        }

        return new(study, new(fields.Features, pieces, roads.Sides))
        {
            Files = [.. reader.Files.OrderBy(file => file.Input != Input.Roads)],
            FieldsUsed = fields.Used,
            LengthKmBySource = pieces.All.AggregateBy(piece => piece.Figure.Source, 0.0, (km, piece) => km + piece.LengthKm).ToDictionary(),
            LengthKmInMunicipalities = options.Figures.Reliability is not null || options.Hazards is not null
                ? null : roads.LengthKmInMunicipalities,
            AssumedKm = pieces.All.Where(piece => piece.Figure.IsAssumed).Sum(piece => piece.LengthKm),
            Remarks = reader.Remarks,
            Boundaries = roads.Boundaries,
            Closed = closed,
            Census = census,
            Noding = roads.Noding,
            Units = roads.Units,
            Tntp = roads.Tntp,
        };
    }

    private static LinkPieces Rated(RoadJob job, BuiltRoads roads, bool isDisaster)
    {
        var (options, features) = (job.FigureOptions, job.Fields.Features);
        var pieces = isDisaster ? HazardLoader.WithoutCongestion(roads.Pieces, features, options) : roads.Pieces;
        FigureWarnings.Give(job, pieces, isDisaster);
        if (roads.Noding is not null && options.Reliability is null)
            LinkRatings.WarnOfShortSections(job.Reader, pieces);
        return LinkRatings.Complete(job.Reader, options, roads.Network, pieces, feature => features[feature].Class, job.Needs.Ratings);
    }

    // The places of the roads are those of the file, the clicked points and then the facilities.
    private static (RoadJob Job, BuiltRoads Roads) Roads(StudyOptions options, IStudyObserver observer, StudyNeeds needs)
    {
        var reader = new InputReader(options.Files, observer);
        var places = new SiteFile(reader, Input.Places, options.Places).Read(options.Places.Places);
        var facilities = new SiteFile(reader, Input.Facilities, options.Places).Read(options.Places.Facilities);
        var points = needs.Points.Select(point => new Site(point.Id, Phrase.Verbatim(point.Id)) { Position = point.At });
        (RoadJob Job, BuiltRoads Roads) Join(List<Site> own, List<Site> served)
        {
            var job = new RoadJob(reader, options.Roads, options.Figures, needs, options.Places.MaxSnapMetres);
            var roads = Build(job, [.. options.Roads.Paths.Distinct()], [.. own, .. points, .. served]);
            return (job, roads with
            {
                Places = [.. roads.Places.SkipLast(served.Count)],
                Facilities = [.. roads.Places.TakeLast(served.Count)],
            });
        }

        // Only the roads tell which way round plane coordinates are, and the places split their links: so a second try starts afresh.
        var first = Join(places, facilities);
        var (turned, turnedFacilities) = (AxisOrder.Swapped(reader, Input.Places, places, first.Roads.Network),
            AxisOrder.Swapped(reader, Input.Facilities, facilities, first.Roads.Network));
        return (turned ?? turnedFacilities) is null ? first : Join(turned ?? places, turnedFacilities ?? facilities);
    }

    private static Study Placed(RoadJob job, StudyOptions options, BuiltRoads roads, Func<int, bool> isOpen)
    {
        var (reader, needs) = (job.Reader, job.Needs);
        if (options.Places.Facilities is null)
        {
            var bothWays = needs.Trips || roads.Network.Graph.IsDirected || options.Roads.OneWayField is not null;
            var (all, pairs) = StudyPairs.Choose(
                reader, options.Places, new(roads.Network, roads.Places, roads.UsualPlaces) { ZonePlaces = roads.ZonePlaces },
                needs, bothWays);
            return new(roads.Network, [], all, pairs) { Zones = roads.Zones };
        }

        if (options.Places.Pairs is not null)
        {
            throw new OptionException(nameof(PlaceOptions.Facilities), new(
                "gives each place one pair, to any facility, and so cannot be combined with --pairs. Leave one of them out.",
                "は各地点から施設への OD ペアを作るため、--pairs と同時には指定できません。どちらかを外してください。"));
        }

        List<Place> places =
        [
            .. options.Places.Places is not null ? [] : roads.UsualPlaces.Count > 0 || !needs.Pairs
            ? roads.UsualPlaces : StudyPairs.Junctions(reader, roads.Network),
            .. roads.Places,
        ];
        var (facilities, trips) = FacilityPairs.Choose(reader, roads.Network, places, roads.Facilities, isOpen, roads.Zones);
        if (needs.Pairs)
            StudyPairs.Check(reader, trips, options.Places.Places is null ? Input.Roads : Input.Places);
        return new(roads.Network, [], places, trips) { Zones = roads.Zones, Facilities = facilities };
    }

    private static BuiltRoads Build(RoadJob job, List<string> paths, List<Site> sites)
    {
        if (paths.Exists(path => FeatureSource.Handles(path) || TntpFile.Recognises(path)))
            CensusRoads.RefuseShapes(job.FigureOptions);
        if (paths.TrueForAll(FeatureSource.Handles))
            return new LineRoads(job).Build(paths, sites);
        if (paths is [var only] && TntpFile.Recognises(only))
            return TntpRoads.Build(job, only, sites);
        if (paths.Exists(path => FeatureSource.Handles(path) || TntpFile.Recognises(path)))
            throw Mixed(paths);
        var tables = paths.ConvertAll(path => job.Reader.Table(Input.Roads, path));
        if (!tables.Exists(CensusTable.IsCensus))
        {
            CensusRoads.RefuseShapes(job.FigureOptions);
            return new TableRoads(job).Build(paths.Zip(tables), sites);
        }

        return tables.TrueForAll(CensusTable.IsCensus) ? CensusRoads.Build(job, tables, sites) : throw Mixed(paths);
    }

    private static InputException Mixed(List<string> paths) => Mixed(string.Join(", ", paths.Select(Path.GetFileName)));

    private static InputException Mixed(string files) => new(
        $"{files} cannot be joined into one network. Give --roads only line files, only link tables, "
        + "one TNTP network or only census tables. A census table for road lines goes with --census.",
        $"{files} は 1 つのネットワークにできません。--roads には線データだけ、リンク表だけ、TNTP 1 つ、"
        + "箇所別基本表だけのいずれかを指定してください。線データに結合するセンサスは --census で指定します。");
}
