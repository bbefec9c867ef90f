using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Classical.Fuzzy;

/// <summary>The least and the greatest reliabilities that have a membership of at least <paramref name="Alpha"/>.</summary>
internal sealed record FuzzyLevel(double Alpha, Solution Low, Solution High);

/// <summary>
/// Link reliabilities that are "about r": triangular fuzzy numbers with their peak at r (Wakabayashi, 1989, 7.5).
/// R rises with every link's reliability, so each level of membership is two ordinary solves.
/// </summary>
/// <param name="Low">For each link, where its membership begins; at most r.</param>
/// <param name="High">Where it ends; at least r.</param>
internal sealed record FuzzyLinks(double[] Low, double[] High)
{
    private const int Steps = 10;

    /// <summary>Each link from r − spread to r + spread. A closed link stays closed.</summary>
    public static FuzzyLinks Around(double[] reliabilities, Func<double, double> spread) => new(
        [.. reliabilities.Select(reliability => Math.Max(0, reliability - spread(reliability)))],
        [.. reliabilities.Select(reliability => reliability == 0 ? 0 : Math.Min(1, reliability + spread(reliability)))]);

    /// <summary>The levels 0, 0.1, ..., 1. The last is <paramref name="peak"/>, the problem's own solution.</summary>
    public IReadOnlyList<FuzzyLevel> Solve(IMethod method, Problem problem, Solution peak, SolveOptions options)
    {
        Solution At(double alpha, double[] ends)
        {
            double[] reliabilities =
                [.. ends.Zip(problem.Reliabilities, (end, middle) => Math.Clamp(end + (alpha * (middle - end)), 0, 1))];
            return reliabilities.SequenceEqual(problem.Reliabilities)
                ? peak
                : method.Solve(problem.With(reliabilities), options with { Importance = false, Progress = null });
        }

        var levels = new List<FuzzyLevel>();
        for (var step = 0.0; step < Steps; step++)
        {
            levels.Add(new(step / Steps, At(step / Steps, Low), At(step / Steps, High)));
            options.Progress?.Report((step + 1) / Steps);
        }

        return [.. levels, new(1, peak, peak)];
    }
}
