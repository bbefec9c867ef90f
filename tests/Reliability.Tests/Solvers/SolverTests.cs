using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Tests.Guaranteed;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Solvers;

public class SolverTests
{
    [Fact]
    public void A_proof_is_preferred()
    {
        var solution = new Solver().Solve(Networks.Kyoto().Problem(), new());
        Assert.Equal("guaranteed", solution.Method);
        Assert.True(solution.Network.Basis <= Basis.Guaranteed && solution.Importance!.Basis <= Basis.Guaranteed);
        Truths.Contains(solution.Pairs[0], 0.825994455397, 0);
        Assert.Empty(solution.Warnings);
    }

    [Fact]
    public void Beyond_its_budget_it_samples_and_says_why_in_one_line()
    {
        var grid = Networks.Grid(12, 12, 0.5) with { Pairs = [new(0, 143), new(7, 7)] };
        var solution = new Solver { ProofWork = 5e7 }.Solve(grid.Problem(), new() { Samples = 100_000 });
        Assert.Equal([Basis.Sampled, Basis.Exact], solution.Pairs.Select(pair => pair.Basis));
        Assert.Equal(["monte-carlo", "guaranteed"], solution.PairMethods!);
        Truths.Contains(solution.Pairs[0], 0.05086898038802, 0);
        Truths.Contains(solution.Network, (1 + 0.05086898038802) / 2, 0);
        Assert.Equal(Basis.Sampled, solution.Importance!.Basis);
        Assert.Contains("too dense", Assert.Single(solution.Warnings).English);
    }

    [Fact]
    public void A_proof_that_misses_the_tolerance_is_kept_if_sampling_is_wider_still()
    {
        var solution = new Solver { ProofWork = 5e8 }
            .Solve(Networks.Grid(12, 12, 0.9).Problem(), new() { Tolerance = 1e-10, Importance = false });
        Assert.Equal(Basis.Guaranteed, solution.Pairs[0].Basis);
        Assert.InRange(solution.Pairs[0].Width, 1e-10, 8e-4);
        Assert.Contains("proven, but up to", Assert.Single(solution.Warnings).English);
    }

    [Theory]
    [InlineData(0.90141, 0.90294, 0.9014, Basis.Guaranteed)]
    [InlineData(0.8100, 0.8115, 0.812, Basis.Guaranteed)]
    [InlineData(0.9000, 0.9020, 0.901, Basis.Sampled)]
    [InlineData(0.80, 0.98, 0.89, Basis.Guaranteed)]
    public void A_sample_places_the_value_within_a_wide_proof(double lower, double upper, double value, Basis basis)
    {
        var chosen = Solver.Narrower(Estimate.Between(0.812, 0.9014, Basis.Guaranteed), Estimate.Between(lower, upper, Basis.Sampled));
        Assert.Equal(value, chosen.Value, 1e-12);
        Assert.Equal(basis, chosen.Basis);
        Assert.True(chosen.Lower >= 0.812 && chosen.Upper <= 0.9014);
    }

    [Fact]
    public void A_network_too_wide_for_any_sweep_is_sampled()
    {
        var solution = new Solver().Solve(Networks.Grid(70, 70, 0.95).Problem(), new() { Samples = 20_000, Importance = false });
        Assert.Equal(Basis.Sampled, solution.Pairs[0].Basis);

        // At this reliability nearly every failure is the loss of a corner: about 2q² + 4q³.
        Truths.Contains(solution.Pairs[0], 0.9945, 0);
    }

    [Fact]
    public void One_way_links_are_proven_too()
    {
        var ring = new TestNetwork(
            new Graph(3, [new(0, 1, true), new(1, 2, true), new(2, 0, true)]), [0.9, 0.8, 0.7], [new(0, 1), new(1, 0)]);
        var solution = new Solver().Solve(ring.Problem(), new());
        Truths.Contains(solution, BruteForce.Solve(ring), 0);
        Assert.Equal(Basis.Exact, solution.Importance!.Basis);
        Assert.Equal(0.5, solution.Importance.Values[0], solution.Importance.Errors![0]);
        Assert.Empty(solution.Warnings);
    }
}
