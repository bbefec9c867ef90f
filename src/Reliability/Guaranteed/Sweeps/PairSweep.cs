using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>
/// The reliability of every pair. Of a pair's two terminals, the left one in the tree has a lane, and the right one
/// reads it from the table that its leaf receives.
/// </summary>
/// <param name="component">The network and its pairs.</param>
/// <param name="roundings">The roundings that the odds of its links have already met.</param>
internal sealed class PairSweep(Component component, double roundings) : ISweep
{
    // More origins than this are taken in turns, which bounds the memory of a row.
    private const int MostLanes = 128;

    public Component Component => component;

    public bool GoesBothWays { get; } =
        component.Pairs.Any(pair => Math.Max(pair.Origin, pair.Destination) != component.Terminals.Length - 1);

    public Bracket[] Run(BranchTree tree, Pruning pruning)
    {
        var sweep = new TreeSweep(component, tree);
        var position = new int[component.Terminals.Length];
        for (var index = 0; index < position.Length; index++)
            position[sweep.TerminalOrder[index]] = index;
        var byLeft = component.Pairs
            .Select((pair, number) => position[pair.Origin] < position[pair.Destination]
                ? (Number: number, Left: pair.Origin, Right: pair.Destination)
                : (Number: number, Left: pair.Destination, Right: pair.Origin))
            .GroupBy(pair => pair.Left).OrderBy(group => position[group.Key]);

        var brackets = new Bracket[component.Pairs.Length];
        foreach (var turn in byLeft.Chunk(MostLanes))
        {
            var origins = turn.Select(group => group.Key).ToHashSet();
            int[] readers = [.. turn.SelectMany(group => group).Select(pair => component.LeafOf(pair.Right)).Distinct()];
            var tables = sweep.Run<OriginCargo>(terminal => origins.Contains(terminal) ? [1] : [], readers, rightwardsOnly: true, pruning);
            var tableAt = readers.Zip(tables).ToDictionary();
            for (var lane = 0; lane < turn.Length; lane++)
            {
                foreach (var (number, _, right) in turn[lane])
                    brackets[number] = Read(tableAt[component.LeafOf(right)], lane);
            }
        }

        return brackets;
    }

    // A border of one node has at most one row, with at most one block.
    private Bracket Read(Table table, int lane) => Bracket.Of(table, table.Load!.Values.ElementAtOrDefault(lane), roundings);
}
