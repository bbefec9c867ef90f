using NetTopologySuite.Geometries;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Folding;

/// <summary>Two lines that may be one road, but were left apart.</summary>
internal sealed record PossibleTwin(LineString Shape, double Metres, int[] Features);

/// <summary>
/// Makes one road of lines that are copies of each other, wholly or in part, although they were rounded, surveyed or generalised
/// differently. The wider the gap, the more evidence it takes. One index query a segment, and then work only near what it finds.
/// </summary>
/// <param name="traitsOf">What a feature says.</param>
/// <param name="isNoded">Whether the file knows its own topology, so that only a line on top of another is a copy.</param>
/// <param name="crossingsAreJoined">Whether a shared vertex may be one that was made where two lines crossed.</param>
internal sealed class Twins(Func<int, LineTraits> traitsOf, bool isNoded, bool crossingsAreJoined)
{
    // No two roads have their centre lines this close on one level.
    private const double SameMetres = 1, NearMetres = 5, OtherFileMetres = 8;

    // Wider gaps need one name, two files that draw the same roads elsewhere, or lines that keep crossing without a junction.
    private const double NamedMetres = 15, SurveyMetres = 30, WeavingMetres = 50;
    private const double SurveyEvidenceMetres = 5000, MetresPerCrossing = 700;
    private const double ShortestOpenMetres = 60, ShortestDoubtfulMetres = 200;
    private const int Rounds = 4;

