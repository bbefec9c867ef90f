using RoadRel.Studies.Census.Areas;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>Rows that follow one another, and a way along the lines that may be theirs.</summary>
/// <param name="Rows">The rows.</param>
/// <param name="Way">The way, from the start of the first to the end of the last.</param>
/// <param name="Score">How well the lengths and the two ends agree, about 1 at best.</param>
internal sealed record Match(Strand Rows, Way Way, double Score)
{
    /// <summary>The score with those of the matches before and after, since a run of agreeing lengths is seldom chance.</summary>
    public double Support { get; init; } = Score;

    public bool Agrees => Math.Abs(Way.Km - Rows.Km) <= ToleranceKm(Rows.Km);

    /// <summary>Lengths that differ by more are those of different roads, such as a bypass and the road that it replaced.</summary>
    public static double ToleranceKm(double km) => Math.Max(0.2, 0.2 * km);

    /// <summary>1 for equal lengths. The spread allows for the ends, for each row's rounding to 0.1 km, and for the drawing.</summary>
    public static double Fit(double wayKm, double tableKm, int rows)
    {
        var variance = (0.06 * 0.06) + (rows * 0.03 * 0.03) + (0.03 * tableKm * 0.03 * tableKm);
        return 1 / (1 + (Math.Pow(wayKm - tableKm, 2) / variance / 4));
    }

    /// <summary>How far along the way a stop lies.</summary>
    public double KmAt(int stop) => Way.Km * Rows.KmAt(stop) / Rows.Km;

    /// <summary>Whether each row would lie in its municipality, and on lines that no other row has.</summary>
    public bool IsPlausible(CensusAreas areas, Traces traces) =>
        traces.TakenKm(Way) <= Math.Max(0.1, 0.25 * Way.Km) && Enumerable.Range(0, Rows.Count).All(row =>
            areas.Of(Rows[row])?.IsNear(Way.At((KmAt(row) + KmAt(row + 1)) / 2), Landmarks.AreaSlackMetres) ?? true);
}
