using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Refining;

/// <summary>A sweep that ran to its end.</summary>
/// <param name="Tree">The tree that it went over.</param>
/// <param name="Depth">It pruned below about 2^(−depth/2). Depths are whole, so no platform's logarithms can shift a threshold.</param>
/// <param name="Swept">What it found.</param>
/// <param name="Spent">What it has cost.</param>
/// <param name="Bytes">The memory that it holds, or will when it is read.</param>
internal sealed record Trial(BranchTree Tree, int Depth, Swept Swept, double Spent, double Bytes)
{
    /// <summary>The depth that prunes nothing.</summary>
    public const int Whole = 4000;

    public double Lost => Swept.Lost;

    /// <summary>The cost with that of reading.</summary>
    public double Work => Spent + Swept.WorkAhead;

    /// <summary>Null if the sweep needs more than <paramref name="limit"/> units of work, or too much memory.</summary>
    public static Trial? Run(ISweep sweep, BranchTree tree, int depth, double limit, SolveOptions options, Action<long>? observer = null)
    {
        var meter = new WorkMeter(limit, options.Cancellation) { Observer = observer };
        try
        {
            var threshold = Math.ScaleB(depth % 2 == 0 ? 1 : 0.7, -depth / 2);
            var swept = sweep.Run(tree, new(threshold, meter, options.Threads));
            return new(tree, depth, swept, meter.Work, meter.KeptBytes);
        }
        catch (OverBudgetException)
        {
            return null;
        }
    }
}
