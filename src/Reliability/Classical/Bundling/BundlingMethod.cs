using System.Collections.Concurrent;
using RoadRel.Reliability.Classical.Blocks;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Classical.Bundling;

/// <summary>
/// Bundling, in the third model of Wakabayashi (1989, 7.4.3). The links across each border meet at one border node,
/// each half with the whole link's reliability. Each block becomes links between its border nodes, but the links at
/// the origin and the destination stay. A heuristic: a few local solves for each pair, and one of the small network.
/// </summary>
/// <param name="local">Solves the blocks and the small network.</param>
/// <param name="blocks">Divides the network.</param>
internal sealed class BundlingMethod(IMethod local, Func<Graph, Partition> blocks) : IMethod
{
    public const string Name = "bundling";

    public Solution Solve(Problem problem, SolveOptions options)
    {
        var bundled = new BundledNetwork(problem, blocks(problem.Graph));
        return PairByPair.Solve(Name, problem, options, (pair, own) => new(Estimate.Heuristic(bundled.Solve(pair, new(local, own)))));
    }

    private readonly record struct RatedLink(Link Link, double Reliability);

    /// <summary>Border nodes are numbered after the nodes of the network.</summary>
    private sealed class BundledNetwork(Problem problem, Partition partition)
    {
        private const int Elsewhere = -1;

        private readonly Dictionary<(int, int), int> borderNodes = Enumerable.Range(0, problem.Graph.LinkCount).Select(partition.BlocksOf)
            .Where(ends => ends.Low != ends.High).Distinct().Index()
            .ToDictionary(border => border.Item, border => problem.Graph.NodeCount + border.Index);

        // A block is the same for all pairs, but for the ends of a pair that it touches.
        private readonly ConcurrentDictionary<(int Block, int, int), RatedLink[]> merged = [];

        public double Solve(Pair pair, LocalSolver solver)
        {
            int[] ends = [pair.Origin, pair.Destination];
            var kept = ends.SelectMany(end => problem.Graph.At(end).ToArray()).Select(at => at.Link).Distinct().Select(Rated);
            var replaced = Enumerable.Range(0, partition.Nodes.Length).SelectMany(block =>
            {
                var near = Array.ConvertAll(ends, end => Touches(end, block) ? end : Elsewhere);
                return merged.GetOrAdd((block, near.Min(), near.Max()), _ => Merge(block, near, solver));
            });
            return Solve([.. kept, .. replaced], [pair with { Demand = 1 }], solver)[0];
        }

        private RatedLink Rated(int link) => new(problem.Graph.Links[link], problem.Reliabilities[link]);

        private bool Touches(int node, int block) =>
            partition.BlockOf[node] == block || problem.Graph.At(node).ToArray().Any(at => partition.BlockOf[at.Neighbour] == block);

        private RatedLink[] Merge(int block, int[] ends, LocalSolver solver)
        {
            var (links, terminals) = (new List<RatedLink>(), new SortedSet<int>());
            foreach (var index in partition.LinksAt(block))
            {
                var link = problem.Graph.Links[index];
                int Inside(int node) => partition.BlockOf[node] == block ? node : borderNodes[partition.BlocksOf(index)];
                if (ends.Contains(link.From) || ends.Contains(link.To))
                {
                    terminals.UnionWith(new[] { link.From, link.To }.Except(ends).Where(node => partition.BlockOf[node] == block));
                    continue;
                }

                links.Add(Rated(index) with { Link = link with { From = Inside(link.From), To = Inside(link.To) } });
                terminals.UnionWith(new[] { Inside(link.From), Inside(link.To) }.Where(node => node >= problem.Graph.NodeCount));
            }

            var oneWay = links.Exists(rated => rated.Link.OneWay);
            Pair[] pairs =
                [.. terminals.SelectMany(from => terminals.Where(to => oneWay ? to != from : to > from).Select(to => new Pair(from, to)))];
            return [.. pairs.Zip(Solve(links, pairs, solver), (pair, reliability) =>
                new RatedLink(new(pair.Origin, pair.Destination, oneWay), reliability))];
        }

        private double[] Solve(List<RatedLink> links, Pair[] pairs, LocalSolver solver)
        {
            var graph = new Graph(problem.Graph.NodeCount + borderNodes.Count, links.Select(rated => rated.Link));
            var part = new Subgraph(
                graph, Enumerable.Range(0, links.Count), pairs.SelectMany(pair => new[] { pair.Origin, pair.Destination }));
            return solver.Solve(part, [.. links.Select(rated => rated.Reliability)], pairs);
        }
    }
}
