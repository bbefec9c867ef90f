using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Refining;

/// <summary>Finds trees for a sweep, with an effort in proportion to the work that a better one could save.</summary>
internal sealed class TreeSearch(ISweep sweep)
{
    // How much a table grows with each node of its border.
    private const double WholeGrowth = 3;
    private const double PrunedGrowth = 1.5;

    // Units of work for each leaf.
    private const double PassWork = 2;
    private const double OrderWork = 40;

    private const int MostRivals = 8;

    private int Leaves => sweep.Component.Leaves.Length;

    /// <summary>A guess at the work of a sweep that prunes nothing.</summary>
    public double WholeWork(BranchTree tree) => new TreeCost(WholeGrowth, sweep.GoesBothWays).Of(tree);

    /// <summary>A fair tree at once; null if the network is too wide for any.</summary>
    public BranchTree? First() => Decomposer(PrunedGrowth).ByElimination(1, 0) ?? Decomposer(PrunedGrowth).ByFront(2, 0);

    public BranchTree ForWholeTables(BranchTree first)
    {
        var decomposer = Decomposer(WholeGrowth);
        var tries = (int)Math.Clamp(WholeWork(first) / (100 * OrderWork * Leaves), 1, 30);
        return new[] { first, decomposer.ByElimination(tries, 1), decomposer.ByFront(tries, 1) }.OfType<BranchTree>()
            .Select(tree => decomposer.Anneal(tree, 20 * tries, 1)).MinBy(WholeWork)!;
    }

    /// <summary>
    /// Makes rival trees and sweeps each as deep as <paramref name="holder"/>, because widths alone tell little of what
    /// pruning will leave. Work grows about as the inverse root of lost mass, which gives the measure of the winner.
    /// </summary>
    public Trial Improve(Trial holder, double effort, Budget budget, SolveOptions options)
    {
        var count = 2 * (int)Math.Min(MostRivals / 2, effort / (2 * (holder.Work + (10 * OrderWork * Leaves))));
        if (count == 0)
            return holder;
        var searching = (effort / count) - holder.Work;
        var tries = (int)Math.Clamp(searching / (2 * OrderWork * Leaves), 1, 10);
        var passes = (int)Math.Min(searching / (2 * PassWork * Leaves), 1000);
        var rivals = new Trial?[count];
        Parallel.For(0, count, options.Parallel, rival =>
        {
            var (decomposer, seed) = (Decomposer(PrunedGrowth), (ulong)((holder.Depth * MostRivals) + rival));
            if ((rival == 1 ? decomposer.ByFront(tries, seed) : decomposer.ByElimination(tries, seed)) is { } tree)
            {
                rivals[rival] = Trial.Run(
                    sweep, decomposer.Anneal(tree, passes, seed), holder.Depth, 2 * holder.Work, options with { Threads = 1 });
            }
        });
        budget.Spend(rivals.Sum(rival => (rival?.Work ?? 2 * holder.Work) + (Leaves * ((tries * OrderWork) + (passes * PassWork)))));
        return rivals.OfType<Trial>().Prepend(holder).MinBy(trial => trial.Work * Math.Sqrt(trial.Lost))!;
    }

    private Decomposer Decomposer(double growth) => new(sweep.Component.Graph, sweep.Component.Leaves, new(growth, sweep.GoesBothWays));
}
