using RoadRel.Reliability.Classical.BooleanBounds;
using RoadRel.Reliability.Tests.Classical.PathsAndCuts;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Reliability.Tests.Classical.BooleanBounds;

public sealed class BooleanMethodTests
{
    [Theory]
    [InlineData(9, 0.9, 0.9725022)]
    [InlineData(6, 0.8, 0.9038974)]
    [InlineData(3, 0.7, 0.7318817)]
    public void All_paths_of_the_small_grid_give_its_exact_value(int destination, double reliability, double exact)
    {
        var estimate = new BooleanMethod(new()).On(Networks.Grid(3, 3, reliability) with { Pairs = [new(0, destination - 1)] }).Pairs[0];

        Assert.Equal(exact, estimate.Value, 1e-7);
        Assert.Equal(Basis.Exact, estimate.Basis);
    }

    [Fact]
    public void The_printed_paths_and_cuts_give_the_printed_bounds()
    {
        var (graph, reliabilities, _) = Networks.Grid(3, 3, 0.9);
        double Bound(bool work, int[][] sets) => DecisionDiagram
            .AnyOf(graph, 0, sets.Select(links => new Term([.. links.Select(link => link - 1)], work)),
                1000, TestContext.Current.CancellationToken).Probability(reliabilities, work).Value;

        Assert.Equal(0.9662445, Bound(true, [[1, 2, 5, 10], [3, 8, 11, 12], [1, 4, 9, 12], [3, 6, 7, 10], [1, 4, 7, 10]]), 1e-7);
        Assert.Equal(
            0.9749515, Bound(false, [[1, 3], [10, 12], [2, 3, 4], [3, 4, 5], [1, 6, 8], [1, 6, 11], [5, 7, 12], [9, 10, 11]]), 1e-7);
    }

    [Fact]
    public void The_small_grid_has_the_printed_importance()
    {
        double[] reliabilities = [.91667, .66667, .91667, .41667, .91667, .91667, .83333, .91667, .75, .91667, .83333, .91667];
        double[] printed =
            [.0836474, .0658367, .2816201, .0364981, .0478813, .0637048, .0506325, .0440462, .0309282, .1286980, .0484511, .1353375];

        var importance = new BooleanMethod(new()).On(Networks.Grid(3, 3, 0) with { Reliabilities = reliabilities }).Importance!;

        Assert.Equal(printed, importance.Values, (expected, actual) => Math.Abs(expected - actual) < 1e-7);
    }

    [Fact]
    public void Ten_paths_and_cuts_give_the_reference_bounds_in_Kyoto()
    {
        var pairs = new BooleanMethod(new(10, 10)).On(Networks.Kyoto()).Pairs;

        Assert.Equal([0.42219, 0.56451, 0.45984, 0.60915], pairs.Select(pair => Math.Round(pair.Lower, 5)));
        Assert.Equal([0.87829, 0.85950, 0.77537, 0.97515], pairs.Select(pair => Math.Round(pair.Upper, 5)));
    }

    [Fact]
    public void A_thousand_paths_and_cuts_close_in_on_Kyoto()
    {
        Effort.RequireThorough();
        var solution = new BooleanMethod(new()).On(Networks.Kyoto());

        Assert.Empty(solution.Warnings);
        foreach (var (exact, estimate) in new[] { 0.825994455397, 0.824975437480, 0.758351813863, 0.935619537083 }.Zip(solution.Pairs))
        {
            Assert.InRange(exact, estimate.Lower, estimate.Upper);
            Assert.InRange(estimate.Width, 0, 0.05);
        }
    }

    [Fact]
    public void The_bounds_hold_for_any_choice_and_meet_with_all()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var network = Networks.Random(seed, 6, 10, directed: seed % 2 == 0);
            var truth = BruteForce.Solve(network);
            var few = new BooleanMethod(
                new(1 + (seed % 4), 1 + (seed % 5), (SetOrder)(seed % 3), (SelectionRule)(seed / 3 % 3))).On(network);
            var all = new BooleanMethod(new()).On(network);

            Assert.All(truth.Pairs.Index(), pair => Assert.InRange(pair.Item, few.Pairs[pair.Index].Lower, few.Pairs[pair.Index].Upper));
            Assert.InRange(truth.Network, all.Network.Lower, all.Network.Upper);
            Assert.InRange(all.Network.Width, 0, 1e-13);
            Assert.Equal(truth.Importance, all.Importance!.Values, (expected, actual) => Math.Abs(expected - actual) < 1e-13);
        }
    }

    [Fact]
    public void A_diagram_whose_work_runs_out_holds_the_first_terms()
    {
        var (graph, reliabilities, pairs) = Networks.Grid(5, 5, 0.5);
        var terms = MinimalPaths.Of(graph, reliabilities, pairs[0], new(70)).Select(path => new Term(path.Links, true)).ToList();

        var stopped = DecisionDiagram.AnyOf(graph, 0, terms, 300, TestContext.Current.CancellationToken);
        var whole = DecisionDiagram.AnyOf(graph, 0, terms.Take(stopped.Terms), long.MaxValue, TestContext.Current.CancellationToken);

        Assert.InRange(stopped.Terms, 2, 69);
        Assert.Equal(whole.Probability(reliabilities, true).Value, stopped.Probability(reliabilities, true).Value, 1e-15);
    }

    [Fact]
    public void Very_long_routes_do_not_overflow_the_stack()
    {
        var chain = new Graph(20_001, [.. Enumerable.Range(0, 20_000).Select(node => new Link(node, node + 1)), new(19_999, 20_000)]);

        var estimate = new BooleanMethod(new(2, 2)).On(new(chain, [.. Enumerable.Repeat(0.99999, 20_001)], [new(0, 20_000)])).Pairs[0];

        Assert.InRange(Math.Pow(0.99999, 19_999), estimate.Lower, estimate.Upper);
    }
}
