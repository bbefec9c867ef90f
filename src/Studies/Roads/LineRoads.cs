using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Chains;
using RoadRel.Topology.Noding;
using RoadRel.Topology.Roads;
using RoadRel.Topology.Segments;
using RoadRel.Topology.Snapping;

namespace RoadRel.Studies.Roads;

/// <summary>Builds the network from line features: joins them, joins the places to them, and gives each piece its figure.</summary>
internal sealed class LineRoads : IRoadSource
{
    private readonly RoadJob job;
    private readonly InputReader reader;
    private readonly RoadFeatures features;
    private readonly LineReader lines;
    private readonly LineFigures rater;

    // The lines as they were joined, before any place splits them.
    private readonly SegmentGraph noded;
    private readonly Lazy<PlaceSnapping> snapping;
    private readonly MinorRoadShare minor;

    public LineRoads(RoadJob job, IReadOnlyList<string> paths)
    {
        this.job = job;
        reader = job.Reader;
        features = job.Fields.Features;
        lines = new(job, Input.Roads);
        lines.Read(paths);
        rater = new(job);

        reader.Stage(new("Building the network", "ネットワークを作成"));
        noded = lines.Node();
        rater.Locate(noded);
        snapping = new(() => SegmentSnapping.Of(noded, lines.AccessOf, rater.Closures(noded)));
        minor = MinorRoadShare.Of(
            Enumerable.Range(0, noded.Graph.LinkCount).Select(segment => (IsMinor(noded, segment), noded.Graph.Links[segment].Length)));
    }

    public BuiltRoads Join(IReadOnlyList<Site> sites, MinorRoads minorRoads)
    {
        var joining = new SiteJoining(reader, sites, () => snapping.Value, job.MaxSnapMetres, prefersNodes: false);
        var (split, vertices) = SegmentSnapping.Split(noded, joining.Entrances);
        var pinned = vertices.OfType<int>().ToList();
        var whole = lines.Noding.IsNoded ? split : Overpasses.Separate(split);
        var part = minorRoads == MinorRoads.Access && minor.HasBoth ? WithoutWaysRound(whole, pinned) : null;
        var layout = new LinkLayout(part?.Graph ?? whole, pinned);
        reader.Cancellation.ThrowIfCancellationRequested();

        // The part of a lane that is kept has only its share of the whole lane's chance to fail.
        var sections = new Sections(whole, [.. lines.Ties]);
        (int, double) SectionOf(int stroke) => (sections.Of(stroke), sections.LengthKmOf(stroke));
        var (pieces, kmInMunicipalities) = rater.Cut(layout, stroke => SectionOf(part?.WholeStrokeOf(stroke) ?? stroke));
        var network = layout.ToNetwork(link => (
            pieces.Prevailing(link, piece => job.Figures.NameOf(features[piece.Feature]), name => name != "", StringComparer.Ordinal) ?? "",
            [.. layout.Segments.FeaturesOn(layout.Chains[link].Segments).Select(features.LabelOf)]));
        var problems = new NodingProblems(layout, lines.Noding, lines.Doubtful);
        WarnOfTwins(problems.PossibleTwins());

        var places = joining.Places(network, (site, _) => layout.JunctionAt(vertices[site]!.Value));
        return new(network, pieces, places)
        {
            LengthKmInMunicipalities = kmInMunicipalities,
            Boundaries = rater.Boundaries,
            Noding = problems,
            AccessOf = lines.AccessOf,
            Minor = minor,
            Sides = SidesOf(layout),
            PartsOf = id => PartsOf(id, network, places),
        };
    }

    private SegmentPart WithoutWaysRound(SegmentGraph graph, List<int> places)
    {
        var isClosedByCensus = rater.Closures(graph);
        bool IsClosed(int segment) => features[graph.StrokesOf(segment)[0].Feature].Reliability == 0 || isClosedByCensus(segment);

        return new(graph, AccessWays.Choose(graph.Graph, segment => IsMinor(graph, segment), IsClosed, places));
    }

