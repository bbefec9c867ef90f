using System.Collections.Concurrent;
using NetTopologySuite.Geometries;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Folding;

/// <summary>Two lines that may be one road, but were left apart.</summary>
internal sealed record PossibleTwin(LineString Shape, double Metres, int[] Features);

/// <summary>
/// Makes one road of lines that are copies of each other, wholly or in part, although they were rounded, surveyed or generalised
/// differently. The wider the gap, the more evidence it takes. One index query a segment, and then work only near what it finds.
/// </summary>
/// <param name="traitsOf">What a feature says.</param>
/// <param name="surveys">How many files the features came from.</param>
/// <param name="isNoded">Whether the file knows its own topology, so that only a line on top of another is a copy.</param>
/// <param name="crossingsAreJoined">Whether a shared vertex may be one that was made where two lines crossed.</param>
/// <param name="origins">Hears where the folded lines ran.</param>
internal sealed class Twins(Func<int, LineTraits> traitsOf, int surveys, bool isNoded, bool crossingsAreJoined, FoldedLines origins)
{
    private const double SameMetres = TwinShapes.SameMetres, NearMetres = TwinShapes.NearMetres, OtherFileMetres = 8;

    // Wider gaps need one name, two files that draw the same roads elsewhere, or lines that keep crossing without a junction.
    private const double NamedMetres = 15, SurveyMetres = 30, WeavingMetres = 50;
    private const double SurveyEvidenceMetres = 5000;
    private const int Rounds = 4;

    private readonly Dictionary<(int, int), double> sharedMetres = [];
    private (double Reach, HashSet<int>? Features) seeded;
    private SegmentGraph graph = null!;
    private SegmentTraits traits = null!;

    /// <summary>Long stretches side by side for which the evidence was too weak.</summary>
    public List<PossibleTwin> Doubtful { get; } = [];

    // Folding joins what lay between copies, which can bring further stretches to light.
    public SegmentGraph Merge(SegmentGraph roads)
    {
        graph = roads;
        for (var round = 0; round < Rounds && Round() is { IsEmpty: false } fold; round++)
            graph = fold.Apply();
        return graph;
    }

    private Fold Round()
    {
        traits = new(graph, traitsOf);
        var fold = new Fold(graph, origins, arePaired: false);
        FoldRule[] rules = isNoded ? [new(sighting => Within(sighting, SameMetres), _ => 0, TwinShapes.Near)] :
        [
            new(sighting => OfAKind(sighting, WeavingMetres), _ => 40, overlap => TwinShapes.Weaving(overlap, crossingsAreJoined)),
            new(sighting => AreSurveys(sighting) ? OfAKind(sighting, SurveyMetres) : -1, _ => 40, TwinShapes.Near),
            new(sighting => AreNamedAlike(sighting) ? OfAKind(sighting, NamedMetres) : -1, _ => 20, TwinShapes.Named),
            new(sighting => Within(sighting, AreOfOneFile(sighting) ? NearMetres : OtherFileMetres), _ => 10, TwinShapes.Near),
            new(sighting => OfAKind(sighting, WeavingMetres), _ => 20, Doubt),
        ];
        Doubtful.Clear();

        // A run goes on far beyond its seeds. Where the search for them looked as far as any rule, the rest of it has nothing to see.
        var (seeds, neighbours) = Neighbours();
        var runs = new RunTracer(graph, isOneWay: false, traits).Trace(seeds, neighbours);
        double Widest(int segment) =>
            Reach(segment, WeavingMetres) is var reach && (reach > NearMetres || neighbours.ContainsKey(segment)) ? reach : 0;
        new Folder(graph, runs, fold).Apply(Widest, rules, Note);
        return fold;
    }

