using RoadRel.Reliability.Classical.Blocks;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Classical.BlockGrid;

/// <summary>
/// The "standard network" (Wakabayashi, 1989, 7.4.5): a node for each block, and a link for each two that are
/// neighbours, as reliable as the way between their centres within the two. One local solve for each link.
/// </summary>
/// <param name="Partition">The blocks.</param>
/// <param name="Centres">The node that stands for each block.</param>
/// <param name="Graph">Its nodes are the blocks. Where roads are one-way, each direction has a link of its own.</param>
/// <param name="Reliabilities">One for each link of <paramref name="Graph"/>.</param>
internal sealed record BlockNetwork(Partition Partition, int[] Centres, Graph Graph, double[] Reliabilities)
{
    public static BlockNetwork Of(Problem problem, Partition partition, LocalSolver solver)
    {
        var (whole, oneWay) = (problem.Graph, problem.Graph.IsDirected);
        int[] centres = [.. Enumerable.Range(0, partition.Nodes.Length).Select(partition.CentreOf)];
        var (links, reliabilities) = (new List<Link>(), new List<double>());
        foreach (var (low, high) in Enumerable.Range(0, whole.LinkCount).Select(partition.BlocksOf)
            .Where(ends => ends.Low != ends.High).Distinct().Order())
        {
            Link[] between = oneWay ? [new(low, high, OneWay: true), new(high, low, OneWay: true)] : [new(low, high)];
            var both = new Subgraph(whole, partition.LinksWithin(low, high), []);
            links.AddRange(between);
            reliabilities.AddRange(
                solver.Solve(both, problem.Reliabilities, between.Select(link => new Pair(centres[link.From], centres[link.To]))));
        }

        return new(partition, centres, new(centres.Length, links), [.. reliabilities]);
    }
}
