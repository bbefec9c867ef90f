using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Guaranteed;

public class GuaranteedMethodTests
{
    private static readonly double[] Tolerances = [0, 1e-9, 1e-4, 0.1];

    [Fact]
    public void Bounds_and_importance_contain_brute_force_at_every_tolerance()
    {
        for (var seed = 0; seed < Effort.Cases(300, 4000); seed++)
        {
            var network = Networks.Random(seed, 8, 10, directed: seed % 3 == 0);
            network = seed % 2 == 0 ? network : network.WithPlaces(seed);
            var truth = BruteForce.Solve(network);
            foreach (var tolerance in Tolerances)
            {
                var solution = Solve(network, new() { Tolerance = tolerance });
                Truths.Contains(solution, truth, seed);
                Assert.Equal(Basis.Exact, solution.Importance!.Basis);
                Assert.All(solution.Pairs, pair => Assert.InRange(pair.Width, 0, 1e-12));
                Assert.Empty(solution.Warnings);
            }
        }
    }

    [Theory]
    [InlineData(4, 0.9, 0.97504634957707)]
    [InlineData(5, 0.5, 0.15204612694106)]
    [InlineData(8, 0.9, 0.97566126448207)]
    [InlineData(8, 0.5, 0.08516390698301)]
    [InlineData(10, 0.9, 0.97566162314156)]
    public void A_tolerance_of_zero_gives_the_known_values_of_grids(int side, double reliability, double exact)
    {
        var pair = Solve(Networks.Grid(side, side, reliability), new() { Tolerance = 0, Importance = false }).Pairs[0];
        Assert.Equal(Basis.Exact, pair.Basis);
        Assert.Equal(exact, pair.Value, 2e-14);
    }

    [Fact]
    public void The_12_by_12_grid_is_bounded_to_the_tolerance()
    {
        var pair = Solve(Networks.Grid(12, 12, 0.9), new() { Tolerance = 1e-6, Importance = false }).Pairs[0];
        Truths.Contains(pair, 0.97566163027036, 0);
        Assert.InRange(pair.Width, 0, 1e-6);
    }

    [Fact]
    public void Kyoto_has_its_known_values() => Assert.Equal(
        [0.825994455397, 0.824975437480, 0.758351813863, 0.935619537083],
        Solve(Networks.Kyoto(), new() { Tolerance = 0 }).Pairs.Select(pair => Math.Round(pair.Value, 12)));

    [Fact]
    public void Importance_is_the_difference_between_a_link_that_works_and_one_that_does_not()
    {
        var kyoto = Networks.Kyoto();
        var importance = Solve(kyoto, new()).Importance!;
        for (var link = 0; link < kyoto.Graph.LinkCount; link += 3)
            Assert.Equal(NetworkWith(link, 1) - NetworkWith(link, 0), importance.Values[link], importance.Errors![link] + 1e-12);
        Assert.InRange(importance.Errors!.Max(), 0, 1e-3);

        double NetworkWith(int link, double reliability) => Solve(
            kyoto with { Reliabilities = [.. kyoto.Reliabilities.Select((old, index) => index == link ? reliability : old)] },
            new() { Tolerance = 0, Importance = false }).Network.Value;
    }

    [Fact]
    public void Every_reference_prefecture_agrees_with_its_expected_interval()
    {
        var rows = Networks.Rows(PublicData.PathOf("reference/prefectures/expected.csv")).Skip(1).ToList();
        Assert.Equal(92, rows.Count);
        foreach (var row in rows)
        {
            var (code, origin, destination) = ((int)Networks.Number(row[0]), (int)Networks.Number(row[2]), (int)Networks.Number(row[3]));
            var network = Networks.Prefecture(code, row[1]) with { Pairs = [new(origin, destination)] };
            var pair = Solve(network, new() { Tolerance = 1e-6, Importance = false }).Pairs[0];
            Assert.InRange(pair.Width, 0, 1e-6);

            // The file rounds to eleven places.
            Assert.True(
                pair.Lower <= Networks.Number(row[5]) + 5e-12 && pair.Upper >= Networks.Number(row[4]) - 5e-12, string.Join(',', row));
        }
    }

    [Fact]
    public void More_origins_than_one_sweep_carries_are_taken_in_turns()
    {
        var line = Networks.Grid(1, 200, 0.99);
        Pair[] pairs =
            [.. Enumerable.Range(0, 200).SelectMany(from => Enumerable.Range(from + 1, 199 - from).Select(to => new Pair(from, to)))];
        foreach (var (pair, estimate) in pairs.Zip(Solve(line with { Pairs = pairs }, new() { Importance = false }).Pairs))
            Assert.Equal(Math.Pow(0.99, pair.Destination - pair.Origin), estimate.Value, 1e-12);
    }

    [Fact]
    public void Many_origins_with_one_destination_have_the_importance_of_a_chain()
    {
        var line = Networks.Grid(1, 5000, 0.9999);
        var solution = Solve(line with { Pairs = [.. Enumerable.Range(1, 4999).Select(origin => new Pair(origin, 0))] }, new());
        Assert.Equal(Math.Pow(0.9999, 4999), solution.Pairs[^1].Value, 1e-12);
        Assert.Equal(Enumerable.Range(100, 4899).Sum(others => Math.Pow(0.9999, others)) / 4999, solution.Importance!.Values[100], 1e-11);
    }

    [Fact]
    public void Threads_change_no_bit()
    {
        var network = Networks.Grid(11, 11, 0.93) with { Pairs = [new(0, 120), new(5, 77), new(60, 10, 3), new(110, 5)] };
        var (one, three) = (Solve(network, new() { Threads = 1 }), Solve(network, new() { Threads = 3 }));
        Assert.Equal(Basis.Guaranteed, one.Importance!.Basis);
        Assert.Equal(one.Pairs, three.Pairs);
        Assert.Equal(one.Importance.Values, three.Importance!.Values);
        Assert.Equal(one.Importance.Errors, three.Importance.Errors);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3e6)]
    public void Out_of_work_it_gives_the_wider_proven_interval_and_says_so(double work)
    {
        var solution = new Solver(Strategy.Proof) { ProofWork = work * Budgets.WorkPerRow }
            .Solve(Networks.Grid(12, 12, 0.9).Problem(), new() { Tolerance = 1e-9, Importance = false });
        Assert.Equal(Basis.Guaranteed, solution.Pairs[0].Basis);
        Assert.InRange(solution.Pairs[0].Width, 1e-9, work == 0 ? 0.9 : 0.01);
        Truths.Contains(solution.Pairs[0], 0.97566163027036, 0);
        Assert.Contains("tolerance of 1e-9 was missed", Assert.Single(solution.Warnings).English);
    }

    [Fact]
    public void It_stops_when_cancelled() => Assert.ThrowsAny<OperationCanceledException>(() =>
        Solve(Networks.Grid(12, 12, 0.5), new() { Cancellation = new(canceled: true) }));

    private static Solution Solve(TestNetwork network, SolveOptions options) =>
        new Solver(Strategy.Proof).Solve(network.Problem(), options);
}
