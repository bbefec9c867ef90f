using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>A part of a link that is one feature, and where it starts along the link. With a shape, it is also straight.</summary>
internal readonly record struct Span(int Link, int Feature, double StartKm, double Km, LonLat From, LonLat To)
{
    public double EndKm => StartKm + Km;

    public bool HasShape => !double.IsNaN(From.Lon);

    /// <summary>The part between two shares of its length.</summary>
    public Span Part(double first, double last) =>
        this with { StartKm = StartKm + (first * Km), Km = (last - first) * Km, From = From.Toward(To, first), To = From.Toward(To, last) };
}

/// <summary>The roads as spans on the ground, and the sections that they belong to.</summary>
internal sealed class Alignment
{
    private readonly int[] sectionOfFeature;
    private readonly double[] sectionKm;
    private readonly Lazy<(SegmentIndex Index, int[] Spans)> index;
    private readonly Lazy<ILookup<int, Span>> bySection;

    /// <param name="network">The links, whose lengths are spread evenly along their shapes.</param>
    /// <param name="pieces">In order along each link.</param>
    /// <param name="features">What they are made of.</param>
    /// <param name="usesSectionField">Whether features with one value of the section field are one section. Else each is its own.</param>
    public Alignment(RoadNetwork network, LinkPieces pieces, RoadFeatures features, bool usesSectionField)
    {
        (Network, Features) = (network, features);
        Spans = [.. Enumerable.Range(0, pieces.LinkCount).SelectMany(link => SpansOf(link, network.Links[link].Shape, pieces[link]))];
        var first = new Dictionary<string, int>();
        sectionOfFeature = [.. Enumerable.Range(0, features.Count).Select(feature =>
            usesSectionField && features[feature].Section is { } id && !first.TryAdd(Ids.Key(id), feature) ? first[Ids.Key(id)] : feature)];

        // Where copies of a road take turns to speak for it, each is still as long as it was drawn.
        sectionKm = new double[features.Count];
        foreach (var piece in pieces.All)
            sectionKm[sectionOfFeature[piece.Feature]] += piece.LengthKm;
        for (var feature = 0; feature < features.Count; feature++)
            sectionKm[sectionOfFeature[feature]] = Math.Max(sectionKm[sectionOfFeature[feature]], features.LengthKmOf(feature));
        (index, bySection) = (new(Indexed), new(() => Spans.ToLookup(SectionOf)));
    }

    public RoadNetwork Network { get; }

    public RoadFeatures Features { get; }

    /// <summary>Link by link, and in order along each.</summary>
    public Span[] Spans { get; }

    public Box Extent => Spans.Where(span => span.HasShape).Select(span => Box.Of(span.From, span.To))
        .Aggregate((all, box) => all.With(box));

    public int SectionOf(Span span) => sectionOfFeature[span.Feature];

    public double SectionKmOf(Span span) => sectionKm[SectionOf(span)];

    /// <summary>The spans whose bounds meet a box. Safe for several threads.</summary>
    public List<Span> In(Box box)
    {
        var found = new List<int>();
        index.Value.Index.Search(box, found);
        return found.ConvertAll(segment => Spans[index.Value.Spans[segment]]);
    }

    /// <summary>Halfway along a section, or along the longest line of one that forks; null without a shape.</summary>
    public LonLat? MiddleOf(int section)
    {
        var merger = new LineMerger();
        merger.Add((Geometry)Lines(bySection.Value[section]));
        if (merger.GetMergedLineStrings().MaxBy(line => line.Length)?.Coordinates.Select(LonLat.Of).ToList() is not { } line)
            return bySection.Value[section].Where(span => span.HasShape).Select(span => (LonLat?)span.From).FirstOrDefault();
        var steps = line.Zip(line.Skip(1), (from, to) => (from, to, Metres: Ellipsoid.Metres(from, to))).ToList();
        var left = steps.Sum(step => step.Metres) / 2;
        var (start, end, metres) = steps.First(step => (left -= step.Metres) <= 0);
        return start.Toward(end, 1 + (left / metres));
    }

    /// <summary>Spans as lines, one for each unbroken row of them.</summary>
    public static MultiLineString Lines(IEnumerable<Span> spans)
    {
        var lines = new List<List<LonLat>>();
        foreach (var span in spans.Where(span => span.HasShape))
        {
            if (lines is [.., var last] && Math.Abs(last[^1].Lon - span.From.Lon) + Math.Abs(last[^1].Lat - span.From.Lat) < 1e-9)
                last.Add(span.To);
            else
                lines.Add([span.From, span.To]);
        }

        return new([.. lines.Select(line => new LineString([.. line.Select(point => point.ToCoordinate())]))]);
    }

    private static IEnumerable<Span> SpansOf(int link, LineString? shape, ArraySegment<LinkPiece> pieces)
    {
        var nowhere = new LonLat(double.NaN, double.NaN);
        LonLat[] points = shape is null ? [nowhere, nowhere] : [.. shape.Coordinates.Select(LonLat.Of)];
        var (along, km) = (new double[points.Length], pieces.Sum(piece => piece.LengthKm));
        for (var point = 1; point < points.Length; point++)
            along[point] = along[point - 1] + (shape is null || shape.Length == 0 ? 1 : Ellipsoid.Metres(points[point - 1], points[point]));
        if (km == 0)
        {
            yield return new(link, pieces[0].Feature, 0, 0, points[0], points[^1]);
            yield break;
        }

        var (piece, pieceEnd) = (0, pieces[0].LengthKm);
        for (var point = 1; point < points.Length; point++)
        {
            var (start, end) = (km * along[point - 1] / along[^1], km * along[point] / along[^1]);
            var whole = new Span(link, 0, start, end - start, points[point - 1], points[point]);
            for (var at = start; at < end;)
            {
                // A border between features lies on a vertex, but for rounding.
                while (pieceEnd <= at + 1e-9 && piece + 1 < pieces.Count)
                    pieceEnd += pieces[++piece].LengthKm;
                var until = pieceEnd < end - 1e-9 && piece + 1 < pieces.Count ? pieceEnd : end;
                yield return whole.Part((at - start) / whole.Km, (until - start) / whole.Km) with { Feature = pieces[piece].Feature };
                at = until;
            }
        }
    }

    private (SegmentIndex, int[]) Indexed()
    {
        int[] order = [.. Enumerable.Range(0, Spans.Length).Where(span => Spans[span].HasShape).OrderBy(span => Spans[span].From.CurveKey)];
        return (new([.. order.SelectMany(span => new[] { Spans[span].From, Spans[span].To })],
            [.. order.Select((_, at) => (2 * at, (2 * at) + 1))]), order);
    }
}
