using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Passes;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>The importance of every link: the expected share of demand that is connected if it works, less that if it fails.</summary>
/// <param name="component">The network and its pairs, all of which have demand.</param>
/// <param name="totalDemand">The demand of all pairs of the problem.</param>
/// <param name="roundings">The roundings that the odds of the links and the sums of demands have already met.</param>
internal sealed class ImportanceSweep(Component component, double totalDemand, double roundings) : ISweep
{
    // Dropping a slot saves less work than pruning a row.
    private const double SlotShare = 0.5;

    // More factors are taken in turns.
    private const int MostFactors = 64;
    private const double MostFiguresPerTurn = 40e6;

    private readonly DemandFactors demand = new(component, totalDemand);
    private readonly bool hasCouples = component.Hubs.Length > 1;

    public Component Component => component;

    public Swept Run(BranchTree tree, Pruning pruning)
    {
        var diagram = new Diagram(component, tree, new(demand.Weights, SlotShare), pruning, table =>
            2L * (table.Rows + table.Slots + (hasCouples ? table.Couples : 0)));
        var losses = new Losses(diagram, demand.Weights);
        var (states, lost) = (new (double Kept, double Dropped)[2 * component.Graph.LinkCount], 0.0);
        for (var state = 0; state < states.Length; state++)
        {
            var (kept, dropped) = states[state] = losses.OfLink(state / 2, state % 2);
            lost = diagram.Loss.IsNone ? 0 : Math.Max(lost, (demand.Share * (1 - kept)) + dropped);
        }

        var size = diagram.Size;
        pruning.Meter.Spend((long)((size.Terms + size.Targets) / 8));
        var width = Math.Min(demand.Count, 2 * (int)Math.Clamp(MostFiguresPerTurn / (2 * size.Slots), 1, MostFactors / 2));
        var inPasses = diagram.Roundings(slots => (slots * slots) + ((slots + 1) * width) + 4);
        var error = Rounding.After(roundings + DemandFactors.Roundings + demand.Count + inPasses);
        var perFactor = size.Targets + (hasCouples ? size.SlotSquares : 0);
        var ahead = (Math.Ceiling((double)demand.Count / width) * (size.Terms + perFactor) / 8) + (demand.Count * perFactor / 50);
        return new(lost, Math.Max(lost, demand.Share * diagram.Loss.Hazard), 2 * Expectation.Slack(demand, error), ahead, options =>
        {
            var (connected, basis) = (Connected(diagram, width, options), diagram.Loss.IsNone ? Basis.Exact : Basis.Guaranteed);
            return [.. Enumerable.Range(0, component.Graph.LinkCount)
                .Select(link => (2 * link) + Joining.WorkingRow(component, link))
                .Select(works => Given(works).Above(Given(works ^ 1), basis))];

            Expectation Given(int state) => Expectation.Of(connected[state], states[state], demand, error);
        });
    }

    private double[] Connected(Diagram diagram, int width, SolveOptions options)
    {
        var (prospects, connected, done) = (Prospects.Of(diagram, hasCouples), new double[2 * component.Graph.LinkCount], 0.0);
        foreach (var (count, values) in demand.Turns(width))
        {
            new DemandPass(diagram, prospects, count, hasCouples).AddTo(connected, values, options.Cancellation);
            options.Progress?.Report((done += count) / demand.Count);
        }

        return connected;
    }
}
