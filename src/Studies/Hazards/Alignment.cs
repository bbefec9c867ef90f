using System.Runtime.InteropServices;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>A part of a link that is one feature, and where it starts along the link. With a shape, it is also straight.</summary>
internal readonly record struct Span(int Link, int Feature, double StartKm, double Km, LonLat From, LonLat To)
{
    /// <summary>Index into <see cref="Alignment.Roadways"/>.</summary>
    public int Roadway { get; init; } = Feature;

    public double EndKm => StartKm + Km;

    public bool HasShape => !double.IsNaN(From.Lon);

    public LinkSpan OnLink => new(Link, StartKm, EndKm);

    /// <summary>The part between two shares of its length.</summary>
    public Span Part(double first, double last) =>
        this with { StartKm = StartKm + (first * Km), Km = (last - first) * Km, From = From.Toward(To, first), To = From.Toward(To, last) };
}

/// <summary>What a hazard meets on a span.</summary>
/// <param name="Feature">The feature whose attributes hold there.</param>
/// <param name="Facts">Its class and structure.</param>
/// <param name="Section">A number that is shared by all that has one chance to close, both carriageways included.</param>
internal readonly record struct Roadway(int Feature, RoadFacts Facts, int Section);

/// <summary>
/// The roads as spans on the ground. Where a road was drawn as several lines, each has spans of its own where it really runs, and
/// these cover the same kilometres of the link.
/// </summary>
internal sealed class Alignment
{
    private readonly List<Roadway> roadways;
    private readonly Dictionary<Roadway, int> sharedRoadways = [];
    private readonly List<Span> spans = [];
    private readonly int[] firstSpan;
    private readonly Lazy<(SegmentIndex Index, int[] Spans)> index;
    private Box? extent;

    /// <param name="network">The links, whose lengths are spread evenly along their shapes.</param>
    /// <param name="pieces">In order along each link.</param>
    /// <param name="features">What they are made of.</param>
    /// <param name="usesSectionField">Whether features with one value of the section field are one section. Else each is its own.</param>
    public Alignment(RoadNetwork network, LinkPieces pieces, RoadFeatures features, bool usesSectionField)
    {
        Features = features;
        Shapes = new(network, [.. Enumerable.Range(0, pieces.LinkCount).Select(link => pieces[link].Sum(piece => piece.LengthKm))]);
        roadways = new(features.Count);
        var firstOfSection = new Dictionary<string, int>();
        for (var feature = 0; feature < features.Count; feature++)
        {
            var id = usesSectionField && features[feature].Section is { } section ? Ids.Key(section) : null;
            roadways.Add(new(feature, features[feature], id is null || firstOfSection.TryAdd(id, feature) ? feature : firstOfSection[id]));
        }

        var drawn = new DrawnSpans(features, roadways, RoadwayNumber);
        spans.Capacity = network.Links.Sum(link => (link.Shape?.NumPoints ?? 2) - 1) + pieces.All.Count + features.Drawn.Lines.Count;
        firstSpan = new int[pieces.LinkCount + 1];
        for (var link = 0; link < pieces.LinkCount; link++)
        {
            foreach (var span in SpansOf(link, pieces[link]))
                drawn.AddTo(spans, span);
            firstSpan[link + 1] = spans.Count;
        }

        index = new(Indexed);
    }

    public RoadNetwork Network => Shapes.Network;

    public LinkShapes Shapes { get; }

    public RoadFeatures Features { get; }

    /// <summary>Link by link.</summary>
    public IReadOnlyList<Span> Spans => spans;

    public IReadOnlyList<Roadway> Roadways => roadways;

    public Box Extent => extent ??= spans.Where(span => span.HasShape).Select(span => Box.Of(span.From, span.To))
        .Aggregate((all, box) => all.With(box));

    /// <summary>Roads that come from no file. Each link is one feature and one section.</summary>
    public static Alignment Of(RoadNetwork network, IReadOnlyList<RoadFacts> facts)
    {
        var features = new RoadFeatures();
        var pieces = LinkPieces.From(network.Links.Select((link, number) => new LinkPiece[]
        {
            new(features.Add(facts[number], "", number, link.LengthKm ?? 1), link.LengthKm ?? 1, Figure.Missing, 1),
        }));
        return new(network, pieces, features, usesSectionField: false);
    }

    public ReadOnlySpan<Span> SpansOn(int link) => CollectionsMarshal.AsSpan(spans)[firstSpan[link]..firstSpan[link + 1]];

    /// <summary>The parts of a link that are of one structure, on any of its carriageways.</summary>
    public List<LinkSpan> PartsOf(int link, Structure structure)
    {
        var parts = new List<LinkSpan>();
        foreach (var span in SpansOn(link))
        {
            if (roadways[span.Roadway].Facts.Structure == structure)
                parts.Add(span.OnLink);
        }

        return parts.Count > 1 ? LinkSpan.Merge(parts) : parts;
    }

    /// <summary>The spans whose bounds meet a box. Safe for several threads.</summary>
    public List<Span> In(Box box)
    {
        var found = new List<int>();
        index.Value.Index.Search(box, found);
        return found.ConvertAll(segment => spans[index.Value.Spans[segment]]);
    }

    private int RoadwayNumber(Roadway roadway)
    {
        if (roadways[roadway.Feature] == roadway)
            return roadway.Feature;
        if (sharedRoadways.TryAdd(roadway, roadways.Count))
            roadways.Add(roadway);
        return sharedRoadways[roadway];
    }

    private IEnumerable<Span> SpansOf(int link, ArraySegment<LinkPiece> pieces)
    {
        var line = Network.Links[link].Shape?.Coordinates;
        var shares = line is null ? [0, 1] : LinkShapes.Shares(line);
        LonLat PointAt(int point) => line is null ? new(double.NaN, double.NaN) : LonLat.Of(line[point]);
        var km = Shapes.Km[link];
        var piece = 0;
        var pieceEnd = pieces[0].LengthKm;
        for (var point = 1; point < shares.Length; point++)
        {
            var start = km * shares[point - 1];
            var end = km * shares[point];
            var whole = new Span(link, pieces[piece].Feature, start, end - start, PointAt(point - 1), PointAt(point));
            if (km == 0)
                yield return whole;
            for (var at = start; at < end;)
            {
                // A border between features lies on a vertex, but for rounding.
                while (pieceEnd <= at + LinkSpan.SameKm && piece + 1 < pieces.Count)
                    pieceEnd += pieces[++piece].LengthKm;
                var until = pieceEnd < end - LinkSpan.SameKm && piece + 1 < pieces.Count ? pieceEnd : end;
                var part = whole.Part((at - start) / whole.Km, (until - start) / whole.Km);
                yield return part with { Feature = pieces[piece].Feature, Roadway = pieces[piece].Feature };
                at = until;
            }
        }
    }

    private (SegmentIndex, int[]) Indexed()
    {
        int[] order = [.. Enumerable.Range(0, spans.Count).Where(span => spans[span].HasShape)];
        Array.Sort(Array.ConvertAll(order, span => spans[span].From.CurveKey), order);
        return (SegmentIndex.Of(order.Length, at => (spans[order[at]].From, spans[order[at]].To)), order);
    }
}
