using RoadRel.Topology.Chains;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Figures;

/// <summary>Cuts links into pieces wherever the feature, the district or the figure changes. O(n), or O(n log n) with districts.</summary>
/// <param name="layout">The links.</param>
/// <param name="sections">The sections of their segments.</param>
/// <param name="districts">Polygons on which the figures may depend.</param>
/// <param name="figureOf">The figure of a feature in a district, or <see cref="Figure.Missing"/>.</param>
/// <param name="featureOrder">Orders features by what they say, to choose among copies that are equally reliable.</param>
internal sealed class PieceCutter(
    LinkLayout layout, Sections sections, Districts? districts, Func<int, string?, Figure> figureOf, Comparison<int> featureOrder)
{
    private readonly List<(string?, double)> undivided = [(null, 1)];

    /// <summary>The length within the districts by the source of its figure, once the links are cut.</summary>
    public Dictionary<FigureSource, double> KmInDistricts { get; } = [];

    /// <summary>Cuts every link. <paramref name="measured"/> hears of each feature, district and length, copies included.</summary>
    public LinkPieces Cut(Action<int, string?, double>? measured = null) =>
        LinkPieces.From(layout.Chains.Select(chain => Cut(chain, measured)));

    private List<LinkPiece> Cut(Chain chain, Action<int, string?, double>? measured)
    {
        var (graph, pieces, vertex) = (layout.Segments, new List<LinkPiece>(1), chain.From);
        foreach (var segment in chain.Segments)
        {
            var link = graph.Graph.Links[segment];
            foreach (var (district, share) in districts?.Along(graph.Points[vertex], graph.Points[link.Other(vertex)]) ?? undivided)
            {
                var piece = Prevailing(segment, district, share * link.Length, measured);
                if (district is not null)
                    KmInDistricts[piece.Figure.Source] = KmInDistricts.GetValueOrDefault(piece.Figure.Source) + piece.LengthKm;
                if (pieces is [.., var last] && last.Feature == piece.Feature && last.Figure == piece.Figure)
                    pieces[^1] = last with { LengthKm = last.LengthKm + piece.LengthKm, Share = last.Share + piece.Share };
                else
                    pieces.Add(piece);
            }

            vertex = link.Other(vertex);
        }

        return pieces;
    }

    private LinkPiece Prevailing(int segment, string? district, double km, Action<int, string?, double>? measured)
    {
        LinkPiece? best = null;
        for (var (stroke, end) = layout.Segments.StrokeRange(segment); stroke < end; stroke++)
        {
            var feature = layout.Segments.Strokes[stroke].Feature;
            var figure = figureOf(feature, district);
            var copy = new LinkPiece(feature, km, figure, figure.ShareOf(km, sections.LengthKmOf(stroke)));
            measured?.Invoke(feature, district, km);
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

        static (bool, double, FigureSource, double?) Rank(LinkPiece piece) =>
            (piece.Figure.Source == FigureSource.Imputed, -piece.Figure.Hazard * piece.Share,
                piece.Figure.Source, -piece.Figure.Congestion);
    }
}
