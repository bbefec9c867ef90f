using System.IO.Compression;

namespace RoadRel.Pipeline.Tests.Inputs;

/// <summary>A road that is drawn twice is no backup for itself, and a road beside another still is one.</summary>
public sealed class TwinTests : IDisposable
{
    private static readonly double[] Ends = [0, 0, 2000, 0];
    private static readonly Road Main = new(new { reliability = 0.8 }, 0, 0, 500, 80, 1000, -60, 1500, 40, 2000, 0);

    private readonly Sketch sketch = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Effort.Cases(6, 40))];

    public void Dispose() => sketch.Dispose();

    [Theory]
    [InlineData(0.07)]
    [InlineData(0.3)]
    [InlineData(3)]
    public void A_second_survey_is_the_same_road(double apart)
    {
        using var result = sketch.Run([Main, Main.Shifted(0, apart).Reversed()], Ends);
        Assert.Equal(0.8, Assert.Single(result.Csv("links.csv")).Number("reliability"), 1e-3);
    }

    // The middle 400 m belong to both tiles, and take the worse rate, that of the shorter.
    [Fact]
    public void Tiles_that_overlap_make_one_road()
    {
        Road[] tiles = [new(new { reliability = 0.9 }, 0, 0, 1400, 0), new(new { reliability = 0.9 }, 1000, 0.4, 2000, 0.4)];
        using var result = sketch.Run(tiles, Ends);
        Assert.Equal(Math.Pow(0.9, 1000.0 / 1400) * 0.9, Assert.Single(result.Csv("links.csv")).Number("reliability"), 1e-3);
    }

    [Fact]
    public void A_copy_of_a_part_is_no_backup_for_that_part() => Assert.Equal(
        0.8, sketch.Reliability([Main, new(new { reliability = 0.99 }, 250, 40.5, 500, 80.5, 1000, -59.5, 1250, -9.5)], Ends), 1e-6);

    [Fact]
    public void Lines_that_keep_crossing_without_a_junction_are_one_road() => Assert.Equal(
        0.8, sketch.Reliability([Main, new(new { reliability = 0.8 }, 0, 0, 500, 110, 1000, -85, 1500, 70, 2000, 0)], Ends), 3e-3);

    [Fact]
    public void Lines_that_only_stay_close_count_as_two_and_are_named()
    {
        Road[] roads = [Main, new(new { reliability = 0.8 }, 0, 0, 500, 110, 1000, -30, 1500, 70, 2000, 0)];
        using var result = sketch.Run(roads, Ends);
        Assert.Equal(0.96, result.Csv("od.csv")[0].Number("reliability"), 1e-9);
        Assert.Contains("may be one road", Assert.Single(result.Warnings));
        using var check = Command.Run("inspect", "--roads", sketch.Roads(roads));
        Assert.Equal("possible-duplicate", Assert.Single(check.Csv("problems.csv"))["kind"]);
    }

    [Fact]
    public void A_narrow_fork_a_hairpin_and_a_viaduct_are_no_copies()
    {
        double Km(params Road[] roads)
        {
            using var result = sketch.Run(roads, Ends);
            return result.Csv("links.csv").Sum(link => link.Number("length_km"));
        }

        Road straight = Main with { Metres = Ends };
        Assert.Equal(4.001, Km(straight, Main with { Metres = [0, 0, 2000, 70] }), 1e-3);
        Assert.Equal(4.004, Km(Main with { Metres = [0, 0, 1000, 0, 1000, 4, 500, 4, 500, 504, 2000, 504, 2000, 4] }), 1e-3);
        Assert.Equal(4, Km(straight, new(new { reliability = 0.8, bridge = "yes" }, 0, 2, 2000, 2)), 1e-3);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_network_given_again_with_noise_keeps_its_links(int seed)
    {
        var (random, noise) = (new Random(seed), new Dictionary<(double, double), double[]>());
        var roads = (from across in new[] { true, false }
                     from line in Enumerable.Range(0, 4)
                     let points = Enumerable.Range(0, 13)
                         .Select(step => new[] { 250.0 * step, (1000 * line) + (step % 4 == 0 ? 0 : random.Next(-60, 60)) })
                     select new Road(new { }, [.. points.SelectMany(point => across ? point : [point[1], point[0]])])).ToList();
        var size = new[] { 0.05, 0.4, 2.5 }[seed % 3];
        double[] Moved(double[] point) => noise.TryGetValue((point[0], point[1]), out var known)
            ? known
            : noise[(point[0], point[1])] = [.. point.Select(metres => metres + (size * ((2 * random.NextDouble()) - 1)))];
        var again = sketch.Layer("again.geojson", roads.Select(road => road with { Metres = [.. road.Metres.Chunk(2).SelectMany(Moved)] }));

        double[] places = [0, 1000, 3000, 2000];
        using var once = sketch.Run(roads, places, "--survival-per-km", "0.8");
        using var twice = sketch.Run(roads, places, "--survival-per-km", "0.8", "--roads", again);
        Assert.Equal(once.Csv("od.csv")[0].Number("reliability"), twice.Csv("od.csv")[0].Number("reliability"), 2e-3);
        Assert.InRange(twice.Csv("links.csv").Count - once.Csv("links.csv").Count, 0, 2);
    }

    [Fact]
    public void Fukuoka_given_again_with_six_decimals_is_no_more_reliable()
    {
        var roads = PublicData.PathOf("data/japan/roads/40.geojson.gz");
        var copy = Gdal.Convert(sketch.Folder.Write("40.geojson", Unzipped(roads)), sketch.Folder.PathOf("copy.geojson"),
            "-lco COORDINATE_PRECISION=6");
        double With(params string[] more)
        {
            using var result = Command.Run("run", ["--roads", roads, "--places", PublicData.PathOf("data/fukuoka/offices.csv"),
                "--survival-per-km", "0.97", "--no-importance", "--tolerance", "1e-3", .. more]);
            return (double)result.Summary["network_reliability"]!["value"]!;
        }

        Assert.Equal(With(), With("--roads", copy), 2e-3);
    }

    private static string Unzipped(string path)
    {
        using var text = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        return text.ReadToEnd();
    }
}
