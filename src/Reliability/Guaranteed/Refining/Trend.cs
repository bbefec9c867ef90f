namespace RoadRel.Reliability.Guaranteed.Refining;

/// <summary>How fast lost mass falls and work rises with depth, in powers of two a step. Both follow power laws closely.</summary>
internal readonly record struct Trend(double Fall, double Rise)
{
    public static Trend Usual => new(0.38, 0.2);

    public static Trend Between(Trial shallow, Trial deep) => new(
        Math.Clamp(Math.Log2(Hazard(shallow) / Hazard(deep)) / (deep.Depth - shallow.Depth), 0.1, 0.5),
        Math.Clamp(Math.Log2(deep.Work / shallow.Work) / (deep.Depth - shallow.Depth), 0.05, 0.5));

    public int StepsToLose(Trial from, double lost) => (int)Math.Clamp(Math.Ceiling(Math.Log2(Hazard(from) / lost) / Fall), 1, 200);

    public int StepsToSpend(Trial from, double work) => (int)Math.Clamp(Math.Floor(Math.Log2(work / from.Work) / Rise), 0, 200);

    public double LostAfter(Trial from, int steps) => Hazard(from) * Math.Pow(2, -Fall * steps);

    public double WorkAfter(Trial from, int steps) => from.Work * Math.Pow(2, Rise * steps);

    // Lost mass cannot pass 1, however much is pruned. This measure is the same while it is small, and does not level off.
    private static double Hazard(Trial trial) => trial.Lost < 0.01 ? trial.Lost : -Math.Log(Math.Max(1 - trial.Lost, 1e-15));
}
