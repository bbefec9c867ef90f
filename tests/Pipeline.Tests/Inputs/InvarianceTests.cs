using RoadRel.Pipeline.Tests.Run;

namespace RoadRel.Pipeline.Tests.Inputs;

/// <summary>The same roads give the same links and results, however they are drawn and stored.</summary>
public sealed class InvarianceTests
{
    private static readonly Lazy<Findings> Fukuoka = new(() => OfFukuoka(PublicData.PathOf("data/fukuoka/roads")));

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Effort.Cases(4, 12))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Shuffling_reversing_copying_and_cutting_features_changes_nothing(int seed)
    {
        using var sketch = new Sketch();
        var random = new Random(seed);
        var (roads, places) = (RandomRoads(random), Enumerable.Range(0, 8).Select(_ => 3000 * random.NextDouble()).ToArray());
        string[] flags = seed % 2 == 0 ? [] : ["--section-field", "part"];
        Findings Of(IEnumerable<Road> drawn) => Findings.Of(sketch.Run([.. drawn], places, flags));

        var expected = Of(roads);
        expected.AssertSame(Of(roads.OrderBy(_ => random.Next())), 1e-12);
        expected.AssertSame(Of(roads.Select(road => random.Next(2) == 0 ? road : road.Reversed())), 1e-12);
        expected.AssertSame(Of(roads.Concat(roads.Where(_ => random.Next(3) == 0).Select(road => road.Reversed()))), 1e-12);
        expected.AssertSame(Of(roads.SelectMany(road => WithMidpoints(road).Cut()).OrderBy(_ => random.Next())), 1e-6);
    }

    [Fact]
    public void The_sample_is_the_same_as_a_shapefile_and_as_GeoJSON() => Findings.Of(Command.Run("run", Runs.SampleFlags))
        .AssertSame(Findings.Of(Command.Run("run", ["--roads", Runs.Invented("roads.geojson"), .. Runs.SampleFlags[2..]])), 1e-9);

    // The Tokyo datum has several shifts, some metres apart. Starting from JGD2000 makes GDAL take the one for all Japan.
    [Theory]
    [InlineData("roads.shp", "-lco ENCODING=CP932 -t_srs EPSG:6670")]
    [InlineData("roads.shp", "-lco ENCODING=UTF-8 -t_srs EPSG:2444 -dim XYZM")]
    [InlineData("roads.shp.zip", "-lco ENCODING=CP932 -t_srs EPSG:4612")]
    [InlineData("roads.shp", "-lco ENCODING=UTF-8 -s_srs EPSG:4612 -t_srs EPSG:30162")]
    [InlineData("roads.gpkg", "-s_srs EPSG:4612 -t_srs EPSG:4301")]
    [InlineData("roads.gpkg", "-t_srs EPSG:3857 -nlt MULTILINESTRING")]
    [InlineData("roads.geojson", "-t_srs EPSG:32652")]
    [InlineData("roads.geojson", "-t_srs EPSG:6668")]
    [InlineData("roads.geojsonl", "-lco COORDINATE_PRECISION=10")]
    public void Fukuoka_is_the_same_in_every_format_and_system(string file, string options)
    {
        using var folder = new ScratchFolder();
        var sources = Directory.GetFiles(PublicData.PathOf("data/fukuoka/roads"));
        var converted = sources.Where(path => new FileInfo(path).Length > 1000)
            .Select((path, number) => Gdal.Convert(path, folder.PathOf($"all/{number}{file}"), options)).ToList();

        Assert.Equal(3, converted.Count);
        Fukuoka.Value.AssertSame(OfFukuoka(folder.PathOf("all")), 2e-3);
    }

    // Ube's 30,750 lines hold both directions of each way, footways included.
    [Fact]
    public void Both_directions_of_an_OSMnx_export_are_one_road()
    {
        using var result = Command.Run("inspect", "--roads", PublicData.PathOf("data/osm/ube_roads.zip"), "--filter",
            "highway=car,footway,path,steps,pedestrian,track,busway,corridor");
        Assert.InRange((int)result.Summary["counts"]!["links"]!, 15_300, 15_400);
    }

    private static Findings OfFukuoka(string roads) => Findings.Of(Command.Run(
        "run", "--roads", roads, "--census", PublicData.PathOf("data/fukuoka/kasyo40.csv"), "--places",
        PublicData.PathOf("data/fukuoka/offices.csv"),
        "--municipalities", PublicData.PathOf("data/fukuoka/municipalities.geojson"), "--tolerance", "1e-3", "--no-importance"));

    // Bent streets of a 4 × 4 lattice, two blocks long where there is room. A fifth have no data.
    private static List<Road> RandomRoads(Random random) =>
    [
        .. from across in new[] { true, false }
           from line in Enumerable.Range(0, 4)
           from blocks in new[] { new[] { 0, 1, 2, 3, 4 }, [4, 5, 6] }
           where random.Next(8) > 0
           let points = blocks.Select(step => new[] { 500.0 * step, (1000 * line) + (step % 2 * random.Next(-200, 200)) })
           select new Road(
               new { name = $"{across}{line}", part = $"{across}{line}{blocks[0]}",
                   congestion = random.Next(5) == 0 ? (double?)null : 0.7 + random.NextDouble() },
               [.. points.SelectMany(point => across ? point : [point[1], point[0]])]),
    ];

    private static Road WithMidpoints(Road road) => road with
    {
        Metres = [.. road.Cut().Select(piece => piece.Metres)
            .SelectMany(m => new[] { m[0], m[1], (m[0] + m[2]) / 2, (m[1] + m[3]) / 2 }), .. road.Metres[^2..]],
    };

    private sealed record Findings(List<CsvRow> Links, List<CsvRow> Pairs)
    {
        public static Findings Of(CommandResult result)
        {
            using (result)
                return new(result.Csv("links.csv"), result.Csv("od.csv"));
        }

        public void AssertSame(Findings other, double tolerance)
        {
            static string Words(CsvRow link) => $"{link["id"]} {link["name"]} {link["from"]} {link["to"]} {link["source"]}";
            Assert.Equal(Links.Select(Words), other.Links.Select(Words));
            Assert.Equal(Pairs.Count, other.Pairs.Count);
            Assert.All(Links.Concat(Pairs).Zip(other.Links.Concat(other.Pairs)), rows =>
                Assert.Equal(rows.First.Number("reliability"), rows.Second.Number("reliability"), tolerance));
        }
    }
}
