using RoadRel.Studies.Figures;
using RoadRel.Studies.Hazards;
using RoadRel.Topology.Failures;

namespace RoadRel.Studies.Scenarios;

/// <summary>What it means for a road to fail.</summary>
internal enum FailureCause
{
    /// <summary>No road has a figure, so only closures part places.</summary>
    Closures,

    /// <summary>It cannot be used, with a chance that was given.</summary>
    Chance,
    Congestion,

    /// <summary>It is much slower in the peak hours.</summary>
    Speed,
    Hazard,
    HazardAndChance,
}

/// <summary>What may close the links of a scenario.</summary>
/// <param name="Ratings">By link: how it works while it is open and there is no disaster.</param>
/// <param name="Cause">What failing means.</param>
internal sealed record FailureModel(IReadOnlyList<LinkRating> Ratings, FailureCause Cause)
{
    /// <summary>Null on ordinary days.</summary>
    public StudyHazard? Hazard { get; private init; }

    /// <summary>How the ratings came about, as far as they are no data.</summary>
    public IReadOnlyList<Phrase> Assumptions { get; init; } = [];

    /// <summary>What turned congestion into the ratings; null if nothing did.</summary>
    public ICongestionModel? CongestionModel { get; init; }

    // By link. It takes an integral where the hazard is random, and so is kept.
    private double[]? Escaping { get; init; }

    /// <summary>The chance that the hazard leaves a link open.</summary>
    public double ChanceOfEscaping(int link) => Escaping?[link] ?? 1;

    /// <summary>The same ratings under a hazard, which must be laid on the same links.</summary>
    public FailureModel Under(StudyHazard hazard, IProgress<double>? progress = null, CancellationToken cancellation = default) => this with
    {
        Hazard = hazard,
        Escaping = Marginals.WithProgress(hazard.Disaster with { Ordinary = [.. Ratings.Select(_ => 1.0)] }, progress, cancellation),
        Cause = Ratings.Any(rating => rating.Reliability is > 0 and < 1) ? FailureCause.HazardAndChance : FailureCause.Hazard,
    };
}
