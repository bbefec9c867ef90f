namespace RoadRel.Reliability.Guaranteed.Refining;

/// <summary>What is left of the work that some sweeps may do. It is counted in units, not seconds, so that results repeat.</summary>
/// <param name="work">The units at the start. One takes about 50 ns on one core.</param>
/// <param name="widestUseful">Bounds wider than this are of no use to the caller, so no work goes into reaching them.</param>
internal sealed class Budget(double work, double widestUseful)
{
    public double Left { get; private set; } = work;

    public double AtStart { get; } = work;

    public double WidestUseful => widestUseful;

    /// <summary>Sets a share of what is left aside, as a budget of its own.</summary>
    public Budget Share(double share)
    {
        var part = new Budget(share * Left, widestUseful);
        Spend(part.Left);
        return part;
    }

    public void Spend(double units) => Left = Math.Max(0, Left - units);
}
