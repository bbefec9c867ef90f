namespace RoadRel.Reliability.Guaranteed.Refining;

/// <summary>How fast lost mass falls and work rises with depth, in powers of two a step. Both follow power laws closely.</summary>
internal readonly record struct Trend(double Fall, double Rise)
{
    public static Trend Usual => new(0.33, 0.17);

    public static Trend Between(Trial shallow, Trial deep) => new(
        Math.Clamp(Math.Log2((shallow.Swept.Hazard + 1e-300) / (deep.Swept.Hazard + 1e-300)) / (deep.Depth - shallow.Depth), 0.1, 0.5),
        Math.Clamp(Math.Log2(deep.Work / shallow.Work) / (deep.Depth - shallow.Depth), 0.05, 0.5));

    public int StepsToLose(Trial from, double lost) => (int)Math.Clamp(Math.Ceiling(Math.Log2(from.Swept.Hazard / lost) / Fall), 1, 200);

    /// <summary>
    /// How many times more work it takes to lose so little. Deep sweeps need about the inverse root, and shallow ones
    /// promise too little, so their own power counts only in part.
    /// </summary>
    public double GrowthToLose(Trial from, double lost) =>
        Math.Pow(from.Swept.Hazard / lost, Math.Min(Rise / Fall, 0.32 + (0.3 * Rise / Fall)));

    /// <summary>The steps after which work and memory have grown by no more than a factor.</summary>
    public int StepsToGrow(double factor) => (int)Math.Clamp(Math.Floor(Math.Log2(factor) / Rise), 0, 200);

    public double LostAfter(Trial from, int steps) => from.Swept.Hazard * Math.Pow(2, -Fall * steps);

    public double WorkAfter(Trial from, int steps) => from.Work * Math.Pow(2, Rise * steps);
}
