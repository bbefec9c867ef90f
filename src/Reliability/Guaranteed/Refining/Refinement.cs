using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Refining;

/// <summary>
/// Sweeps deeper and deeper until the bounds are narrow enough. Shallow sweeps cost little and foretell what the last
/// will cost. Every sweep is a proof by itself, so a wrong guess here wastes work but never truth.
/// </summary>
internal sealed class Refinement(ISweep sweep)
{
    private const int FirstDepth = 36;

    // About a hundred times less likely, and eight times the work. Where work rises more slowly, a step may be twice as long.
    private const int LongestStep = 14;

    // While most of the mass is lost, work can soar without warning, so it is probed in short steps.
    private const double MostlyLost = 0.5;
    private const int ShortestStep = 4;

    // A few milliseconds: at this price the exact value is better than bounds.
    private const double Trifle = 200_000;

    // A first sweep that costs more than this, and an eighth of the budget, leaves too little for a deep one.
    private const double FirstWork = 2e7;

    private readonly TreeSearch trees = new(sweep);
    private Trend trend = Trend.Usual;
    private Trial? latest;
    private double searchedFor;

    /// <summary>The narrowest brackets so far; null if the network is too wide for any sweep.</summary>
    public Bracket[]? Brackets => latest?.Brackets;

    /// <summary>Goes on until no bracket is wider than <paramref name="width"/>, or as near as the budget allows.</summary>
    public void Reach(double width, Budget budget, SolveOptions options)
    {
        latest ??= Start(width, budget, options);
        var done = 0.0;
        while (latest is not null && latest.Lost > Target(latest, width))
        {
            var steps = Steps(latest, width, budget);
            if (steps < 2 && trend.LostAfter(latest, steps) > Target(latest, width))
                return;
            // Until a trend has been measured, a forecast beyond the next sweep is too uncertain to pay for a search.
            var foreseen = trend.WorkAfter(latest, trend == Trend.Usual ? Math.Min(steps, LongestStep) : steps);
            if (foreseen > 8 * searchedFor && trees.Improve(latest, foreseen / 8, budget, options) is var best && best != latest)
            {
                (latest, searchedFor) = (best, foreseen);
                continue;
            }

            // The step before the last leaves it long, so that no dear sweep falls just short.
            searchedFor = Math.Max(searchedFor, foreseen);
            var longest = Math.Clamp(trend.StepsToSpend(latest, 8 * latest.Work), LongestStep, 2 * LongestStep);
            longest = latest.Lost > MostlyLost ? ShortestStep : longest;
            var step = steps <= longest ? steps : Math.Clamp(steps - (LongestStep - 2), ShortestStep, longest);
            var (expected, from) = (trend.WorkAfter(latest, step), done);
            done += 0.9 * (1 - done) * expected / trend.WorkAfter(latest, steps);
            var progress = options.Part(from, done).Progress;
            var next = Trial.Run(sweep, latest.Tree, latest.Depth + step, budget.Left, options, work => progress?.Report(work / expected));
            budget.Spend(next?.Work ?? budget.Left);
            if (next is null)
                return;
            (trend, latest) = (Trend.Between(latest, next), next);
        }
    }

    // Where rounding alone is wider than asked, the most that can be done is to make the lost mass small beside it.
    private static double Target(Trial trial, double width) => Math.Max(0.999 * (width - trial.RoundingWidth), trial.RoundingWidth / 100);

    private int Steps(Trial from, double width, Budget budget)
    {
        var steps = Math.Min(trend.StepsToLose(from, 0.85 * Target(from, width)), trend.StepsToSpend(from, 0.7 * budget.Left));

        // Early sweeps promise too little: the trend improves with depth, and so does the tree.
        var hope = from.Work < budget.Left / 30 ? 30 : 1;
        return trend.LostAfter(from, steps) > hope * Math.Max(width, budget.WidestUseful) ? 0 : steps;
    }

    private Trial? Start(double width, Budget budget, SolveOptions options)
    {
        if (trees.First() is not { } tree)
            return null;
        if (width == 0 && trees.ForWholeTables(tree) is var narrow && trees.WholeWork(narrow) < 100 * budget.Left
            && Attempt(narrow, Trial.Whole, 0.8 * budget.Left) is { } exact)
        {
            return exact;
        }

        return (trees.WholeWork(tree) < Trifle ? Attempt(tree, Trial.Whole, 10 * Trifle) : null)
            ?? Attempt(tree, FirstDepth, Math.Max(budget.Left / 8, FirstWork));

        Trial? Attempt(BranchTree over, int depth, double limit)
        {
            var trial = Trial.Run(sweep, over, depth, Math.Min(limit, budget.Left), options);
            budget.Spend(trial?.Work ?? limit);
            return trial;
        }
    }
}
