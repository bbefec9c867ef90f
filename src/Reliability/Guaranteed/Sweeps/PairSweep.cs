using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Passes;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Decomposition;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>
/// The reliability of every pair. One of its terminals is carried in a lane, and the other reads that lane. Where few hubs
/// are in all the pairs, they are carried. Otherwise the left terminal is, since its lane then goes down small branches only.
/// </summary>
/// <param name="component">The network and its pairs.</param>
/// <param name="roundings">The roundings that the odds of its links have already met.</param>
internal sealed class PairSweep(Component component, double roundings) : ISweep
{
    // More carriers are taken in turns, which bounds the memory of each thread.
    private const int MostLanes = 64;
    private const double MostFiguresPerTurn = 40e6;

    // A dropped slot widens only the pairs of its own terminals, so it may be likelier than a pruned row.
    private const double SlotShare = 2;

    private readonly bool isStar = component.Hubs.Length == 1;
    private readonly bool carriesHubs = component.Hubs.Length == 1 || 3 * component.Hubs.Length <= component.Terminals.Length;

    public Component Component => component;

    public static ISweep For(Component component, double roundings) =>
        FewPairsSweep.Suits(component) ? new FewPairsSweep(component, roundings) : new PairSweep(component, roundings);

    public Swept Run(BranchTree tree, Pruning pruning)
    {
        var diagram = new Diagram(component, tree, new(null, SlotShare), pruning, table => isStar ? 0 : table.Rows + table.Couples);
        var losses = new Losses(diagram, null);
        double[] drops = [.. Enumerable.Range(0, component.Terminals.Length).Select(losses.OfTerminal)];
        var mostDropped = drops.OrderDescending().Take(2).Sum();
        var unknown = new Bracket(0, diagram.Loss.Lost + mostDropped, roundings + diagram.Roundings(slots => slots + 1));
        var (terms, targets, squares, _) = diagram.Size;
        pruning.Meter.Spend((long)((terms + targets) / 16));
        var lanes = carriesHubs ? 3.0 * component.Hubs.Length : component.Terminals.Length;
        var ahead = (isStar ? 0 : squares / 30) + ((terms + targets) * (12 + lanes) / 300);
        var hazard = diagram.Loss.Hazard + mostDropped;
        return new(unknown.Lost, hazard, unknown.RoundingWidth, ahead, options => Read(diagram, Bound, options));

        Estimate Bound(Pair pair, double reached) =>
            new Bracket(reached, diagram.Loss.Lost + drops[pair.Origin] + drops[pair.Destination], unknown.Roundings).Estimate;
    }

    private Estimate[] Read(Diagram diagram, Func<Pair, double, Estimate> bound, SolveOptions options)
    {
        var order = component.LeftToRight(diagram.Tree);
        var position = new int[order.Length];
        for (var index = 0; index < order.Length; index++)
            position[order[index]] = index;
        var (starts, numbers) = component.PairsBy(
            carriesHubs ? Component.HubOf : pair => position[pair.Origin] < position[pair.Destination] ? pair.Origin : pair.Destination);
        var width = (int)Math.Clamp(MostFiguresPerTurn / LanePass.FiguresPerLane(diagram) / 4, 1, MostLanes / 4) * 4;
        var carried = Array.FindAll(order, terminal => starts[terminal + 1] > starts[terminal]);
        int[][] turns = [.. carried.Chunk((int)Math.Ceiling(carried.Length / Math.Ceiling((double)carried.Length / width)))];

        var prospects = isStar ? Prospects.OfRoot(diagram) : Prospects.Of(diagram, hasCouples: true);
        var (estimates, started, done) = (new Estimate[component.Pairs.Length], 0, 0);
        Parallel.For(0, Math.Min(turns.Length, TreeWalk.MostThreads), options.Parallel, _ =>
        {
            var pool = new FigurePool();
            for (int turn; (turn = Interlocked.Increment(ref started) - 1) < turns.Length;)
            {
                Take(turns[turn], pool);
                options.Progress?.Report((double)Interlocked.Increment(ref done) / turns.Length);
            }
        });
        return estimates;

        void Take(int[] carriers, FigurePool pool)
        {
            var pass = new LanePass(diagram, prospects, carriers, rightwardsOnly: !carriesHubs, pool);
            ForEachPair(carriers, (_, _, reader) => pass.WillRead(reader));
            pass.Run(options.Cancellation);
            ForEachPair(carriers, (number, lane, reader) => estimates[number] = bound(component.Pairs[number], pass.Reached(reader, lane)));
        }

        void ForEachPair(int[] carriers, Action<int, int, int> visit)
        {
            foreach (var (lane, carrier) in carriers.Index())
            {
                foreach (var number in numbers.AsSpan(starts[carrier]..starts[carrier + 1]))
                    visit(number, lane, component.Pairs[number].Origin + component.Pairs[number].Destination - carrier);
            }
        }
    }
}
