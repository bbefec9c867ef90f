namespace RoadRel.Reliability.Solving;

/// <summary>Birnbaum importance of every link: network reliability with the link working, less that with it failed.</summary>
/// <param name="Values">One for each link.</param>
/// <param name="Errors">How far each may be off: a bound, half a 99 % interval, or null for a heuristic.</param>
/// <param name="Basis">What the errors rest on.</param>
internal sealed record LinkImportance(double[] Values, double[]? Errors, Basis Basis)
{
    /// <summary>
    /// What holding each link open would add. Null where links fail independently, since it is then (1 − r) × importance.
    /// </summary>
    public double[]? Improvements { get; init; }

    public double Improvement(int link, double reliability) => Improvements?[link] ?? (1 - reliability) * Values[link];

    public double ClosureLoss(int link, double reliability) =>
        Improvements is null ? reliability * Values[link] : Math.Max(0, Values[link] - Improvements[link]);
}

/// <summary>A method's answer to a <see cref="Problem"/>.</summary>
/// <param name="Method">The name of the method that gave the figures; never <c>auto</c>.</param>
/// <param name="Pairs">One estimate for each pair, in order.</param>
/// <param name="Network">The demand-weighted mean over the pairs.</param>
/// <param name="Importance">Null if it was not asked for, or the method has none.</param>
internal sealed record Solution(string Method, IReadOnlyList<Estimate> Pairs, Estimate Network, LinkImportance? Importance)
{
    /// <summary>What the user must know about this answer, such as a tolerance that was missed.</summary>
    public IReadOnlyList<Phrase> Warnings { get; init; } = [];

    /// <summary>The method behind each pair, where they differ.</summary>
    public IReadOnlyList<string>? PairMethods { get; init; }

    /// <summary>What a <see cref="Difference"/> of sampled pairs rests on; null unless some are sampled.</summary>
    public BatchMeans? Batches { get; init; }

    public string MethodOf(int pair) => PairMethods?[pair] ?? Method;
}
