using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Chains;
using RoadRel.Topology.Roads;
using RoadRel.Topology.Segments;
using RoadRel.Topology.Snapping;

namespace RoadRel.Studies.Roads;

/// <summary>Builds the network from line features: joins them, joins the places to them, and gives each piece its figure.</summary>
internal sealed class LineRoads(RoadJob job)
{
    private readonly InputReader reader = job.Reader;
    private readonly RoadFeatures features = job.Fields.Features;
    private readonly LineReader lines = new(job, Input.Roads);

    public BuiltRoads Build(IReadOnlyList<string> paths, IReadOnlyList<Site> sites)
    {
        lines.Read(paths);
        var rater = new LineFigures(job);

        reader.Stage(new("Building the network", "ネットワークを作成"));
        var located = sites.Where(site => site.Position is not null).ToList();
        var (graph, points) = Attach(lines.Node(), located, rater);
        var layout = new LinkLayout(graph, points.Select(point => point.Vertex).OfType<int>(), lines.Noding.IsNoded);
        reader.Cancellation.ThrowIfCancellationRequested();

        var (pieces, kmInMunicipalities) = rater.Cut(layout, lines.Ties);
        var network = layout.ToNetwork(link => (
            pieces.Prevailing(link, piece => job.Figures.NameOf(features[piece.Feature]), name => name != "", StringComparer.Ordinal) ?? "",
            [.. layout.Segments.FeaturesOn(layout.Chains[link].Segments).Select(features.LabelOf)]));
        var problems = new NodingProblems(layout, lines.Noding, lines.Doubtful);
        WarnOfTwins(problems.PossibleTwins());

        var (snapped, atNodes) = (located.Zip(points).ToDictionary(), new NodePlaces(network, job.MaxSnapMetres));
        List<Place> places = [.. sites.Select(site => snapped.TryGetValue(site, out var point)
            ? site.At(point.Vertex is { } vertex ? layout.JunctionAt(vertex) : null, point.Metres)
            : atNodes.Join(site))];
        return new(network, pieces, places)
        {
            LengthKmInMunicipalities = kmInMunicipalities,
            Boundaries = rater.Boundaries,
            Noding = problems,
            Sides = SidesOf(layout),
            PartsOf = id => PartsOf(id, network, places),
        };
    }

    private (SegmentGraph Graph, SnappedPoint[] Points) Attach(SegmentGraph graph, List<Site> located, LineFigures rater)
    {
        if (located.Count == 0)
            return (graph, []);
        var attached = new PlaceSnapping(graph, lines.AccessOf, job.MaxSnapMetres)
        {
            AvoidsScraps = lines.Noding.IsNoded,
            IsClosed = rater.Locate(graph),
        }.Attach([.. located.Select(site => site.Position!.Value)]);
        if (attached.Points.Any(point => point.IsForced))
        {
            reader.Warn(new(
                $"{reader.NamesOf(Input.Roads)} has only expressways, bridges and tunnels, so places were joined where one cannot get on. "
                    + "Add the ordinary roads.",
                $"{reader.NamesOf(Input.Roads)} には自動車専用道路、橋、トンネルしかないため、出入りできない位置に地点を接続しました。一般道路を追加してください。"));
        }

        return attached;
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
