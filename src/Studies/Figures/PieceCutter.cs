using RoadRel.Topology.Chains;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Figures;

/// <summary>Cuts links into pieces wherever the feature, the district or the figure changes. O(n), or O(n log n) with districts.</summary>
/// <param name="layout">The links.</param>
/// <param name="sectionOf">The number and the length of the section of a stroke.</param>
/// <param name="districts">Polygons on which the figures may depend.</param>
/// <param name="figureOf">The figure of a feature in a district, or <see cref="Figure.Missing"/>.</param>
/// <param name="featureOrder">Orders features by what they say, to choose among copies that are equally reliable.</param>
internal sealed class PieceCutter(
    LinkLayout layout, Func<int, (int Number, double Km)> sectionOf, Districts? districts, Func<int, string?, Figure> figureOf,
    Comparison<int> featureOrder)
{
    // A cut this near the end of a segment, as a fraction of it, is at that end.
    private const double Hair = 1e-7;

    private readonly List<(string?, double)> undivided = [(null, 1)];

    /// <summary>The length within the districts by the source of its figure, once the links are cut.</summary>
    public Dictionary<FigureSource, double> KmInDistricts { get; } = [];

    public IStretchFigures? Stretches { get; init; }

    /// <summary>Hears of each feature, district, length and stretch, copies included.</summary>
    public Action<int, string?, double, int?>? Measured { get; init; }

    public LinkPieces Cut() => LinkPieces.From(layout.Chains.Select(Cut));

    private List<LinkPiece> Cut(Chain chain)
    {
        var (graph, pieces, vertex) = (layout.Segments, new List<LinkPiece>(1), chain.From);
        foreach (var segment in chain.Segments)
        {
            var link = graph.Graph.Links[segment];
            var (stretches, done) = (Stretches?.On(segment).ToList(), 0.0);
            if (vertex != link.From)
                stretches = stretches?.ConvertAll(part => part with { From = 1 - part.To, To = 1 - part.From });
            foreach (var (district, share) in districts?.Along(graph.Points[vertex], graph.Points[link.Other(vertex)]) ?? undivided)
            {
                if (stretches is null or [])
                {
                    Add(pieces, district, Prevailing(segment, district, share * link.Length, null));
                    continue;
                }

                foreach (var (part, stretch) in Divide(stretches, done, done + share))
                    Add(pieces, district, Prevailing(segment, district, part * link.Length, stretch));
                done += share;
            }

            vertex = link.Other(vertex);
        }

        return pieces;
    }

    private static List<(double Share, int? Stretch)> Divide(List<StretchPart> stretches, double from, double to)
    {
        var ends = stretches.SelectMany(part => new[] { part.From, part.To });
        double[] cuts = [from, .. ends.Where(cut => cut > from + Hair && cut < to - Hair).Order(), to];
        return
        [
            .. cuts.Zip(cuts.Skip(1)).Where(part => part.Second - part.First > Hair || cuts.Length == 2).Select(part => (
                part.Second - part.First,
                stretches.Where(on => on.From <= (part.First + part.Second) / 2 && (part.First + part.Second) / 2 <= on.To)
                    .Select(on => (int?)on.Stretch).FirstOrDefault())),
        ];
    }

    private void Add(List<LinkPiece> pieces, string? district, LinkPiece piece)
    {
        if (district is not null)
            KmInDistricts[piece.Figure.Source] = KmInDistricts.GetValueOrDefault(piece.Figure.Source) + piece.LengthKm;
        if (pieces is [.., var last] && last.Feature == piece.Feature && last.Figure == piece.Figure)
            pieces[^1] = last with { LengthKm = last.LengthKm + piece.LengthKm, Share = last.Share + piece.Share };
        else
            pieces.Add(piece);
    }

    private LinkPiece Prevailing(int segment, string? district, double km, int? stretch)
    {
        LinkPiece? best = null;
        for (var (stroke, end) = layout.Segments.StrokeRange(segment); stroke < end; stroke++)
        {
            var feature = layout.Segments.Strokes[stroke].Feature;
            var section = sectionOf(stroke);
            var (figure, wholeKm) = (stretch is null ? null : Stretches!.Of(stretch.Value, feature))
                ?? (figureOf(feature, district), section.Km);
            var copy = new LinkPiece(feature, km, figure, figure.ShareOf(km, wholeKm)) { Section = section.Number };
            Measured?.Invoke(feature, district, km, stretch);
            if (best is not { } other || Beats(copy, other))
                best = copy;
        }

        return best!.Value;
    }

    // Of copies that disagree, one with data wins, then the less reliable.
    private bool Beats(LinkPiece copy, LinkPiece other)
    {
        var order = Rank(copy).CompareTo(Rank(other));
        return (order != 0 ? order : featureOrder(copy.Feature, other.Feature)) < 0;

        static (bool, double, FigureSource, double?, bool) Rank(LinkPiece piece) =>
            (piece.Figure.Source == FigureSource.Imputed, -piece.Figure.Hazard * piece.Share,
                piece.Figure.Source, -piece.Figure.Congestion,
                piece.Figure.SpeedKmh is null);
    }
}
