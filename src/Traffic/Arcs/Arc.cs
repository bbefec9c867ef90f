namespace RoadRel.Traffic.Arcs;

/// <summary>One direction of a link. All the arcs of a link fail together.</summary>
/// <param name="Link">Index of the link.</param>
/// <param name="From">The node it leaves.</param>
/// <param name="To">The node it enters.</param>
/// <param name="FreeTime">Travel time when it is empty.</param>
/// <param name="Capacity">In the unit of the demand; infinite if it never congests.</param>
internal readonly record struct Arc(int Link, int From, int To, double FreeTime, double Capacity = double.PositiveInfinity)
{
    public const double UsualAlpha = 0.15;
    public const double UsualBeta = 4;

    /// <summary>α in the BPR time t0 (1 + α (V/C)^β).</summary>
    public double Alpha { get; init; } = UsualAlpha;

    /// <summary>β in the BPR time: 0, or at least 1.</summary>
    public double Beta { get; init; } = UsualBeta;

    /// <summary>Weighted toll and distance, in units of time. Drivers minimise time plus this.</summary>
    public double Charge { get; init; }
}
