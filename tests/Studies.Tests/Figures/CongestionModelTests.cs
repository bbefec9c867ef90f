using System.Globalization;
using RoadRel.Studies.Figures;

namespace RoadRel.Studies.Tests.Figures;

public sealed class CongestionModelTests
{
    private static readonly TableModel Curve = new([(2, 0.2), (0.5, 1), (1, 0.8)]);

    [Fact]
    public void The_inverse_model_gives_the_reliabilities_printed_for_Kyoto()
    {
        var links = File.ReadLines(Repository.PathOf("sample-data/kyoto-1985/links.csv")).Skip(1)
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()).ToList();

        Assert.Equal(85, links.Count);
        Assert.All(links, link => Assert.Equal(link[4], new InverseModel().Reliability(link[3]), 0.00051));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.8, 0.8413447461)] // Φ(1)
    [InlineData(1, 0.5)]
    [InlineData(2, 0.0227501319)] // Φ(−2)
    public void The_normal_model_follows_the_normal_distribution(double congestion, double expected) =>
        Assert.Equal(expected, new NormalModel(0.25).Reliability(congestion), 1e-10);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.75, 0.9)]
    [InlineData(1, 0.8)]
    [InlineData(1.5, 0.5)]
    [InlineData(31, 0.2)]
    public void The_table_model_interpolates_and_is_level_beyond_its_ends(double congestion, double expected) =>
        Assert.Equal(expected, Curve.Reliability(congestion), 1e-15);

    [Fact]
    public void More_congestion_is_never_more_reliable() =>
        Assert.All<ICongestionModel>([new InverseModel(), new NormalModel(), Curve], model =>
        {
            double[] curve = [.. Enumerable.Range(0, 4000).Select(step => model.Reliability(step / 100.0))];
            Assert.Equal(curve.OrderDescending(), curve);
            Assert.Equal(1, curve[0]);
            Assert.InRange(curve[^1], 0, 0.2);
        });

    [Fact]
    public void Impossible_parameters_are_input_errors()
    {
        Assert.Throws<InputException>(() => new InverseModel(0));
        Assert.Throws<InputException>(() => new NormalModel(double.NaN));
        Assert.Throws<InputException>(() => new TableModel([(1, 0.5)]));
        Assert.Throws<InputException>(() => new TableModel([(0, 1), (1, 50)]));
        Assert.Throws<InputException>(() => new TableModel([(1, 0.5), (1, 0.6)]));
    }
}
