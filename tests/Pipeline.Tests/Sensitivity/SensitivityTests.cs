using RoadRel.Pipeline.Tests.Inputs;
using RoadRel.Pipeline.Tests.Run;

namespace RoadRel.Pipeline.Tests.Sensitivity;

public sealed class SensitivityTests : IDisposable
{
    private const double Km = 1000;
    private static readonly CancellationToken Cancellation = TestContext.Current.CancellationToken;

    private readonly Sketch sketch = new();

    private string Links => sketch.Folder.Write("links.csv", "id,from,to,congestion\nx,A,B,1.62\ny,B,C,0.9\nz,A,C,2\n");

    private string Pairs => sketch.Folder.Write("pairs.csv", "origin,destination\nA,C\n");

    public void Dispose() => sketch.Dispose();

    [Fact]
    public void A_model_is_varied_by_its_kind_and_its_threshold_and_roads_are_ranked_in_each()
    {
        using var result = Command.Run("sensitivity", "--roads", Links, "--pairs", Pairs, "--tolerance", "0");

        static double Triangle(double x, double y, double z) => 1 - ((1 - (x * y)) * (1 - z));
        static double Inverse(double threshold) => Triangle(threshold / 1.62, Math.Min(1, threshold / 0.9), threshold / 2);
        var variants = Headlines(result);
        Assert.Equal(["base", "model-normal", "threshold-lower", "threshold-higher"], variants.Keys);
        Assert.Equal(Inverse(0.81), variants["base"], 1e-9);
        Assert.Equal(Inverse(0.65), variants["threshold-lower"], 1e-9);
        Assert.Equal(Inverse(1.01), variants["threshold-higher"], 1e-9);

        // Φ((1/x − 1) / 0.2) from tables.
        Assert.Equal(Triangle(0.02784, 0.71074, 0.00621), variants["model-normal"], 1e-4);

        // The importance of z is 1 − xy, and that of x is y (1 − z), which is the greater only at the higher threshold.
        Assert.Equal(
            ["z 1 1 2 4 4", "x 2 1 2 4 4", "y 3 3 3 4 4"],
            result.Csv("findings.csv").Where(row => row["kind"] == "road")
                .Select(row => $"{row["id"]} {row["rank"]} {row["best_rank"]} {row["worst_rank"]} {row["in_top_ten"]} {row["variants"]}"));
    }

    [Fact]
    public void A_flood_is_varied_by_its_chance_its_buffer_and_the_depth_that_closes_a_road()
    {
        // One pond lies on the road with 0.4 m of water, one with 0.2 m, and one with 1 m lies 30 m aside.
        static Road Pond(double depth, double east, double south) =>
            new(new { depth }, east, south, east + 100, south, east + 100, 100, east, 100);
        var ponds = sketch.Layer("ponds.geojson", [Pond(0.4, Km, -50), Pond(0.2, 2 * Km, -50), Pond(1, 3 * Km, 30)], arePolygons: true);
        using var result = Command.Run(
            "sensitivity", "--roads", sketch.Roads(new Road(new { name = "Route 1" }, 0, 0, 4 * Km, 0)), "--places", sketch.Places(-Km, 0),
            "--facilities", sketch.Folder.Write("f.csv", $"id,lon,lat\nh,{string.Join(',', Sketch.Position([4 * Km, 0]))}\n"),
            "--hazard", ponds, "--hazard-field", "depth", "--fragility", "flood", "--hazard-probability", "0.2", "--hazard-buffer", "20");

        Assert.Equal(
            [
                ("base", 0.8), ("places-moved-1", 0.8), ("places-moved-2", 0.8), ("chance-halved", 0.9), ("chance-doubled", 0.6),
                ("buffer-halved", 0.8), ("buffer-doubled", 0.64), ("depth-lower", 0.64), ("depth-higher", 1),
            ],
            Headlines(result).Select(variant => (variant.Key, Math.Round(variant.Value, 9))));
        Assert.Equal(0.36, result.Csv("variants.csv").Single(row => row["name"] == "depth-lower").Number("expected_isolated"), 1e-9);
        Assert.Contains("from 0 to 0.4", result.Screen);
    }

    [Fact]
    public void A_rate_is_halved_and_doubled_and_a_closure_follows_its_road_when_places_move()
    {
        Road[] roads = [new(new { name = "north", shaking = 1 }, 0, 0, 2 * Km, 0),
            new(new { name = "south", shaking = 0 }, 0, 0, Km, -3 * Km, 2 * Km, 0)];
        string[] flags =
        [
            "--roads", sketch.Roads(roads), "--places", sketch.Places(-Km, Km, 3 * Km, Km), "--hazard-field", "shaking",
            "--fragility", sketch.Folder.Write("rates.csv", "value,rate_per_km\n1,0.1\n"),
        ];
        using var run = Command.Run("run", flags);
        var south = run.Csv("links.csv").Single(row => row["name"] == "south")["id"];

        using var result = Command.Run("sensitivity", [.. flags, "--close", south]);

        var variants = Headlines(result);
        Assert.Equal(Math.Exp(-0.2), variants["base"], 1e-4);
        Assert.Equal(Math.Exp(-0.2), variants["places-moved-2"], 1e-4);
        Assert.Equal(Math.Exp(-0.1), variants["chance-halved"], 1e-4);
        Assert.Equal(Math.Exp(-0.4), variants["chance-doubled"], 1e-4);
    }

    [Theory]
    [InlineData("roads.shp")]
    [InlineData("census.csv")]
    public void Files_that_are_read_once_give_what_reading_them_again_gives(string roads)
    {
        var census = roads == "census.csv" ? $"shapes = '{Runs.Invented("roads.shp")}'" : $"census = '{Runs.Invented("census.csv")}'";
        var study = $"roads = '{Runs.Invented(roads)}'\n{census}\nplaces = '{Runs.Invented("places.csv")}'\nno_importance = true\n";
        var file = sketch.Folder.Write(
            "p.toml", study + "[[variant]]\nname = 'speed'\nmodel = 'speed'\n[[variant]]\nname = 'strict'\nmodel_threshold = 0.7\n");
        Project.Open(file).Run("sensitivity", sketch.Folder.PathOf("out"), Cancellation);

        double Direct(string key, string value) =>
            Project.Open(file).With(key, value).Load(Cancellation).Solve(Cancellation).NetworkReliability.Value;
        Assert.Equal(
            [Direct("model", "speed"), Direct("model_threshold", "0.7")],
            CsvRow.ReadAll(sketch.Folder.PathOf("out/variants.csv")).Skip(1).Select(row => row.Number("network_reliability")));
    }

    [Theory]
    [InlineData("name = 'a'\nwithn = 1.5", "line 5: unknown key withn. Did you mean within?")]
    [InlineData("within = 1.5", "needs a name of its own")]
    [InlineData("name = 'base'\nwithin = 1.5", "needs a name of its own")]
    [InlineData("name = 'a'", "changes nothing")]
    [InlineData("name = 'a'\nclose = ['nowhere']", "Variant a: ")]
    public void A_faulty_variant_is_named(string table, string message)
    {
        var file = sketch.Folder.Write("p.toml", $"roads = '{Links}'\npairs = '{Pairs}'\n[[variant]]\n{table}\n");
        var error = Assert.Throws<InputException>(() => Project.Open(file).Run("sensitivity", sketch.Folder.PathOf("out"), Cancellation));
        Assert.Contains(message, error.Message);
    }

    private static OrderedDictionary<string, double> Headlines(CommandResult result) =>
        new(result.Csv("variants.csv").Select(row => KeyValuePair.Create(row["name"], row.Number("network_reliability"))));
}
