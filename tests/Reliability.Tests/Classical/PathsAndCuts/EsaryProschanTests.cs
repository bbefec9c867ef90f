using RoadRel.Reliability.Classical.EsaryProschan;

namespace RoadRel.Reliability.Tests.Classical.PathsAndCuts;

public sealed class EsaryProschanTests
{
    [Theory]
    [InlineData(new[] { 0.9, 0.9, 0.9, 0.9, 0.9 }, 0.9781408, 0.9973488)]
    [InlineData(new[] { 0.9, 0.8, 0.7, 0.6, 0.5 }, 0.8483154, 0.9146426)]
    [InlineData(new[] { 0.99, 0.98, 0.97, 0.96, 0.95 }, 0.9988503, 0.9999807)]
    public void The_bridge_has_the_printed_bounds(double[] reliabilities, double lower, double upper)
    {
        var estimate = new EsaryProschanMethod(new()).On(Networks.Bridge(reliabilities)).Pairs[0];

        Assert.Equal(lower, estimate.Lower, 1e-7);
        Assert.Equal(upper, estimate.Upper, 1e-7);
        Assert.Equal(Basis.Guaranteed, estimate.Basis);
    }

    [Fact]
    public void The_bounds_hold_on_awkward_networks()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var network = Networks.Random(seed, 6, 9, directed: seed % 2 == 0);
            foreach (var (truth, estimate) in BruteForce.Solve(network).Pairs.Zip(new EsaryProschanMethod(new()).On(network).Pairs))
            {
                Assert.InRange(truth, estimate.Lower, estimate.Upper);
                Assert.Equal(truth == 0 ? Basis.Exact : Basis.Guaranteed, estimate.Basis);
            }
        }
    }

    [Theory]
    [InlineData(12, 30, Basis.Guaranteed)]
    [InlineData(11, 30, Basis.Heuristic)]
    [InlineData(12, 29, Basis.Heuristic)]
    public void Nothing_is_claimed_once_a_path_or_a_cut_is_missing(int paths, int cuts, Basis basis)
    {
        var solution = new EsaryProschanMethod(new(paths, cuts)).On(Networks.Grid(3, 3, 0.9));

        Assert.Equal(basis, solution.Network.Basis);
        Assert.Equal(basis == Basis.Heuristic ? 1 : 0, solution.Warnings.Count);
    }
}
