using RoadRel.Topology.Ground;

namespace RoadRel.Topology.Failures;

/// <summary>One of the events, of which exactly one happens.</summary>
/// <param name="Name">As the user gave it, or empty.</param>
/// <param name="Weight">In proportion to its probability.</param>
/// <param name="Threats">Computed on demand, from many threads, and the same every time: there may be thousands of events.</param>
internal sealed record HazardEvent(string Name, double Weight, Func<IReadOnlyList<Threat>> Threats);

/// <summary>A shift at each site: one normal term shared by all, plus one whose correlation at h km is exp(−3h / range).</summary>
internal sealed record SpatialField(double SigmaBetween, double SigmaWithin, double RangeKm, IReadOnlyList<LonLat> Sites)
{
    public double Sigma => Math.Sqrt((SigmaBetween * SigmaBetween) + (SigmaWithin * SigmaWithin));

    /// <summary>The correlation of the second term. With a range of 0, sites are independent even where they coincide.</summary>
    public double Correlation(double km) => RangeKm > 0 ? Math.Exp(-3 * km / RangeKm) : 0;
}

/// <summary>A zone or a flooded stretch: threats that are ranked, and bought, as a whole. Other threats to its links stay.</summary>
/// <param name="Links">The links that it lies on.</param>
/// <param name="LengthsKm">Its length on each of them.</param>
internal sealed record Stretch(int[] Links, double[] LengthsKm)
{
    public double LengthKm => LengthsKm.Sum();
}

/// <summary>What closes links in a disaster. A link works if it works ordinarily and no threat closes it.</summary>
/// <param name="Ordinary">Each link's reliability without the disaster, independent of all else; 0 for a closed link.</param>
/// <param name="Events">At least one.</param>
/// <param name="Stretches">Those of all events together.</param>
internal sealed record Disaster(double[] Ordinary, IReadOnlyList<HazardEvent> Events, IReadOnlyList<Stretch> Stretches)
{
    /// <summary>One for each hazard that has sigmas. They are independent of each other.</summary>
    public IReadOnlyList<SpatialField> Fields { get; init; } = [];

    /// <summary>Independent links, and nothing else.</summary>
    public static Disaster None(double[] reliabilities) => new(reliabilities, [new("", 1, () => [])], []);

    /// <summary>The probability of each event.</summary>
    public double[] Probabilities()
    {
        var total = Events.Sum(each => each.Weight);
        return [.. Events.Select(each => each.Weight / total)];
    }

    /// <summary>Whether links fail independently all the same, so that their marginals tell everything.</summary>
    public bool IsIndependent() => Fields.Count == 0 && Events.Where(each => each.Weight > 0).ToList() is [var only]
        && !only.Threats().Any(threat => threat.TiesLinks);
}
