using System.Globalization;
using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Tests.Features;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Tests.Grids;

/// <summary>Rasters that GDAL wrote, and what it reads in them.</summary>
public sealed class GdalRasters : IDisposable
{
    private readonly Lazy<string> report;

    public GdalRasters() =>
        report = new(() => Gdal.Python().Output(Repository.PathOf("tests/Ingest.Tests/Grids/gdal_rasters.py"), Folder.Root));

    internal ScratchFolder Folder { get; } = new();

    internal string[] Lines => report.Value.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public void Dispose() => Folder.Dispose();

    internal string PathOf(string name) => Lines.Length > 0 ? Folder.PathOf(name) : "";
}

public sealed class RasterTests(GdalRasters rasters) : IClassFixture<GdalRasters>
{
    [Fact]
    public void Every_kind_of_raster_has_the_values_that_GDAL_reads()
    {
        Assert.True(rasters.Lines.Length > 200);
        Assert.All(rasters.Lines.Select(line => line.Split('|')), parts =>
            AssertValues(HazardGrid.Read(rasters.PathOf(parts[0] + ".tif"), parts[0].StartsWith("second", StringComparison.Ordinal)
                ? "2"
                : null), parts));
    }

    [Fact]
    public void A_raster_is_read_in_a_zip_with_the_files_beside_it()
    {
        var parts = rasters.Lines.Select(line => line.Split('|')).Single(line => line[0] == "world");
        var zip = rasters.Folder.Write("world.zip", Packed.Zip(
            [.. new[] { "world.tif", "world.tfw" }.Select(name => ("maps/" + name, File.ReadAllBytes(rasters.PathOf(name)))),
                ("readme.txt", [])]));

        Assert.True(HazardGrid.Handles(zip));
        AssertValues(HazardGrid.Read(zip), parts);
        HazardGrid.Read(zip).Warnings.Single().English.AssertSays("WGS 84 were assumed");
    }

    [Fact]
    public void What_cannot_be_read_is_refused_by_name()
    {
        Assert.All(Directory.GetFiles(rasters.PathOf("."), "refused-*.tif"), path =>
            Refusal(path)[path.Length..].AssertSays(Path.GetFileNameWithoutExtension(path)["refused-".Length..]));
        Refusal(rasters.PathOf("second-LZW-BAND.tif")).AssertSays("--hazard-field", "band 1, band 2, band 3");
        Refusal(rasters.Folder.Write("lost.tif", File.ReadAllBytes(rasters.PathOf("world.tif")))).AssertSays("world file");
        Refusal(rasters.Folder.Write("a.nc", "CDF")).AssertSays("GeoTIFF");
    }

    [Theory]
    [InlineData("turned.tif")]
    [InlineData("epsg-4301.tif")]
    [InlineData("epsg-6668.tif")]
    public void A_segment_meets_the_cells_of_its_points_however_it_is_cut(string name) =>
        GridWalks.AssertExact(HazardGrid.Read(rasters.PathOf(name)));

    [Theory]
    [InlineData("cog.tif")]
    [InlineData("own-3.tif")]
    [InlineData("Float32-LZW-3-0.tif")]
    [InlineData("Int16-ZSTD-2-1.tif")]
    public void A_damaged_raster_ends_in_values_or_an_input_error(string name)
    {
        var whole = File.ReadAllBytes(rasters.PathOf(name));
        Refusal(rasters.Folder.Write("cut.tif", whole[..(whole.Length / 2)])).AssertSays("cut.tif", "damaged");
        GridWalks.Fuzz(rasters.Folder.PathOf("damaged.tif"), whole, within: 900);
    }

    [Theory]
    [InlineData("kumamoto/intensity.tif")]
    [InlineData("hazard/flood-quelimane/flood_map.tif")]
    public void Public_rasters_have_the_values_that_GDAL_reads(string name)
    {
        var (grid, random) = (HazardGrid.Read(PublicData.PathOf($"data/{name}")), new Random(1));
        var spots = Enumerable.Range(0, 500).Select(_ => GridWalks.Within(grid.Extent, random, 0)).ToList();
        var theirs = ExternalProgram.Require("gdallocationinfo").Run(
            ["-valonly", "-geoloc", grid.Files[0]], string.Concat(spots.Select(spot => $"{spot.Lon} {spot.Lat}\n")))
                .Output.Split('\n')[..^1];

        Assert.Equal(theirs.Select(text => Known(Parse(text))), grid.Values(0, spots.ConvertAll(grid.CellAt)).Select(Known));

        static float Known(double value) => value > 0 ? (float)value : 0;
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Refusal(string path) => Assert.Throws<InputException>(() => HazardGrid.Read(path)).Message;

    private static void AssertValues(HazardGrid grid, string[] parts)
    {
        var spots = parts[1..].Select(spot => spot.Split(' ').Select(Parse).ToArray()).ToList();
        var cells = spots.ConvertAll(spot => grid.CellAt(new LonLat(spot[0], spot[1])));
        Assert.DoesNotContain(HazardGrid.Outside, cells);
        Assert.Equal(spots.Select(spot => (float)spot[2]), grid.Values(0, cells).Select(value => (float)value));
    }
}
