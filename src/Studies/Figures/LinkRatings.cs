using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Figures;

/// <summary>Completes the figures of links: imputes those that are missing, or gives all one figure.</summary>
internal static class LinkRatings
{
    private const double ShortSectionKm = 0.1;
    private const int ManyShortSections = 20;

    /// <summary>The pieces with a figure each; null if none has one to learn from.</summary>
    public static LinkPieces? Complete(FigureOptions options, RoadNetwork network, LinkPieces pieces, Func<int, string> classOfFeature) =>
        options.Reliability is { } uniform
            ? Uniform(pieces, uniform)
            : Imputation.Fill(pieces, link => Middle(network.Links[link]), classOfFeature);

    private static LinkPieces Uniform(LinkPieces pieces, double reliability)
    {
        var lengthsKm = Enumerable.Range(0, pieces.LinkCount).Select(link => pieces[link].Sum(piece => piece.LengthKm)).ToArray();
        return pieces.With((link, piece) => piece with
        {
            Figure = piece.Figure with
            {
                Reliability = reliability,
                PerKm = false,
                Source = FigureSource.Field,
                IsAssumed = true,
                IsImpassable = false,
            },
            Share = lengthsKm[link] > 0 ? piece.LengthKm / lengthsKm[link] : 1.0 / pieces[link].Count,
        });
    }

    // Between the ends, since those alone stay put however the road was cut.
    private static LonLat? Middle(RoadLink link) =>
        link.Shape is { } shape
            ? LonLat.Of(shape.GetCoordinateN(0)).Toward(LonLat.Of(shape.GetCoordinateN(shape.NumPoints - 1)), 0.5)
            : null;

    public static void WarnOfShortSections(InputReader reader, LinkPieces pieces)
    {
        var own = pieces.All.Where(piece => piece.Figure is { Source: FigureSource.Field, PerKm: false, Reliability: > 0 and < 1 })
            .DistinctBy(piece => piece.Feature).ToList();
        var count = own.Count(piece => piece.LengthKm < ShortSectionKm * piece.Share);
        if (count < ManyShortSections || count * 4 < own.Count)
            return;
        var (files, many) = (reader.NamesOf(Input.Roads), Numerals.Count(count));
        reader.Warn(new(
            $"{files}: {many} features shorter than 100 m each carry a figure of their own, so each is a separate chance to fail. "
            + "If it was copied onto the pieces of a longer section, name the section's id with --section-field.",
            $"{files}: 100 m 未満の地物 {many} 件がそれぞれ値を持つため、別々に途絶しうるものとして扱います。"
            + "長い区間の値を分割後の線に写したものであれば、区間の番号を --section-field で指定してください。"));
    }
}