    // A later round that looks no farther need look only at the features that had a neighbour before.
    private (List<int> Seeds, ConcurrentDictionary<int, int> Neighbours) Neighbours()
    {
        var reach = sharedMetres.Values.Any(metres => metres > SurveyEvidenceMetres) ? SurveyMetres : NamedMetres;
        var features = seeded.Reach == reach ? seeded.Features : null;
        var neighbours = new ConcurrentDictionary<int, int>();
        var seeds = Sieve.Where(graph.Graph.LinkCount, (segment, nearby) => (features is null || IsOfAny(segment, features))
            && NeighbourOf(segment, Reach(segment, reach), nearby) is { } other && neighbours.TryAdd(segment, other));
        seeded = (reach, [.. graph.FeaturesOn(seeds)]);
        return (seeds, neighbours);
    }

    private bool IsOfAny(int segment, HashSet<int> features)
    {
        foreach (var stroke in graph.StrokesOf(segment))
        {
            if (features.Contains(stroke.Feature))
                return true;
        }

        return false;
    }

    private int? NeighbourOf(int segment, double metres, List<int> nearby)
    {
        var (from, to) = graph.Index.EndsOf(segment);
        var frame = new SegmentFrame(from, to);
        graph.Index.Search(frame.Around(metres), nearby);
        foreach (var other in nearby)
        {
            if (other != segment && graph.Index.EndsOf(other) is var (start, end) && frame.HasBeside(start, end, metres))
                return other;
        }

        return null;
    }

    // How far a copy may lie. In one file, a one-way line that is farther off is a carriageway, a ramp or a frontage road.
    private double Reach(int segment, double metres) =>
        isNoded ? SameMetres : surveys == 1 && graph.Graph.Links[segment].OneWay ? NearMetres : metres;

    private LineTraits Own(Sighting sighting) => traits[sighting.Own];

    private LineTraits Other(Sighting sighting) => traits[sighting.Other];

    // An expressway often runs above a street, and few files tell levels. One file may tell a bridge that another omits.
    private double Within(Sighting sighting, double metres)
    {
        var (own, other) = (Own(sighting), Other(sighting));
        var areApart = (own.IsExpressway, other.IsExpressway) is (true, false) or (false, true)
            || (AreOfOneFile(sighting) && graph.LevelOf(sighting.Own) != graph.LevelOf(sighting.Other));
        return areApart ? -1 : metres;
    }

    // One-way lines are left to the rules for carriageways, unless another file draws their road as one line.
    private double OfAKind(Sighting sighting, double metres) =>
        (Own(sighting).IsExpressway == true) == (Other(sighting).IsExpressway == true)
        && (graph.Graph.Links[sighting.Own].OneWay, graph.Graph.Links[sighting.Other].OneWay) switch
        {
            (false, false) => true,
            (true, true) => false,
            _ => !AreOfOneFile(sighting),
        } ? Within(sighting, metres) : -1;

    private bool AreOfOneFile(Sighting sighting) => Own(sighting).IsFromFileOf(Other(sighting));

    private bool AreNamedAlike(Sighting sighting) =>
        Own(sighting).IsNamedLike(Other(sighting)) == true && Own(sighting).Class == Other(sighting).Class;

    private bool AreSurveys(Sighting sighting) => sharedMetres.GetValueOrDefault(FilesOf(sighting)) > SurveyEvidenceMetres;

    private (int, int) FilesOf(Sighting sighting) =>
        (Math.Min(Own(sighting).Survey, Other(sighting).Survey), Math.Max(Own(sighting).Survey, Other(sighting).Survey));

    private void Note(Overlap overlap)
    {
        var files = FilesOf(overlap.Sightings[overlap.Sightings.Count / 2]);
        if (files.Item1 != files.Item2 && files.Item1 != LineTraits.Several)
            sharedMetres[files] = sharedMetres.GetValueOrDefault(files) + overlap.Metres;
    }

    private Overlap? Doubt(Overlap overlap)
    {
        if (TwinShapes.IsDoubtful(overlap))
        {
            var middle = overlap.Sightings[overlap.Sightings.Count / 2];
            var shape = overlap.Run.Shape(overlap.From, overlap.To);
            Doubtful.Add(new(shape, overlap.Metres, [.. graph.FeaturesOn([middle.Own, middle.Other])]));
        }

        return null;
    }
}
