using RoadRel.Studies.Hazards;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;

namespace RoadRel.Studies;

/// <summary>
/// Reads the files into a study, the same for every command. It has the pairs that the files give; <see cref="StudyTrips"/> makes up
/// the others.
/// </summary>
internal static class StudyLoader
{
    public static Study Load(StudyOptions options, IStudyObserver observer) => Build(Read(options, observer), options);

    public static StudyFiles Read(StudyOptions options, IStudyObserver observer)
    {
        observer.Stage(new("Reading the files", "ファイルを読み込み"));
        return new(options, TrafficOf(options), new InputReader(options.Files, observer));
    }

    /// <summary>
    /// The study of files that are read already. The options may differ from those that they were read with in the model, the hazards,
    /// the rule for minor roads, the shift and the rule of service.
    /// </summary>
    public static Study Rebuild(StudyFiles files, StudyOptions options, IStudyObserver observer)
    {
        files.Job.Reader.Observer = observer;
        files.RateBy(options.Figures);
        return Build(files, options);
    }

    public static Study Build(StudyFiles files, StudyOptions options)
    {
        var job = files.Job;
        var reader = job.Reader;
        var traffic = TrafficOf(options);
        var roads = files.Join(options.Roads.MinorRoads, options.Shift);
        roads.Network.Credit = reader.Credited;
        var links = Numerals.Count(roads.Network.Links.Count);
        reader.NoteSize(new($"The network: {links} links", $"道路網: リンク {links} 本"));
        roads.Minor.Tell(reader, options.Roads.MinorRoads, roads.Pieces.All.Sum(piece => piece.LengthKm), options.Hazards is not null);
        var census = job.Figures.Report();
        reader.WarnAll(census?.Warnings ?? []);

        var (pieces, failures) = OrdinaryFailures.Of(job, roads);
        LinkStatus[] statuses =
            [.. Enumerable.Range(0, pieces.LinkCount).Select(link => pieces.IsImpassable(link) ? LinkStatus.Impassable : LinkStatus.Open)];
        var demand = DemandLoader.Load(reader, options.Places, roads, traffic.Zones, files.Areas);
        if (demand is { Listed: null, HasFacilities: false, Places.Count: > 1 })
        {
            // Listing them may itself exhaust the memory.
            var pairs = Numerals.Count(demand.Places.Count * (demand.Places.Count - 1L) / 2);
            reader.NoteSize(new($"All pairs of the places: {pairs}", $"地点の全組合せ: {pairs} 組"));
        }

        if (demand.HasFacilities)
        {
            bool IsOpen(int link) => statuses[link] == LinkStatus.Open && failures.Ratings[link].Reliability > 0;
            demand = demand with { Pairs = FacilityPairs.Of(demand, roads.Network.Graph, IsOpen, reader.Warn) };
            reader.WarnAll(IdleFacilities.Warnings(IdleFacilities.Find(demand.Places, demand.Facilities, roads.Network.Graph, IsOpen)));
        }

        if (options.Hazards is not null)
        {
            var hasSections = options.Figures.SectionField is not null || options.Figures.Shapes.Count > 0;
            var alignment = new Alignment(roads.Network, pieces, job.Fields.Features, hasSections);
            double[] ordinary = [.. failures.Ratings.Select(rating => rating.Reliability)];
            var hazard = new HazardLoader(reader, alignment) { Places = demand.Sites, Facilities = demand.Facilities }
                .Load(options.Hazards, ordinary);
            var progress = hazard.Disaster.Fields.Count > 0 ? reader.Stage(new("Working out each link's chance", "リンクごとの確率を計算")) : null;
            failures = failures.Under(hazard, progress, reader.Cancellation);
        }

        var attributes = new LinkAttributes(job.Fields.Features, pieces, roads.Sides) { AccessOf = roads.AccessOf };
        var hasDemand = demand.Listed is null ? demand.Places.Any(place => place.Weight != 1) : demand.IsWeighted;
        var arcs = new ArcDerivation(traffic, new(roads.Network, attributes, roads.Units, reader.Files, roads.Tntp), hasDemand);
        var ratesBySource = options.Figures.Reliability is null && options.Hazards is null;
        return new(new(roads.Network, statuses, new(arcs.Derive), demand, failures, options.Service), attributes)
        {
            Files = [.. reader.Files.OrderBy(file => file.Input != Input.Roads)],
            FieldsUsed = job.Fields.Used,
            LengthKmBySource = pieces.All.AggregateBy(piece => piece.Figure.Source, 0.0, (km, piece) => km + piece.LengthKm).ToDictionary(),
            LengthKmInMunicipalities = ratesBySource ? roads.LengthKmInMunicipalities : null,
            AssumedKm = pieces.All.Where(piece => piece.Figure.IsAssumed).Sum(piece => piece.LengthKm),
            Remarks = reader.Remarks,
            Boundaries = roads.Boundaries,
            Census = census,
            Noding = roads.Noding,
            KeepsDirections = roads.Network.Graph.IsDirected || options.Roads.OneWayField is not null,
            PartsOf = roads.PartsOf,
            HasMinorRoads = roads.Minor.HasBoth,
        };
    }

    private static TrafficOptions TrafficOf(StudyOptions options) => options.Service switch
    {
        InTraffic traffic => traffic.Options,

        // A toll takes no minutes, whatever a file says that it is worth.
        TimeLimit { IsMinutes: true } => options.Times with { Delay = Delay.None, TollWeight = 0, DistanceWeight = 0 },
        _ => options.Times with { Delay = Delay.None },
    };
}
