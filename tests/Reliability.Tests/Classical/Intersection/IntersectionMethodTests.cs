using RoadRel.Reliability.Classical.Average;
using RoadRel.Reliability.Classical.Intersection;
using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Tests.Classical.PathsAndCuts;

namespace RoadRel.Reliability.Tests.Classical.Intersection;

public sealed class IntersectionMethodTests
{
    [Theory]
    [InlineData(3, 5, 0.9, 0.97717, 5)]
    [InlineData(3, 5, 0.5, 0.17095, 12)]
    [InlineData(4, 4, 0.9, 0.97717, 5)]
    [InlineData(4, 4, 0.5, 0.19732, 14)]
    [InlineData(5, 5, 0.9, 0.97612, 7)]
    [InlineData(5, 5, 0.5, 0.11447, 32)]
    public void The_curves_of_the_grids_cross_where_the_reference_says(
        int rows, int columns, double reliability, double value, int count) =>
        AssertCrossing(Networks.Grid(rows, columns, reliability), 0, value, count);

    [Theory]
    [InlineData(0, 0.84362, 18)]
    [InlineData(1, 0.81833, 10)]
    [InlineData(2, 0.74358, 9)]
    [InlineData(3, 0.96271, 21)]
    public void So_do_those_of_Kyoto(int pair, double value, int count) => AssertCrossing(Networks.Kyoto(), pair, value, count);

    [Fact]
    public void A_curve_that_flattens_goes_on_straight_and_is_read_no_further()
    {
        static IEnumerable<double> Only(params double[] heights) =>
            heights.Append(-1).Select(height => height >= 0 ? height : throw new InvalidOperationException());

        // 0.5 + 0.04 j meets 0.89 − 0.01 j at j = 7.8 steps after the second.
        var crossing = Crossing.Of(Only(0.46, 0.5), Only(0.9, 0.89), straightBelow: 0.05);

        Assert.Equal(0.812, crossing.Value, 1e-12);
        Assert.Equal(10, crossing.Count);
    }

    [Fact]
    public void Extrapolation_stays_near_the_crossing_in_Kyoto()
    {
        var plain = new IntersectionMethod(new()).On(Networks.Kyoto()).Pairs;
        var straight = new IntersectionMethod(new(), IntersectionMethod.UsualSlope).On(Networks.Kyoto()).Pairs;

        Assert.All(plain.Zip(straight), pair => Assert.InRange(Math.Abs(pair.First.Value - pair.Second.Value), 1e-6, 0.05));
    }

    [Fact]
    public void Lists_that_end_before_the_curves_meet_give_the_middle_and_a_warning()
    {
        var solution = new IntersectionMethod(new(1, 1)).On(Networks.Bridge(0.9, 0.9, 0.9, 0.9, 0.9));

        Assert.Equal((0.81 + 0.99) / 2, solution.Network.Value, 1e-12);
        Assert.Single(solution.Warnings);
    }

    [Fact]
    public void Certain_pairs_get_their_certain_values()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var network = Networks.Random(seed, 6, 8, directed: seed % 2 == 0);
            network = network with { Reliabilities = [.. network.Reliabilities.Select(reliability => Math.Round(reliability))] };
            var truth = BruteForce.Solve(network).Pairs;

            Assert.Equal(truth, new IntersectionMethod(new()).On(network).Pairs.Select(pair => pair.Value));
            Assert.Equal(truth, new AverageMethod(new()).On(network).Pairs.Select(pair => pair.Value));
        }
    }

    [Fact]
    public void The_average_of_the_bridge_takes_three_paths_and_three_cuts()
    {
        var byPaths = 1 - ((1 - (0.9 * 0.8)) * (1 - (0.7 * 0.6)) * (1 - (0.7 * 0.5 * 0.8)));
        var byCuts = (1 - (0.2 * 0.4)) * (1 - (0.1 * 0.3)) * (1 - (0.3 * 0.5 * 0.2));

        var estimate = new AverageMethod(new()).On(Networks.Bridge(0.9, 0.8, 0.7, 0.6, 0.5)).Pairs[0];

        Assert.Equal((byPaths + byCuts) / 2, estimate.Value, 1e-12);
        Assert.Equal(Basis.Heuristic, estimate.Basis);
    }

    private static void AssertCrossing(TestNetwork network, int pair, double value, int count)
    {
        var sets = PairSets.Of(new(network.Graph, network.Reliabilities, network.Pairs), network.Pairs[pair], new(), 100);

        Assert.Equal(value, new IntersectionMethod(new()).On(network).Pairs[pair].Value, 6e-6);
        Assert.Equal(count, Crossing.Of(sets.PathCurve, sets.CutCurve).Count);
    }
}