    private readonly Dictionary<(int, int), double> sharedMetres = [];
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
        var reach = isNoded ? SameMetres : sharedMetres.Values.Any(metres => metres > SurveyEvidenceMetres) ? SurveyMetres : NamedMetres;
        var seeds = SegmentGraph.Where(graph.Graph.LinkCount, (segment, nearby) => HasNeighbour(segment, reach, nearby));
        var fold = new Fold(graph, arePaired: false);
        FoldRule[] rules = isNoded ? [new(sighting => Within(sighting, SameMetres), _ => 0, Near)] :
        [
            new(sighting => AreOfAKind(sighting) ? Within(sighting, WeavingMetres) : -1, _ => 40, Weaving),
            new(sighting => AreOfAKind(sighting) && AreSurveys(sighting) ? Within(sighting, SurveyMetres) : -1, _ => 40, Near),
            new(sighting => AreNamedAlike(sighting) ? Within(sighting, NamedMetres) : -1, _ => 20, Named),
            new(sighting => Within(sighting, Own(sighting).IsFromFileOf(Other(sighting)) ? NearMetres : OtherFileMetres), _ => 10, Near),
            new(sighting => AreOfAKind(sighting) ? Within(sighting, WeavingMetres) : -1, _ => 20, Doubt),
        ];
        Doubtful.Clear();
        new Folder(graph, new RunTracer(graph, isOneWay: false, traits).Trace(seeds), fold)
            .Apply(_ => isNoded ? SameMetres : WeavingMetres, rules, Note);
        return fold;
    }

    // Whether a segment runs beside another. One that merely continues it does not.
    private bool HasNeighbour(int segment, double metres, List<int> nearby)
    {
        var (from, to) = graph.Index.EndsOf(segment);
        var plane = new LocalPlane(from);
        var around = plane.Around(metres);
        var (east, north, box) = (around.East - from.Lon, around.North - from.Lat, Box.Of(from, to));
        graph.Index.Search(new(box.West - east, box.South - north, box.East + east, box.North + north), nearby);
        var (x, y) = plane.Offset(to);
        var length = Math.Sqrt((x * x) + (y * y));
        (double Along, double Aside) Place(LonLat point) => plane.Offset(point) switch
        {
            var (right, up) => (((right * x) + (up * y)) / length, ((up * x) - (right * y)) / length),
        };
        foreach (var other in nearby)
        {
            var (start, end) = graph.Index.EndsOf(other);
            var (one, two) = (Place(start), Place(end));
            var (low, high) = (Math.Max(0, Math.Min(one.Along, two.Along)), Math.Min(length, Math.Max(one.Along, two.Along)));
            var slope = (two.Aside - one.Aside) / (two.Along - one.Along);
            if (other == segment || high - low < Math.Min(length / 4, 0.5) || !(Math.Abs(slope) < 0.5))
                continue;
            var (first, last) = (one.Aside + ((low - one.Along) * slope), one.Aside + ((high - one.Along) * slope));
            if (first * last < 0 || Math.Min(Math.Abs(first), Math.Abs(last)) <= metres)
                return true;
        }

        return false;
    }

    private LineTraits Own(Sighting sighting) => traits[sighting.Own];

    private LineTraits Other(Sighting sighting) => traits[sighting.Other];

    // An expressway often runs above a street, and few files tell levels. One file may tell a bridge that another omits.
    private double Within(Sighting sighting, double metres)
    {
        var (own, other) = (Own(sighting), Other(sighting));
        var areApart = (own.IsExpressway, other.IsExpressway) is (true, false) or (false, true)
            || (own.IsFromFileOf(other) && graph.LevelOf(sighting.Own) != graph.LevelOf(sighting.Other));
        return areApart ? -1 : metres;
    }

    // One-way lines are left to the rules for carriageways.
    private bool AreOfAKind(Sighting sighting) => (Own(sighting).IsExpressway == true) == (Other(sighting).IsExpressway == true)
        && !(graph.Graph.Links[sighting.Own].OneWay && graph.Graph.Links[sighting.Other].OneWay);

    private bool AreNamedAlike(Sighting sighting) =>
        AreOfAKind(sighting) && Own(sighting).IsNamedLike(Other(sighting)) == true && Own(sighting).Class == Other(sighting).Class;

    private bool AreSurveys(Sighting sighting) => sharedMetres.GetValueOrDefault(FilesOf(sighting)) > SurveyEvidenceMetres;

    private (int, int) FilesOf(Sighting sighting) =>
        (Math.Min(Own(sighting).Survey, Other(sighting).Survey), Math.Max(Own(sighting).Survey, Other(sighting).Survey));

    private void Note(Overlap overlap)
    {
        if (FilesOf(overlap.Sightings[overlap.Sightings.Count / 2]) is var files && files.Item1 != files.Item2 && files.Item1 != LineTraits.Several)
            sharedMetres[files] = sharedMetres.GetValueOrDefault(files) + overlap.Metres;
    }

    private static Overlap? Near(Overlap overlap) =>
        (overlap.IsClosed ? overlap.Metres >= 4 * overlap.MeanGap : overlap.Metres >= Math.Max(ShortestOpenMetres, 20 * overlap.MeanGap))
        && !IsFork(overlap) && !IsHairpin(overlap) ? overlap : null;

    private static Overlap? Named(Overlap overlap) => overlap is { Start: >= Ending.DeadEnd, End: >= Ending.DeadEnd }
        && overlap.Metres >= 10 * overlap.MeanGap && !IsHairpin(overlap) ? overlap : null;

    // Roads that part at a narrow angle: the gap keeps growing towards an end at which they do not meet.
    private static bool IsFork(Overlap overlap)
    {
        double Third(int third) => overlap.Mean(sighting => sighting.Gap, third / 3.0, (third + 1) / 3.0);
        bool Grows(double from, double to) => to > SameMetres && to > 1.25 * Third(1) && Third(1) > 1.5 * from;
        return (overlap.End < Ending.Junction && Grows(Third(0), Third(2))) || (overlap.Start < Ending.Junction && Grows(Third(2), Third(0)));
    }

    private static bool IsHairpin(Overlap overlap) => overlap.MeanGap > SameMetres
        && (overlap.Start, overlap.End) is (Ending.Turn, < Ending.Junction) or ( < Ending.Junction, Ending.Turn);

    private Overlap? Weaving(Overlap overlap)
    {
        var sided = overlap.Sightings.Where(sighting => sighting.Gap > SegmentGraph.SamePointMetres).ToList();
        var crossings = sided.Zip(sided.Skip(1)).Where(step => step.First.Offset * step.Second.Offset < 0
            && step.First.Gap + step.Second.Gap < 2 * (step.Second.At - step.First.At) && (crossingsAreJoined || !Meet(overlap, step.First, step.Second)))
            .Select(step => step.First.At).ToList();
        if (crossings.Count < (overlap is { Start: >= Ending.Junction, End: >= Ending.Junction } ? 1 : 3))
            return null;

        // What lies beyond the last crossing, towards an open end, may be a fork.
        var (from, to) = (overlap.Start == Ending.Open ? crossings[0] : overlap.From, overlap.End == Ending.Open ? crossings[^1] : overlap.To);
        var woven = overlap with { Sightings = overlap.Sightings.FindAll(sighting => sighting.At >= from && sighting.At <= to) };
        return woven.Metres <= MetresPerCrossing * (crossings.Count + 1) && woven.Metres >= 8 * woven.MeanGap ? woven : null;
    }

    private static bool Meet(Overlap overlap, Sighting before, Sighting after) =>
        overlap.Run.Between(before.At, after.At).Select(step => overlap.Run.Vertices[step]).Intersect(overlap.Target
            .Between(Math.Min(before.Along, after.Along) - NearMetres, Math.Max(before.Along, after.Along) + NearMetres)
            .Select(step => overlap.Target.Vertices[step])).Any();

    private Overlap? Doubt(Overlap overlap)
    {
        if (overlap.Metres >= ShortestDoubtfulMetres && (overlap is { Start: >= Ending.Junction, End: >= Ending.Junction }
            || (overlap.MeanGap <= NamedMetres && !IsFork(overlap) && !IsHairpin(overlap))))
        {
            var middle = overlap.Sightings[overlap.Sightings.Count / 2];
            Doubtful.Add(new(overlap.Run.Shape(overlap.From, overlap.To), overlap.Metres, [.. graph.FeaturesOn([middle.Own, middle.Other])]));
        }

        return null;
    }
}
