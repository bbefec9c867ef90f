using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Refining;

/// <summary>A sweep that ran to its end.</summary>
/// <param name="Tree">The tree that it went over.</param>
/// <param name="Depth">It pruned below about 2^(−depth/2). Depths are whole, so no platform's logarithms can shift a threshold.</param>
/// <param name="Brackets">What it found.</param>
/// <param name="Work">What it cost.</param>
internal sealed record Trial(BranchTree Tree, int Depth, Bracket[] Brackets, double Work)
{
    /// <summary>The depth that prunes nothing.</summary>
    public const int Whole = 4000;

    public double Lost { get; } = Brackets.Max(bracket => bracket.Lost);

    /// <summary>The part of a bracket's width that no depth can remove.</summary>
    public double RoundingWidth => Brackets.Max(bracket => bracket.RoundingWidth);

    /// <summary>Null if the sweep needs more than <paramref name="limit"/> units of work, or too much memory.</summary>
    public static Trial? Run(ISweep sweep, BranchTree tree, int depth, double limit, SolveOptions options, Action<long>? observer = null)
    {
        var meter = new WorkMeter(limit, options.Cancellation) { Observer = observer };
        try
        {
            var threshold = Math.ScaleB(depth % 2 == 0 ? 1 : 0.7, -depth / 2);
            return new(tree, depth, sweep.Run(tree, new(threshold, meter, options.Threads)), meter.Work);
        }
        catch (OverBudgetException)
        {
            return null;
        }
    }
}
