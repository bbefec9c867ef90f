using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>The features along a link in each of its directions, with the kilometres of each.</summary>
internal sealed record LinkSides(IReadOnlyList<(int Feature, double Km)> Forward, IReadOnlyList<(int Feature, double Km)> Backward);

/// <summary>
/// Numbers for each link, gathered from the features that it is made of; null where none of them has a value.
/// The fields must be among the <see cref="NumberFields"/>.
/// </summary>
internal sealed class LinkAttributes(RoadFeatures features, LinkPieces pieces, IReadOnlyDictionary<int, LinkSides> sides)
{
    /// <summary>Whether the two directions of any link are different features.</summary>
    public bool HasSides => sides.Count > 0;

    public RoadFeatures Features => features;

    public LinkPieces Pieces => pieces;

    /// <summary>The numbers of one direction. The census speaks of both.</summary>
    public LinkAttributes Toward(bool forward) =>
        !HasSides ? this : new(features, LinkPieces.From(Enumerable.Range(0, pieces.LinkCount).Select(link =>
        sides.TryGetValue(link, out var both)
            ? (forward ? both.Forward : both.Backward).Select(part => new LinkPiece(part.Feature, part.Km, Figure.Missing, 0))
            : pieces[link])), sides);

    /// <summary>In km/h from OpenStreetMap: the speed limit, else the speed given, else the usual one of the class.</summary>
    public double?[] TaggedSpeeds(double? given) =>
        Speed(piece => features[piece.Feature].SpeedKmh ?? (features[piece.Feature].UsualSpeedKmh is { } usual ? given ?? usual : null));

    /// <summary>The least product of two fields along each link. A blank in the second counts as 1.</summary>
    public double?[] Least(string field, string factor)
    {
        var (valueOf, factorOf) = (ValueOf(field), ValueOf(factor));
        return Least(piece => valueOf(piece) * (factorOf(piece) is > 0 and var times ? times : 1));
    }

    /// <summary>Whether the field can be relied on: some road has a value in it. One that is no number is an error.</summary>
    public bool Has(string field)
    {
        features.RequireNumbers(field);
        return HasNumbers(field);
    }

    /// <summary>Whether any road has a number in the field, whatever the others have.</summary>
    public bool HasNumbers(string field) => features.Numbers(field) is { } numbers && numbers.Any(double.IsFinite);

    /// <summary>The least value along each link, as for a capacity.</summary>
    public double?[] Least(string field) => Least(ValueOf(field));

    /// <summary>The speed over each whole link: its length over its time.</summary>
    public double?[] Speed(string field) => Speed(ValueOf(field));

    /// <summary>The sum along each link, as for a cost or a time. A feature's value is shared among its links by length.</summary>
    public double?[] Total(string field)
    {
        var valueOf = ValueOf(field);
        return ByLink(link => link.Any(piece => valueOf(piece) is not null)
            ? link.Sum(piece => valueOf(piece) * features.ShareOf(piece.Feature, piece.LengthKm))
            : null);
    }

    /// <summary>
    /// Each link's reliability if this field were its features' figure, as for the ends of a fuzzy number. Blanks keep theirs.
    /// </summary>
    public double[] Reliability(string field)
    {
        features.RequireProbabilities(field);
        var valueOf = ValueOf(field);
        var changed = pieces.With((_, piece) => piece.Figure.Reliability > 0 && valueOf(piece) is { } value
            ? piece with
            {
                Figure = piece.Figure with { Reliability = value },
                Share = piece.Figure.PerKm ? features.ShareOf(piece.Feature, piece.LengthKm) : piece.Share,
            }
            : piece);
        return [.. Enumerable.Range(0, pieces.LinkCount).Select(link => changed.RatingOf(link).Reliability)];
    }

    /// <summary>Vehicles an hour in one direction at each link's narrowest, from the census.</summary>
    public double?[] CensusCapacities() => Least(piece => piece.Figure.Capacity);

    /// <summary>Off-peak km/h over each link, from the census.</summary>
    public double?[] CensusSpeeds() => Speed(piece => piece.Figure.SpeedKmh);

    private double?[] Least(Func<LinkPiece, double?> valueOf) => ByLink(link => link.Min(valueOf));

    private double?[] Speed(Func<LinkPiece, double?> valueOf) => ByLink(link => link.Where(piece => valueOf(piece) > 0).ToList() switch
    {
        [] => null,
        [var only] => valueOf(only),
        var known => known.Sum(piece => piece.LengthKm) / known.Sum(piece => piece.LengthKm / valueOf(piece)),
    });

    private double?[] ByLink(Func<ArraySegment<LinkPiece>, double?> gather) =>
        [.. Enumerable.Range(0, pieces.LinkCount).Select(link => gather(pieces[link]))];

    private Func<LinkPiece, double?> ValueOf(string field)
    {
        var numbers = features.Numbers(field);
        return piece => numbers?[piece.Feature] is { } value && double.IsFinite(value) ? value : null;
    }
}
