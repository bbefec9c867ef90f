namespace RoadRel.Pipeline.Tests.Inputs;

public sealed class RatingTests : IDisposable
{
    private static readonly double[] Ends = [0, 0, 3000, 0];
    private static readonly double[] Line = [0, 0, 1000, 0, 3000, 0];

    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Theory]
    [InlineData("congestion", 0.5)]
    [InlineData("混雑度", 0.5)]
    [InlineData("KONZ", 0.5)]
    public void A_congestion_copied_along_a_road_is_one_count(string field, double expected) =>
        Assert.Equal(expected, sketch.Reliability(new Road(new Dictionary<string, double> { [field] = 1.62 }, Line).Cut(), Ends), 1e-12);

    [Fact]
    public void Features_with_a_reliability_fail_on_their_own_unless_a_field_makes_them_one_section()
    {
        var pieces = new Road(new { reliability = 0.9, part = "S1" }, Line).Cut().ToList();
        Assert.Equal(0.81, sketch.Reliability(pieces, Ends), 1e-12);
        Assert.Equal(0.9, sketch.Reliability(pieces, Ends, "--section-field", "part"), 1e-12);
        Assert.Equal(Math.Cbrt(0.9), sketch.Reliability(pieces, [0, 0, 1000, 0], "--section-field", "part"), 1e-9);
    }

    [Fact]
    public void What_is_asked_for_comes_before_what_is_found()
    {
        Road[] road = [new(new { reliability = 0.9, congestion = 1.62, other = 0.7 }, Line)];
        double With(params string[] flags) => Math.Round(sketch.Reliability(road, Ends, flags), 6);
        Assert.Equal(
            [0.9, 0.5, 0.7, 0.970299, 0.6],
            [With(), With("--congestion-field", "congestion"), With("--reliability-field", "other"),
                With("--survival-per-km", "0.99"), With("--reliability", "0.6")]);
    }

    [Fact]
    public void Each_model_turns_congestion_into_reliability()
    {
        Road[] road = [new(new { congestion = 1.25 }, Line)];
        var curve = sketch.Folder.Write("curve.csv", "congestion,reliability\n1,1\n2,0.2\n");
        Assert.Equal(0.8, sketch.Reliability(road, Ends, "--model-threshold", "1"), 1e-12);
        Assert.Equal(0.158655253931, sketch.Reliability(road, Ends, "--model", "normal", "--model-cv", "0.2"), 1e-9); // Φ(−1)
        Assert.Equal(0.8, sketch.Reliability(road, Ends, "--model", "table", "--model-table", curve), 1e-12);
    }

    [Fact]
    public void A_road_without_data_takes_the_rate_of_its_class_and_is_marked()
    {
        Road[] roads =
        [
            new(new { reliability = 0.9, highway = "trunk" }, 0, 0, 0, 1000),
            new(new { reliability = 0.1, highway = "service" }, 0, 0, 0, -1000),
            new(new { congestion = 0, highway = "trunk" }, Line),
        ];
        using var result = sketch.Run(roads, Ends);
        Assert.Equal(0.729, result.Csv("links.csv").Single(link => link["source"] == "imputed").Number("reliability"), 1e-5);
        Assert.Equal(3, (double)result.Summary["length_km_by_source"]!["imputed"]!, 1e-4);
        Assert.Contains("60.0% of the road length", result.Screen);
    }

    [Fact]
    public void Roads_without_any_figure_are_refused_with_their_fields() => Assert.Matches(
        "roads.geojson.*--census.*width",
        Assert.Throws<InputException>(() => sketch.Reliability([new(new { width = 5 }, Line)], Ends)).Message);

    [Theory]
    [InlineData("95", "feature 2: reliability is 95.*from 0 to 1")]
    [InlineData("high", "feature 2: reliability is 'high', which is not a number")]
    public void A_bad_figure_is_refused_with_its_feature(string reliability, string message) => Assert.Matches(
        message,
        Assert.Throws<InputException>(() => sketch.Reliability([new(new { }, Line), new(new { reliability }, 0, 0, 0, 9)], Ends)).Message);

    [Fact]
    public void Many_short_features_with_figures_of_their_own_get_a_warning()
    {
        var pieces = new Road(new { reliability = 0.99 }, [.. Enumerable.Range(0, 61).SelectMany(step => new[] { 50.0 * step, 0 })]).Cut();
        using var result = sketch.Run(pieces, Ends);
        Assert.Matches("60 features shorter than 100 m.*--section-field", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_closed_link_never_works_and_keeps_its_importance()
    {
        Road[] roads = [new(new { reliability = 0.9 }, Line), new(new { reliability = 0.6 }, 0, 0, 1500, 900, 3000, 0)];
        using var open = sketch.Run(roads, Ends);
        var id = open.Csv("links.csv").Single(link => link["reliability"] == "0.9")["id"];
        using var closed = sketch.Run(roads, Ends, "--close", id);
        Assert.Equal(0.6, closed.Csv("od.csv")[0].Number("reliability"), 1e-12);
        Assert.Equal(0.4, closed.Csv("links.csv").Single(link => link["id"] == id).Number("importance"), 1e-12);
        Assert.Contains("nowhere", Assert.Throws<InputException>(() => sketch.Run(roads, Ends, "--close", "nowhere")).Message);
    }
}
