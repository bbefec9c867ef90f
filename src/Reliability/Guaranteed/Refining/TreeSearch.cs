using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Refining;

/// <summary>Finds trees for a component, with an effort in proportion to the work that a better one could save.</summary>
internal sealed class TreeSearch(Component component)
{
    private const double RotationWork = 2;

    // Rotations for each leaf: for a first tree, and where a longer search gains less than a fresh start.
    private const int FirstRotations = 20;
    private const int AmpleRotations = 400;

    private const int MostRivals = 6;
    private const int LongBorder = 16;

    // A front suits grids, which are out of reach long before they have this many links.
    private const int MostLeavesForFront = 3000;

    // A larger network that is too wide to be eliminated is too wide for a front as well, which would take seconds to find out.
    private const int MostLeavesForLastFront = 30_000;

    // As a tree is judged, a one-way link ties its ends loosely, and even a certain link may be closed for its importance.
    private const double OneWayFails = 0.3;
    private const double LeastFails = 0.0003;

    private readonly double[] fails =
        [.. component.Odds.Select((odds, link) => Math.Max(odds.Fails, component.Graph.Links[link].OneWay ? OneWayFails : LeastFails))];
    private BranchTree? best;
    private bool hasLooked;

    public Component Component => component;

    /// <summary>The units of work that have gone into the best tree.</summary>
    public double Effort { get; private set; }

    /// <summary>Beyond this, more effort finds nothing better.</summary>
    public double MostEffort => RotationWork * MostRivals * 6 * AmpleRotations * Leaves;

    private TreeCost Whole => component.Graph.IsDirected ? TreeCost.WholeOneWay : TreeCost.Whole;

    private int Leaves => component.Leaves.Length;

    /// <summary>The best tree so far, or a fair one at once; null if the network is too wide for any.</summary>
    public BranchTree? Best()
    {
        if (hasLooked)
            return best;
        best = Decomposer(TreeCost.Deep).ByElimination(0);
        var decomposer = Decomposer(best?.Width <= LongBorder ? TreeCost.Deep : TreeCost.Pruned);
        best = best is null ? null : decomposer.Anneal(best, FirstRotations * Leaves, 0);
        if (Leaves <= (best is null ? MostLeavesForLastFront : MostLeavesForFront) && decomposer.ByFront(0) is { } front)
            best = best is null || decomposer.CostOf(front) < decomposer.CostOf(best) ? front : best;
        (hasLooked, Effort) = (true, RotationWork * FirstRotations * Leaves);
        return best;
    }

    /// <summary>A guess at the work of a sweep that prunes nothing.</summary>
    public double WholeWork(BranchTree tree) => Decomposer(Whole).CostOf(tree);

    public BranchTree ForWholeTables(BranchTree first)
    {
        var decomposer = Decomposer(Whole);
        var tries = (int)Math.Clamp(WholeWork(first) / (4000 * Leaves), 1, 12);
        var starts = Enumerable.Range(1, tries)
            .SelectMany(seed => new[] { decomposer.ByElimination((ulong)seed), decomposer.ByFront((ulong)seed) });
        return starts.Prepend(first).OfType<BranchTree>().OrderBy(decomposer.CostOf).Take(3)
            .Select(tree => decomposer.Anneal(tree, 40L * tries * Leaves, 1)).MinBy(decomposer.CostOf)!;
    }

    /// <summary>
    /// Makes rival trees and sweeps each as deep as <paramref name="holder"/>, because a guess tells too little of what
    /// pruning will leave. Work grows about as the inverse root of lost mass, which gives the measure of the winner.
    /// </summary>
    public Trial Improve(ISweep sweep, Trial holder, double effort, Budget budget, SolveOptions options)
    {
        var count = (int)Math.Clamp(effort / (holder.Spent + (RotationWork * AmpleRotations * Leaves)), 1, MostRivals);
        var rotations = (long)(Math.Max(effort / count / 2, (effort / count) - holder.Spent) / RotationWork);
        var (rivals, isShort) = (new Trial?[count], holder.Tree.Width <= LongBorder);
        Parallel.For(0, count, options.Parallel, rival =>
        {
            var seed = (ulong)Effort + (ulong)rival;
            var (usual, deeper) = isShort ? (TreeCost.Deep, Whole) : (TreeCost.Pruned, TreeCost.Deep);
            var decomposer = Decomposer(rival % 4 == 1 ? deeper : usual);
            if ((rival < 2 ? holder.Tree : rival == 2 ? decomposer.ByFront(seed) : decomposer.ByElimination(seed)) is { } start)
            {
                var tree = decomposer.Anneal(start, rotations, seed);
                var own = count == 1 ? options : options with { Threads = 1 };
                rivals[rival] = tree == holder.Tree ? holder : Trial.Run(sweep, tree, holder.Depth, 1.5 * holder.Spent, own);
            }
        });
        budget.Spend(rivals.Sum(rival => (rival?.Spent ?? 1.5 * holder.Spent) + (rotations * RotationWork)));
        var winner = rivals.OfType<Trial>().Prepend(holder).MinBy(trial => Price(trial, isShort))!;
        (best, Effort) = (winner.Tree, Effort + effort);
        return winner;
    }

    // On short borders a deep sweep comes near the whole tables, which a shallow one does not show.
    private double Price(Trial trial, bool isShort) =>
        trial.Work * Math.Sqrt(trial.Swept.Hazard * (isShort ? Math.Sqrt(WholeWork(trial.Tree)) : 1));

    private Decomposer Decomposer(TreeCost cost) => new(component.Graph, component.Leaves, fails, cost);
}

/// <summary>Lets the sweep for importance start from the trees that were found for the pairs, where the network is the same.</summary>
internal sealed class TreeSearches
{
    private readonly Dictionary<int, TreeSearch> byFirstLink = [];

    public TreeSearch For(Component component) =>
        byFirstLink.TryGetValue(component.Links[0], out var known) && known.Component.Leaves.AsSpan().SequenceEqual(component.Leaves)
            ? known
            : byFirstLink[component.Links[0]] = new(component);
}
