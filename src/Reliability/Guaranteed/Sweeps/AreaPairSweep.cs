using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Passes;
using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>
/// The reliability of every pair of areas. It is a mean over pairs of terminals, and so are its bounds: what is pruned is the same for
/// all of them, and what is dropped is the mean over each area's terminals.
/// </summary>
/// <param name="areas">The network and its pairs.</param>
/// <param name="roundings">The roundings that the odds of its links and the shares of its terminals have already met.</param>
internal sealed class AreaPairSweep(AreaComponent areas, double roundings) : ISweep
{
    private const double SlotShare = 2;

    public Component Component => areas.Network;

    public Swept Run(BranchTree tree, Pruning pruning)
    {
        var diagram = new Diagram(Component, tree, new(null, SlotShare), pruning, table => table.Rows + table.Couples);
        var losses = new Losses(diagram, null);
        var drops = new double[areas.Ends.Length];
        for (var terminal = 0; terminal < areas.Shares.Length; terminal++)
            drops[areas.EndOf[terminal]] += areas.Shares[terminal] * losses.OfTerminal(terminal);
        var mostDropped = drops.OrderDescending().Take(2).Sum();

        var size = diagram.Size;
        pruning.Meter.Spend((long)((size.Terms + size.Targets) / 16));
        var lanes = new AreaLanes(diagram, areas, null);
        var (ahead, figures) = Cost(diagram, lanes);
        pruning.Meter.Keep(sizeof(double) * figures);

        // A product is summed over the slots of one table, and then over the forks.
        var all = roundings + diagram.Roundings(slots => slots + 3) + diagram.Joins.Max(join => join.Joined.Slots) + tree.Size;
        var unknown = new Bracket(0, diagram.Loss.Lost + mostDropped, all);
        return new(unknown.Lost, diagram.Loss.Hazard + mostDropped, unknown.RoundingWidth, ahead, options =>
        [
            .. AreaPairPass.Reached(diagram, areas, lanes, options.Cancellation).Zip(areas.Pairs, (reached, pair) =>
                new Bracket(reached, diagram.Loss.Lost + drops[pair.Origin] + drops[pair.Destination], all).Estimate),
        ]);
    }

    // The units of work, and the most figures that are held at a time.
    private static (double Work, long Figures) Cost(Diagram diagram, AreaLanes lanes)
    {
        var work = diagram.Size.SlotSquares / 30;
        var figures = 0L;
        foreach (var fork in diagram.Tree.Forks)
        {
            var join = diagram.JoinAt(fork);
            long left = lanes.Of(diagram.Tree.Children(fork).Left).Length;
            long right = lanes.Of(diagram.Tree.Children(fork).Right).Length;
            var slots = (long)join.First.Slots + join.Second.Slots;
            work += WorkMeter.PerJoin + (join.Targets.Length * (12.0 + left + right) / 200)
                + (((join.Size.SlotSquares * Math.Min(left, right)) + (slots * left * right)) / 400.0);
            figures = Math.Max(figures, 2 * (slots + join.Joined.Slots) * (left + right));
        }

        return (work, figures);
    }
}
