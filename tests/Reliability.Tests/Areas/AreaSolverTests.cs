using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.Tests.Disasters;
using RoadRel.Reliability.Within;
using RoadRel.Topology.Failures;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Reliability.Tests.Areas;

/// <summary>Areas in disasters, among one-way links and within limits, against every draw of every listed trip.</summary>
public sealed class AreaSolverTests
{
    private static readonly SolveOptions Options = new() { Threads = 1, Samples = 2048 };

    [Theory]
    [InlineData(2000)]
    [InlineData(0)]
    public void Proofs_agree_with_brute_force(long mostListed)
    {
        for (var seed = 0; seed < Effort.Cases(30, 600); seed++)
        {
            var (question, disaster, figures) = Case(seed);
            if (question.IsLimited && mostListed == 0)
                continue;
            var answer = new Solver { MostListedTrips = mostListed }.Solve(question, disaster, Options);
            Assert.All(answer.Solution.Pairs, pair => Assert.Equal(Basis.Exact, pair.Basis));
            foreach (var (estimate, truth) in figures(answer).Where(figure => figure.Estimate.Basis != Basis.Sampled))
                Assert.True(estimate.Width < 1e-9 && Math.Abs(estimate.Value - truth) < 1e-10, $"Seed {seed}: {estimate} for {truth}.");
        }
    }

    [Fact]
    public void Sampled_intervals_hold_the_truth_99_times_in_100()
    {
        var (all, missed) = (0, 0);
        for (var seed = 0; seed < Effort.Cases(60, 600); seed++)
        {
            var (question, disaster, figures) = Case(seed);
            var answer =
                new Solver(Strategy.Samples) { MostListedTrips = 0 }.Solve(question, disaster, Options with { Seed = (ulong)seed });
            Assert.True(answer.Losses is not null || !question.IsUndirected);
            foreach (var (estimate, truth) in figures(answer))
            {
                Assert.True(Math.Abs(estimate.Value - truth) < 0.06, $"Seed {seed}: {estimate} for {truth}.");
                all += truth is > 1e-6 and < 1 - 1e-6 ? 1 : 0;
                missed += truth < estimate.Lower - 1e-6 || truth > estimate.Upper + 1e-6 ? 1 : 0;
            }
        }

        Assert.True(all > 300 && missed <= all / 50, $"{missed} of {all} were missed.");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void Samples_are_the_same_on_any_number_of_threads(int seed)
    {
        var (question, disaster, _) = Case(seed);
        var solver = new Solver(Strategy.Samples) { MostListedTrips = 0 };
        var one = solver.Solve(question, disaster, Options).Solution;
        var many = solver.Solve(question, disaster, Options with { Threads = 3 }).Solution;
        Assert.Equal(one.Pairs, many.Pairs);
        Assert.Equal(one.Importance!.Values, many.Importance!.Values);
    }

    // The question, and a way to set each figure of its answer beside the truth.
    private static (Question, Disaster, Func<RiskSolution, IEnumerable<(Estimate Estimate, double Truth)>>) Case(int seed)
    {
        var plain = DisasterCase.Random(seed);
        var (graph, disaster) = (plain.Graph, plain.Disaster);
        var areas = AreaCase.Random(new(graph, Marginals.Of(disaster), []), seed / 3, mostAreas: 3);
        var listed = plain with { Pairs = areas.Listed.Pairs };
        var roads = new TrafficNetwork(graph.NodeCount, graph.LinkCount, graph.Links.ToArray().SelectMany((link, index) =>
            new Arc[] { new(index, link.From, link.To, link.Length), new(index, link.To, link.From, link.Length) }.Take(
                link.OneWay ? 1 : 2)));
        var trips = plain.Ratio is { } ratio
            ? Trips.Of(new AreaTrips(roads, areas.Problem.Areas!, areas.Problem.Pairs, new(roads, ratio, 0)))
            : null;
        return (new(areas.Problem, trips), disaster, Figures);

        IEnumerable<(Estimate, double)> Figures(RiskSolution answer)
        {
            var states = listed.States();
            double Mean(Func<int, double> figure) => states.Sum(state => state.Value * figure(state.Key));
            var pairs = areas.Summed([.. listed.Pairs.Select((_, trip) => Mean(failed => listed.Served(failed)[trip] ? 1 : 0))]);
            foreach (var pair in answer.Solution.Pairs.Zip(pairs))
                yield return pair;
            var network = Mean(listed.Share);
            yield return (answer.Solution.Network, network);
            for (var stretch = 0; stretch < 3; stretch++)
                yield return (answer.Gains![stretch], listed.Mean(listed.Share, [.. Enumerable.Repeat(0.0, stretch), 1]) - network);
            if (answer.Losses is { } losses)
                yield return (losses.AtLeast(0.30001), Mean(failed => 1 - listed.Share(failed) >= 0.30001 ? 1 : 0));

            var importance = answer.Solution.Importance!;
            foreach (var (link, value) in importance.Values.Index())
            {
                var bounds = Estimate.Between(value - importance.Errors![link], value + importance.Errors[link], importance.Basis);
                yield return (
                    new(Math.Clamp(value, bounds.Lower, bounds.Upper), bounds.Lower, bounds.Upper, bounds.Basis),
                    Mean(failed => listed.Share(failed & ~(1 << link)) - listed.Share(failed | (1 << link))));
            }
        }
    }
}
