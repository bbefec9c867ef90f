using MathNet.Numerics.Distributions;
using RoadRel.Reliability.Sampling;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Sampling;

public sealed class SampledIntervalTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(100)]
    [InlineData(3000)]
    public void A_share_is_covered_99_times_in_100_whatever_it_is(int samples)
    {
        var intervals = Enumerable.Range(0, samples + 1).Select(count => SampledInterval.OfShare(count, samples)).ToArray();
        for (var rare = 1e-7; rare < 0.5; rare *= 1.1)
        {
            foreach (var share in new[] { rare, 1 - rare })
            {
                var covered = Enumerable.Range(0, samples + 1)
                    .Where(count => intervals[count].Lower <= share && share <= intervals[count].Upper)
                    .Sum(count => Binomial.PMF(share, samples, count));
                Assert.True(covered >= 0.99, $"{share} is covered with probability {covered}.");
            }
        }
    }

    [Theory]
    [InlineData(0, 1000)]
    [InlineData(5, 1000)]
    [InlineData(300, 1000)]
    public void The_upper_end_is_that_of_Clopper_and_Pearson(int successes, int samples) =>
        Assert.Equal(1, SampledInterval.OfShare(successes, samples).Upper / Beta.InvCDF(successes + 1, samples - successes, 0.995), 0.01);

    [Theory]
    [InlineData(0.0005)]
    [InlineData(0.003)]
    [InlineData(0.02)]
    public void A_mean_is_covered_when_rare_large_values_hide_among_small_ones(double chance)
    {
        var random = new SplitMix(1);
        var missed = Enumerable.Range(0, 2000).Count(_ =>
        {
            var values = Enumerable.Range(0, 1000).Select(_ => random.NextDouble() < chance ? 0.9 : 0.002 * random.NextDouble()).ToArray();
            var interval = SampledInterval.OfMean(values.Sum(), values.Sum(value => value * value), values.Length);
            var truth = (0.9 * chance) + (0.001 * (1 - chance));
            return truth < interval.Lower || truth > interval.Upper;
        });

        Assert.InRange(missed, 0, 20);
    }
}
