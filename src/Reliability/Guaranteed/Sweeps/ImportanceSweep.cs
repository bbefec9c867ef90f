using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Passes;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>The importance of every link: the expected share of demand that is connected if it works, less that if it fails.</summary>
/// <param name="demand">The network and its pairs, all of which have demand.</param>
/// <param name="roundings">The roundings that the odds of the links and the sums of demands have already met.</param>
internal sealed class ImportanceSweep(ISweptDemand demand, double roundings) : ISweep
{
    // Dropping a slot saves less work than pruning a row.
    private const double SlotShare = 0.5;

    public Component Component => demand.Component;

    public Swept Run(BranchTree tree, Pruning pruning)
    {
        var diagram = new Diagram(Component, tree, new(demand.Weights, SlotShare), pruning, table =>
            2L * (table.Rows + table.Slots + (demand.HasCouples ? table.Couples : 0)));
        var losses = new Losses(diagram, demand.Weights);
        var states = new (double Kept, double Dropped)[2 * Component.Graph.LinkCount];
        var lost = 0.0;
        for (var state = 0; state < states.Length; state++)
        {
            var (kept, dropped) = states[state] = losses.OfLink(state / 2, state % 2);
            lost = diagram.Loss.IsNone ? 0 : Math.Max(lost, (demand.Share * (1 - kept)) + dropped);
        }

        var size = diagram.Size;
        pruning.Meter.Spend((long)((size.Terms + size.Targets) / 8));
        var passes = demand.Through(diagram, pruning.Meter);
        var error = Rounding.After(roundings + passes.Roundings);
        return new(lost, Math.Max(lost, demand.Share * diagram.Loss.Hazard), 2 * Expectation.Slack(demand, error), passes.Work, options =>
        {
            var connected = passes.Connected(options);
            var basis = diagram.Loss.IsNone ? Basis.Exact : Basis.Guaranteed;
            return [.. Enumerable.Range(0, Component.Graph.LinkCount)
                .Select(link => (2 * link) + Joining.WorkingRow(Component, link))
                .Select(works => Given(works).Above(Given(works ^ 1), basis))];

            Expectation Given(int state) => Expectation.Of(connected[state], states[state], demand, error);
        });
    }
}
