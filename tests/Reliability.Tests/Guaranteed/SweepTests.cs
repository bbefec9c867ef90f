using RoadRel.Reliability.Guaranteed.Bounds;
using RoadRel.Reliability.Guaranteed.Refining;
using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Topology.Decomposition;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Tests.Guaranteed;

/// <summary>Small networks are solved exactly whatever the tolerance, so pruning is tested here, at thresholds that bite.</summary>
public class SweepTests
{
    private static readonly int[] Depths = [1, 4, 8, 14, 24, 60, Trial.Whole];

    [Fact]
    public void Pruned_sweeps_contain_the_truth_at_every_depth_on_every_kind_of_tree()
    {
        var pruned = 0;
        for (var seed = 0; seed < 2000; seed++)
        {
            var network = seed % 2 == 0 ? Networks.Random(seed, 7, 11) : Networks.Random(seed, 7, 11).WithPlaces(seed);
            var (problem, truth) = (network.Problem(), BruteForce.Solve(network));
            var reduced = ReducedNetwork.Of(problem.Graph, problem.Reliabilities, problem.Terminals);
            foreach (var depth in Depths)
            {
                var (values, errors) = (new double[reduced.Graph.LinkCount], new double[reduced.Graph.LinkCount]);
                foreach (var component in Component.Split(reduced, problem.Pairs))
                {
                    var pairs = Run(new PairSweep(component, reduced.Roundings), depth, seed);
                    foreach (var (pair, bracket) in component.PairNumbers.Zip(pairs))
                        Truths.Contains(bracket.Estimate, truth.Pairs[pair], seed);
                    pruned += pairs.Any(bracket => bracket.Lost is > 1e-6 and < 0.5) ? 1 : 0;
                    if (component.Pairs.All(pair => pair.Demand == 0))
                        continue;
                    var links = Run(new ImportanceSweep(component, problem.TotalDemand, reduced.Roundings), depth, seed);
                    foreach (var (link, bracket) in component.Links.Zip(links))
                        (values[link], errors[link]) = ImportanceBounds.WithError(bracket, reduced);
                }

                Truths.Contains(new(reduced.Expand(values), reduced.Expand(errors), Basis.Guaranteed), truth.Importance, seed);
            }
        }

        Assert.InRange(pruned, 2000, int.MaxValue);
    }

    [Fact]
    public void Rough_bounds_contain_the_truth()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var network = Networks.Random(seed, 7, 10);
            var reduced = ReducedNetwork.Contracted(network.Graph, network.Reliabilities, network.Problem().Terminals);
            var truth = BruteForce.Solve(network);
            foreach (var component in Component.Split(reduced, network.Pairs))
            {
                foreach (var (pair, estimate) in component.PairNumbers.Zip(RoughBounds.Of(component, reduced.Roundings, new())))
                    Truths.Contains(estimate, truth.Pairs[pair], seed);
            }
        }
    }

    private static Bracket[] Run(ISweep sweep, int depth, int seed)
    {
        var decomposer = new Decomposer(sweep.Component.Graph, sweep.Component.Leaves, new TreeCost(2, sweep.GoesBothWays));
        var tree = (seed + depth) % 3 == 0 ? decomposer.ByFront(2, (ulong)seed)! : decomposer.ByElimination(1, (ulong)seed)!;
        return Trial.Run(sweep, decomposer.Anneal(tree, seed % 5, (ulong)seed), depth, 1e9, new() { Threads = 1 })!.Brackets;
    }
}
