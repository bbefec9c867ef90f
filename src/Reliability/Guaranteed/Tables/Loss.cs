namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>What the joins of one side have pruned.</summary>
/// <param name="Lost">At least the probability of all states that were pruned.</param>
/// <param name="Kept">About the probability of the others.</param>
/// <param name="Hazard">The sum of the shares that the joins pruned. It is like the lost mass while small, and does not level off.</param>
/// <param name="IsNone">Whether every row and slot that could matter was kept.</param>
internal readonly record struct Loss(double Lost, double Kept, double Hazard, bool IsNone)
{
    public static Loss None => new(0, 1, 0, true);

    public static Loss Of(Loss first, Loss second, double skipped, bool isNone)
    {
        var offered = first.Kept * second.Kept;
        var share = offered > 0 ? Math.Min(1, skipped / offered) : 1;
        return new(
            first.Lost + second.Lost + skipped,
            offered * (1 - share),
            first.Hazard + second.Hazard + share,
            first.IsNone && second.IsNone && isNone);
    }
}
