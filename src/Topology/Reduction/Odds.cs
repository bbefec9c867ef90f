namespace RoadRel.Topology.Reduction;

/// <summary>
/// The chances that a link works and that it fails. With both at hand no merger subtracts, so rounding errors stay
/// relative, however near 0 or 1 a figure is.
/// </summary>
internal readonly record struct Odds(double Works, double Fails)
{
    public static Odds Of(double reliability) => new(reliability, 1 - reliability);

    public Odds Then(Odds next) => new(Works * next.Works, Math.Min(1, Fails + (Works * next.Fails)));

    public Odds Beside(Odds other) => new(Math.Min(1, Works + (Fails * other.Works)), Fails * other.Fails);
}
