using RoadRel.Topology.Failures;

namespace RoadRel.Topology.Tests.Failures;

public sealed class MarginalsTests
{
    private const double KmPerDegree = 111.3195;

    // With chances c exp(shift), which stay below 1, the mean of a product is that of a lognormal.
    [Theory]
    [InlineData(0.002, 1)]
    [InlineData(0.01, 20)]
    [InlineData(0.015, 5)]
    [InlineData(0.06, 1)]
    [InlineData(0.06, 20)]
    public void A_link_with_two_sites_matches_the_lognormal(double chance, double km)
    {
        var field = new SpatialField(0.2, 0.4, 10, [new(0, 0), new(km / KmPerDegree, 0)]);
        Threat[] threats = [.. Enumerable.Range(0, 2)
            .Select(site => new Threat([0], [chance]) { Shaking = new(0, site, (_, shift) => chance * Math.Exp(shift)) })];
        var disaster = new Disaster([1], [new("", 1, () => threats)], []) { Fields = [field] };

        var mean = chance * Math.Exp(0.1);
        var covariance = 0.04 + (0.16 * Math.Exp(-3 * km / 10));
        var open = Marginals.Of(disaster)[0];
        Assert.Equal(1 - (2 * mean) + (mean * mean * Math.Exp(covariance)), open, chance < 0.02 ? 1e-5 : 1e-4);
    }
}
