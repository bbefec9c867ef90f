using System.Globalization;
using RoadRel.Topology.Graphs;

namespace RoadRel.Export.Tests.Tables;

public sealed class NumeralsTests
{
    [Theory]
    [InlineData(0, "0%", "0.0000")]
    [InlineData(1, "100%", "1.0000")]
    [InlineData(0.82599, "82.6%", "0.8260")]
    [InlineData(0.9999987, "99.99987%", "0.9999987")]
    [InlineData(0.000012, "0.0012%", "0.000012")]
    public void What_can_fail_is_not_shown_as_certain(double value, string percent, string probability) =>
        Assert.Equal((percent, probability), (Numerals.Percent(value), Numerals.Probability(value)));

    [Theory]
    [InlineData(0.012345, "0.0123")]
    [InlineData(1234.56, "1,235")]
    [InlineData(2.5, "2.5")]
    [InlineData(1.23e-9, "1.2e-9")]
    public void Amounts_have_three_digits(double value, string shown) => Assert.Equal(shown, Numerals.Number(value));

    [Fact]
    public void Rounded_bounds_still_hold()
    {
        var random = new SplitMix(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            var lower = random.NextDouble();
            var estimate = Estimate.Between(lower, lower + Math.Pow(10, -14 * random.NextDouble()), Basis.Guaranteed);
            var shown = Numerals.Bounds(estimate);
            Assert.InRange(double.Parse(shown.Lower, CultureInfo.InvariantCulture), estimate.Lower - 1e-4, estimate.Lower);
            Assert.InRange(double.Parse(shown.Upper, CultureInfo.InvariantCulture), estimate.Upper, estimate.Upper + 1e-4);
        }
    }
}
