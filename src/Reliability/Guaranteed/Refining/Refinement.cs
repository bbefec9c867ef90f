using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Refining;

/// <summary>
/// Sweeps deeper and deeper until the bounds are narrow enough, and reads only the last sweep. Shallow sweeps cost little
/// and foretell what the last will cost. Every sweep is a proof by itself, so a wrong guess here wastes work but never truth.
/// </summary>
internal sealed class Refinement(ISweep sweep, TreeSearch trees)
{
    private const int FirstDepth = 32;

    // About thirty times less lost, and four times the work. Where work rises more slowly, a step may be twice as long.
    private const int LongestStep = 14;

    // While most of the mass is lost, work can soar without warning, so it is probed in short steps.
    private const double MostlyLost = 0.5;
    private const int ShortestStep = 5;

    // Once so little is lost, the trend holds far ahead.
    private const double Settled = 3e-4;

    // A few milliseconds: at this price the exact value is better than bounds.
    private const double Trifle = 200_000;

    // Up to this size a network is solved exactly if at all possible, though one-way links make its tables far larger.
    public const int MostLinksAlwaysExact = 30;

    private const double LargeRecord = 200e6;

    // The share of the foreseen work that goes into the search for a tree.
    private const double SearchShare = 0.09;

    private Trend trend = Trend.Usual;
    private Trial? latest;

    // The work that may go into finding out whether a proof is in reach: about a tenth of what sampling would take.
    private double Patience => 3e6 + (1500.0 * sweep.Component.Leaves.Length);

    /// <summary>Goes on until pruning leaves no more than <paramref name="width"/> open, or as near as the budget allows.</summary>
    public void Reach(double width, Budget budget, SolveOptions options)
    {
        latest ??= Start(width, budget, options);
        var done = 0.0;
        while (latest is not null && latest.Lost > Target(latest, width))
        {
            var steps = Steps(latest, width, budget);
            if (steps < 2 && trend.LostAfter(latest, steps) > Target(latest, width))
                return;

            // A poor tree makes the forecast too high, so the search grows by stages.
            var effort = Math.Min(SearchShare * trend.WorkAfter(latest, steps), Math.Min(4 * latest.Work, trees.MostEffort));
            if (effort > 2.5 * trees.Effort && effort > 2 * latest.Spent)
            {
                latest = trees.Improve(sweep, latest, effort, budget, options);
                continue;
            }

            var step = NextStep(latest, steps);
            var (expected, from) = (trend.WorkAfter(latest, step) * latest.Spent / latest.Work, done);
            done += 0.9 * (1 - done) * trend.WorkAfter(latest, step) / trend.WorkAfter(latest, steps);
            var progress = options.Part(from, done).Progress;
            var next = Trial.Run(sweep, latest.Tree, latest.Depth + step, budget.Left, options, work => progress?.Report(work / expected));
            budget.Spend(next?.Spent ?? 2 * expected);
            next ??= OnNarrowestTree(latest, step, budget, options);
            if (next is null)
                return;
            (trend, latest) = (Trend.Between(latest, next), next);
        }
    }

    /// <summary>Narrows useful bounds further, as far as a little more work allows.</summary>
    public void Polish(double width, double work, SolveOptions options)
    {
        if (latest?.Work < work)
            Reach(width, new(work, latest.Lost), options);
    }

    /// <summary>The bounds of the deepest sweep, once. Null if there was none, or if they are too wide to be worth their work.</summary>
    public Estimate[]? Read(double width, Budget budget, SolveOptions options)
    {
        var isUseful = latest?.Lost <= Math.Max(width, budget.WidestUseful);
        if (latest is null || latest.Swept.WorkAhead > (isUseful ? budget.AtStart : 0) + Math.Max(latest.Spent, Trifle))
            return null;
        budget.Spend(latest.Swept.WorkAhead);
        var (estimates, isLarge) = (latest.Swept.Read(options), latest.Bytes > LargeRecord);
        latest = null;

        // Left to itself, the collector would keep this record beside the next.
        if (isLarge)
            GC.Collect();
        return estimates;
    }

    // Where rounding alone is wider than asked, the most that can be done is to make the lost mass small beside it.
    private static double Target(Trial trial, double width) =>
        Math.Max(0.999 * (width - trial.Swept.RoundingWidth), trial.Swept.RoundingWidth / 100);

    private int Steps(Trial from, double width, Budget budget)
    {
        var room = Math.Min(0.7 * budget.Left / from.Work, 0.8 * WorkMeter.MostKeptBytes / (from.Bytes + 1));
        var steps = Math.Min(trend.StepsToLose(from, 0.9 * Target(from, width)), trend.StepsToGrow(room));

        // While little has been spent, a better tree may yet do much.
        var hope = Math.Clamp(Patience / (from.Spent + trees.Effort), 1, 10);
        var isInReach = trend.GrowthToLose(from, Math.Max(width, budget.WidestUseful)) <= hope * room;
        return isInReach || trees.WholeWork(from.Tree) <= room * from.Spent ? steps : 0;
    }

    // The step before the last leaves it long, so that no dear sweep falls just short.
    private int NextStep(Trial from, int steps)
    {
        var longest = from.Swept.Hazard > MostlyLost ? ShortestStep
            : from.Swept.Hazard < Settled ? 2 * LongestStep
            : Math.Clamp(trend.StepsToGrow(4), LongestStep, 2 * LongestStep);
        var last = trend.LostAfter(from, steps - (2 * LongestStep) + 4) < Settled ? (2 * LongestStep) - 4 : LongestStep - 2;
        return steps <= longest ? steps : Math.Clamp(steps - last, ShortestStep, longest);
    }

    // A tree that suits shallow sweeps may have a few joins that outgrow the memory in a deep one.
    private Trial? OnNarrowestTree(Trial from, int step, Budget budget, SolveOptions options)
    {
        var tree = trees.WholeWork(from.Tree) < 1e4 * budget.Left ? trees.ForWholeTables(from.Tree) : from.Tree;
        var trial = tree == from.Tree ? null : Trial.Run(sweep, tree, from.Depth + step, budget.Left, options);
        budget.Spend(trial?.Spent ?? budget.Left);
        return trial;
    }

    private Trial? Start(double width, Budget budget, SolveOptions options)
    {
        if (trees.Best() is not { } tree)
            return null;
        var isSmall = sweep.Component.Graph.LinkCount <= MostLinksAlwaysExact;
        if ((width == 0 || isSmall) && trees.ForWholeTables(tree) is var narrow && trees.WholeWork(narrow) < 100 * budget.Left
            && Attempt(narrow, Trial.Whole, (width == 0 ? 0.8 : 0.3) * budget.Left) is { } exact)
        {
            return exact;
        }

        var whole = trees.WholeWork(tree);
        return (whole < Trifle ? Attempt(tree, Trial.Whole, 5 * Trifle) : null)
            ?? Attempt(tree, FirstDepth, whole < budget.Left ? Math.Max(Patience, budget.Left / 10) : Patience);

        Trial? Attempt(BranchTree over, int depth, double limit)
        {
            var trial = Trial.Run(sweep, over, depth, Math.Min(limit, budget.Left), options);
            budget.Spend(trial?.Spent ?? limit);
            return trial;
        }
    }
}
