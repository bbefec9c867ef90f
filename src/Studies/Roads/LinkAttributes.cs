using RoadRel.Studies.Figures;
using RoadRel.Topology.Snapping;

namespace RoadRel.Studies.Roads;

/// <summary>The features along a link in each of its directions, with the kilometres of each.</summary>
internal sealed record LinkSides(IReadOnlyList<(int Feature, double Km)> Forward, IReadOnlyList<(int Feature, double Km)> Backward)
{
    /// <summary>
    /// For each part of the two, whether the trip runs against the way that its feature is drawn; empty if that is not known.
    /// </summary>
    public (IReadOnlyList<bool> Forward, IReadOnlyList<bool> Backward) Against { get; init; } = ([], []);
}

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

    /// <summary>Where one can get onto the road of a feature.</summary>
    public Func<int, Access> AccessOf { get; init; } = _ => Access.Open;

    // Null until a direction is chosen.
    private bool? IsForward { get; init; }

    /// <summary>The same for a network that projects have changed. A feature that was added is open to all.</summary>
    public LinkAttributes With(RoadFeatures more, LinkPieces changed) =>
        new(more, changed, sides) { AccessOf = feature => feature < features.Count ? AccessOf(feature) : Access.Open };

    /// <summary>The numbers of one direction. The census speaks of both.</summary>
    public LinkAttributes Toward(bool forward) =>
        !HasSides ? this : new(features, LinkPieces.From(Enumerable.Range(0, pieces.LinkCount).Select(link =>
        sides.TryGetValue(link, out var both)
            ? (forward ? both.Forward : both.Backward).Select(part => new LinkPiece(part.Feature, part.Km, Figure.Missing, 0))
            : pieces[link])), sides)
        { IsForward = forward };

    /// <summary>In km/h from OpenStreetMap's tags. The speed given is for roads without a limit.</summary>
    public double?[] TaggedSpeeds(double? given) => Speed((link, part) => TaggedSpeed(link, part, given));

    /// <summary>
    /// The speed over each link that has the field somewhere along it. Its other parts go by the census, their tags or the speed given.
    /// </summary>
    /// <param name="field">The field of speeds.</param>
    /// <param name="given">The speed for roads without one, if the user gave it.</param>
    /// <param name="partlyKnown">How many of those links still have a part without a speed.</param>
    public double?[] Speed(string field, double? given, out int partlyKnown)
    {
        var valueOf = ValueOf(field);
        double? Of(int link, int part) => valueOf(pieces[link][part]) is > 0 and var own ? own
            : pieces[link][part].Figure.SpeedKmh ?? TaggedSpeed(link, part, given) ?? given;

        var hasField = ByLink(link => link.Max(valueOf));
        partlyKnown = Enumerable.Range(0, pieces.LinkCount)
            .Count(link => hasField[link] > 0 && Enumerable.Range(0, pieces[link].Count).Any(part => Of(link, part) is null));
        return Speed((link, part) => hasField[link] > 0 ? Of(link, part) : null);
    }

    /// <summary>The share of each link's length along which the field has a value.</summary>
    public double[] CoveredShares(string field)
    {
        var valueOf = ValueOf(field);
        return [.. ByLink(link => link.All(piece => valueOf(piece) is not null) ? 1
            : link.Where(piece => valueOf(piece) is not null).Sum(piece => piece.LengthKm) / link.Sum(piece => piece.LengthKm))
            .Select(share => share > 0 ? share.Value : 0)];
    }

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

    /// <summary>The same in the peak hours.</summary>
    public double?[] CensusPeakSpeeds() => Speed(piece => piece.Figure.PeakSpeedKmh);

    private double?[] Least(Func<LinkPiece, double?> valueOf) => ByLink(link => link.Min(valueOf));

    private double?[] Speed(Func<LinkPiece, double?> valueOf) => Speed((link, part) => valueOf(pieces[link][part]));

    // A link's length over its time, as far as its parts have a speed.
    private double?[] Speed(Func<int, int, double?> valueOf)
    {
        var speeds = new double?[pieces.LinkCount];
        for (var link = 0; link < speeds.Length; link++)
        {
            var km = 0.0;
            var hours = 0.0;
            for (var part = 0; part < pieces[link].Count; part++)
            {
                if (valueOf(link, part) is not (> 0 and var speed))
                    continue;
                km += pieces[link][part].LengthKm;
                hours += pieces[link][part].LengthKm / speed;
                speeds[link] = speeds[link] is null || hours == 0 ? speed : km / hours;
            }
        }

        return speeds;
    }

    // Where the direction of the trip on its feature is not known, the slower one holds.
    private double? TaggedSpeed(int link, int part, double? given)
    {
        var feature = pieces[link][part].Feature;
        if (features[feature].Speeds is not { } tags)
            return null;
        var along = tags.Kmh(isForward: true, given, features.LengthKmOf(feature));
        var against = tags.Kmh(isForward: false, given, features.LengthKmOf(feature));
        if (along == against)
            return along;
        var runsAgainst = IsForward is null || !sides.TryGetValue(link, out var both) ? []
            : IsForward.Value ? both.Against.Forward : both.Against.Backward;
        return part >= runsAgainst.Count ? new[] { along, against }.Min() : runsAgainst[part] ? against : along;
    }

    private double?[] ByLink(Func<ArraySegment<LinkPiece>, double?> gather) =>
        [.. Enumerable.Range(0, pieces.LinkCount).Select(link => gather(pieces[link]))];

    private Func<LinkPiece, double?> ValueOf(string field)
    {
        var numbers = features.Numbers(field);
        return piece => numbers?[piece.Feature] is { } value && double.IsFinite(value) ? value : null;
    }
}