    // One main road among its copies makes a segment a main road.
    private bool IsMinor(SegmentGraph graph, int segment)
    {
        foreach (var stroke in graph.StrokesOf(segment))
        {
            if (!features[stroke.Feature].IsMinor)
                return false;
        }

        return true;
    }

    // An id is from links.csv of a run without the clicked points, or else from one with fewer places.
    private IReadOnlyList<int> PartsOf(string id, RoadNetwork network, List<Place> places)
    {
        var clicked = places.Where(place => job.PointIds.Contains(place.Id)).ToList();
        static IEnumerable<int> Junctions(IEnumerable<Place> some) => some.Select(place => place.Junction).OfType<int>();
        return SplitLinks.Find(network, id, Junctions(clicked).Except(Junctions(places.Except(clicked)))) is [_, ..] parts ? parts
            : network.Links.Any(link => link.Id == id) ? []
            : SplitLinks.Find(network, id, Junctions(places));
    }

    // Where one-way lines run both ways along a link, or a line has a limit for each direction, each has the figures of its own.
    private Dictionary<int, LinkSides> SidesOf(LinkLayout layout)
    {
        var graph = layout.Segments;
        bool IsSided(int feature) => features[feature].Speeds is { } speeds && speeds.Forward != speeds.Backward;
        bool MayDiffer(int segment) => graph.StrokesOf(segment) is not [var only] || IsSided(only.Feature);

        var sides = new Dictionary<int, LinkSides>();
        foreach (var (link, chain) in layout.Chains.Index().Where(chain => chain.Item.Segments.Any(MayDiffer)))
        {
            var forward = Along(graph, chain, ahead: true);
            var backward = Along(graph, chain, ahead: false);
            if (!forward.Zip(backward).Any(part => part.First.Feature != part.Second.Feature || IsSided(part.First.Feature)))
                continue;
            sides[link] = new(forward.ConvertAll(part => (part.Feature, part.Km)), backward.ConvertAll(part => (part.Feature, part.Km)))
            {
                Against = (forward.ConvertAll(part => part.IsAgainst), backward.ConvertAll(part => part.IsAgainst)),
            };
        }

        return sides;
    }

    // The feature that serves one direction on each segment: a one-way line that runs that way, else a two-way line.
    private static List<(int Feature, double Km, bool IsAgainst)> Along(SegmentGraph graph, Chain chain, bool ahead)
    {
        var parts = new List<(int, double, bool)>();
        var vertex = chain.From;
        foreach (var segment in chain.Segments)
        {
            bool IsAgainst(Stroke stroke) => (stroke.From == vertex) != ahead;
            var best = graph.StrokesOf(segment).ToArray().MinBy(stroke => (!stroke.OneWay ? 1 : IsAgainst(stroke) ? 2 : 0, stroke.Feature));
            parts.Add((best.Feature, graph.Graph.Links[segment].Length, IsAgainst(best)));
            vertex = graph.Graph.Links[segment].Other(vertex);
        }

        return parts;
    }

    private void WarnOfTwins(List<NodingProblem> twins)
    {
        if (twins.Count == 0)
            return;
        var (count, km) = (Numerals.Count(twins.Count), Numerals.Number(twins.Sum(twin => twin.Metres ?? 0) / 1000));
        reader.Warn(new(
            $"{reader.NamesOf(Input.Roads)}: lines that run close together may be one road drawn twice, "
                + "but count as two and back each other up. "
                + $"Such stretches: {count} ({km} km). roadrel inspect shows them.",
            $"{reader.NamesOf(Input.Roads)}: 近接して並ぶ線が {count} か所（{km} km）あります。同じ道路の重複かもしれませんが、互いの迂回路として扱います。"
                + "roadrel inspect で確認できます。"));
    }
}
