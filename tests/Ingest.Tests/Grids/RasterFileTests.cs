using System.Buffers.Binary;
using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Tests.Features;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Tests.Grids;

/// <summary>ASCII grids, mosaics, the files beside a grid, and damage.</summary>
public sealed class RasterFileTests : IDisposable
{
    private static readonly int Trials =
        Effort.Cases(25, 250) * (int.TryParse(Environment.GetEnvironmentVariable("ROADREL_FUZZ"), out var times) ? times : 1);

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("a.asc", "ncols 2\nnrows 2\nxllcorner 130\nyllcorner 33\ncellsize 0.1\nNODATA_value -1\n1 2.5\n-1 4\n")]
    [InlineData("a.txt", "\uFEFFNCOLS\t2\r\nNROWS\t2\r\nXLLCENTER 130,05\r\nYLLCENTER 33,05\r\nDX 0,1\r\nDY 0,1\r\n1 2,5 -9999 4")]
    public void An_ASCII_grid_runs_from_the_north(string name, string text)
    {
        var path = scratch.Write(name, text);
        var grid = HazardGrid.Read(path);

        Assert.Equal([1, 2.5, double.NaN, 4], At(grid, new(130.01, 33.19), new(130.19, 33.11), new(130.01, 33.01), new(130.11, 33.09)));
        Assert.Equal(
            [(130.05, 33.15, 1), (130.15, 33.15, 2.5), (130.15, 33.05, 4)],
            Raster.Read(path, null, new()).Single().Cells()
                .Select(cell => (Math.Round(cell.Centre.Lon, 9), Math.Round(cell.Centre.Lat, 9), cell.Value)));
        Assert.Contains("damaged", Assert.Throws<InputException>(() => All(scratch.Write(name, text.TrimEnd()[..^1]))).Message);
    }

    [Fact]
    public void Tiles_are_one_grid_and_the_greatest_value_counts_where_they_overlap()
    {
        (string, byte[])[] tiles =
        [
            ("tiles/a.asc", Ascii(130, "1 2 3 -9999").Utf8()),
            ("tiles/b.asc", Ascii(130.2, "9 5 1 6").Utf8()),
            ("tiles/c.asc", Ascii(130.6, "7 7 7 8").Utf8()),
        ];
        Array.ForEach(tiles, tile => scratch.Write(tile.Item1, tile.Item2));

        foreach (var path in new[] { scratch.PathOf("tiles"), scratch.Write("tiles.zip", Packed.Zip(tiles)) })
        {
            Assert.True(HazardGrid.Handles(path));
            var grid = HazardGrid.Read(path);
            var pieces = grid.Along(new(130, 33.05), new(131, 33.05));

            Assert.Equal([1, 2, 9, 5, 1, 6, 7, 7, 7, 8], grid.Values(0, [.. pieces.Select(piece => piece.Cell)]));
            grid.Warnings.Single().English.AssertSays("WGS 84 were assumed");
            GridWalks.AssertExact(grid);
        }

        scratch.Write("tiles/d.asc", Ascii(130, "0 0 0 0"));
        Assert.Contains(HazardGrid.Read(scratch.PathOf("tiles")).Warnings, warning => warning.English.Contains("a.asc, d.asc"));
    }

    [Theory]
    [InlineData("cm", 0.2, "Length")]
    [InlineData("Feet", 6.096, "Length")]
    [InlineData("fathom", 20, "Other")]
    public void The_unit_of_a_band_holds_without_a_description(string unit, double value, string measure)
    {
        scratch.Write("a.tif.aux.xml", $"<PAMDataset><PAMRasterBand band='1'><UnitType>{unit}</UnitType></PAMRasterBand></PAMDataset>");
        File.Copy(Tiff(Ascii(130, "20 20 20 20"), "-a_srs EPSG:4326"), scratch.PathOf("a.tif"));

        var grid = HazardGrid.Read(scratch.PathOf("a.tif"));

        Assert.Equal((value, measure), (At(grid, new LonLat(130.05, 33.05))[0], $"{grid.Measure}"));
    }

    // The tile lies around Wellington, at 174.776° E, 41.287° S.
    [Fact]
    public void A_prj_spells_out_the_code_of_a_GeoTIFF()
    {
        var path = Tiff("ncols 1\nnrows 1\nxllcorner 1748000\nyllcorner 5427000\ncellsize 2000\n3", "-a_srs EPSG:2193");
        scratch.Write(Path.ChangeExtension(path, "prj"), ExternalProgram.Require("gdalsrsinfo").Output("-o", "wkt_esri", "EPSG:2193"));

        Assert.Equal([3], At(HazardGrid.Read(path), new LonLat(174.776, -41.287)));
    }

    [Theory]
    [InlineData("LZW")]
    [InlineData("DEFLATE")]
    [InlineData("ZSTD")]
    [InlineData("PACKBITS")]
    public void A_packed_raster_whose_end_is_zeros_is_refused_or_has_lost_nothing(string compression)
    {
        var path = Tiff(Noise(40), $"-a_srs EPSG:4326 -ot Float32 -co COMPRESS={compression}");
        var whole = File.ReadAllBytes(path);
        var values = All(path);

        // The last few bytes of PackBits may be bare values, and ZSTD as GDAL writes it has no checksum.
        for (var zeros = compression is "PACKBITS" or "ZSTD" ? 200 : 1; zeros < whole.Length; zeros += 1 + (zeros / Effort.Cases(3, 30)))
        {
            File.WriteAllBytes(path, [.. whole[..^zeros], .. new byte[zeros]]);
            var fault = Record.Exception(() => Assert.Equal(values, All(path)));
            Assert.True(fault is null or InputException, $"With {zeros} zeros: {fault}");
        }
    }

    [Fact]
    public void No_changed_byte_of_a_Deflate_stream_goes_unseen()
    {
        var path = Tiff(Noise(12), "-a_srs EPSG:4326 -ot Float32 -co COMPRESS=DEFLATE");
        var whole = File.ReadAllBytes(path);
        var values = All(path);

        for (var at = whole.Length - 300; at < whole.Length; at++)
        {
            File.WriteAllBytes(path, [.. whole[..at], (byte)(whole[at] ^ 16), .. whole[(at + 1)..]]);
            var fault = Record.Exception(() => Assert.Equal(values, All(path)));
            Assert.True(fault is null or InputException, $"At byte {at}: {fault}");
        }
    }

    [Fact]
    public void A_raster_of_trillions_of_cells_is_refused_by_its_header()
    {
        byte[] bytes = [.. "II*\0"u8, 8, 0, 0, 0, 2, 0, 0, 1, 4, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 1, 4, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(18), 2_000_000);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(30), 2_000_000);

        Assert.Throws<InputException>(() => All(scratch.Write("a.tif", bytes))).Message.AssertSays("number of cells exceeds");
    }

    [Theory]
    [InlineData("")]
    [InlineData("-ot Byte")]
    [InlineData("-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG")]
    [InlineData("-co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16")]
    [InlineData("-co COMPRESS=ZSTD -co BIGTIFF=YES -a_nodata 0 -a_scale 2")]
    [InlineData("-ot Byte -co COMPRESS=PACKBITS -co BLOCKYSIZE=3 -mask 1 --config GDAL_TIFF_INTERNAL_MASK YES")]
    public void A_mutated_raster_ends_in_values_or_an_input_error(string options)
    {
        var path = options == "" ? scratch.Write("a.asc", Noise(6)) : Tiff(Noise(18), "-a_srs EPSG:4326 " + options);
        var whole = File.ReadAllBytes(path);
        Assert.NotEmpty(All(path));

        for (var seed = 0; seed < Trials; seed++)
        {
            File.WriteAllBytes(path, FuzzTests.Mutated(whole, new Random(seed)));
            var before = GC.GetAllocatedBytesForCurrentThread();
            var fault = Record.Exception(() => All(path, 20));
            Assert.True(fault is null or InputException, $"Seed {seed}: {fault}");
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < 300 << 20, $"Seed {seed} took too much memory.");
        }
    }

    [Fact]
    public void The_map_in_a_download_of_J_SHIS_is_found()
    {
        var zip = scratch.Write("a.zip", Packed.Zip(
            [("F/FAULT/fault.csv", "#\nF000001, 1\n1, -7.0, 10\n".Utf8()), ("F/MAP/map.csv", "# CODE, AVE_SI\n53394611, 5.5\n".Utf8())]));

        Assert.Equal([5.5], All(zip).Distinct());
    }

    [Fact]
    public void OpenQuake_s_events_without_rows_count()
    {
        scratch.Write("sitemesh_3.csv", "site_id,lon,lat\n0,130,33\n1,130.1,33.1");
        var path = scratch.Write("gmf-data_3.csv", "event_id,site_id,gmv_PGA\n0,0,0.2\n2,1,0.3");
        Assert.Contains(HazardGrid.Read(path).Warnings, warning => warning.English.Contains("events.csv"));

        scratch.Write("events_3.csv", "event_id,rup_id\n0,0\n1,1\n2,2\n3,3");
        var grid = HazardGrid.Read(path);

        Assert.Equal(["0", "2", "1", "3"], grid.Events);
        Assert.Equal([double.NaN], grid.Values(2, [grid.CellAt(new(130, 33))]));
        Assert.DoesNotContain(grid.Warnings, warning => warning.English.Contains("events.csv"));
    }

    // Squares of 16, 4 and 1: one apart and one inside; a hole before its shell; and an island in the hole of a stray ring.
    [Theory]
    [InlineData("a.geojson", "(0 0,4 0,4 4,0 4,0 0),(5 0,7 0,7 2,5 2,5 0),(1 1,2 1,2 2,1 2,1 1)", 19)]
    [InlineData("a.gpkg", "(1 1,2 1,2 2,1 2,1 1),(0 0,4 0,4 4,0 4,0 0)", 15)]
    [InlineData("a.fgb", "(8 0,9 0,9 1,8 1,8 0),(0 0,4 0,4 4,0 4,0 0),(1 1,3 1,3 3,1 3,1 1)", 13)]
    [InlineData("a.shp", "(0 0,4 0,4 4,0 4,0 0),(4 4,6 4,6 6,4 6,4 4)", 20)]
    [InlineData("b.csv", "(0 0,4 0,4 4,0 4,0 0),(0 0,2 1,1 2,0 0)", 14.5)]
    public void A_ring_outside_its_shell_is_a_part(string name, string rings, double area)
    {
        var source = scratch.Write("b.csv", $"id,WKT\n1,\"POLYGON({rings})\"\n");
        var path = name == "b.csv" ? source : Gdal.Convert(source, scratch.PathOf(name), "-a_srs EPSG:4326");

        Assert.Equal(area, Reading.Of(path, Ingest.Features.ShapeKind.Polygons).Features.Single().Shape.Area, 1e-9);
    }

    private static string Ascii(double west, string row) => $"ncols 4\nnrows 1\nxllcorner {west}\nyllcorner 33\ncellsize 0.1\n{row}\n";

    private static string Noise(int side)
    {
        var random = new Random(side);
        var values = Enumerable.Range(0, side * side).Select(_ => 1 + (random.Next(9000) / 100.0));
        return $"ncols {side}\nnrows {side}\nxllcorner 130\nyllcorner 33\ncellsize 0.01\n{string.Join(' ', values)}\n";
    }

    private static double[] At(HazardGrid grid, params LonLat[] spots) => grid.Values(0, Array.ConvertAll(spots, grid.CellAt));

    private static double[] All(string path, int most = 1600)
    {
        var grid = HazardGrid.Read(path);
        return [.. grid.Sketch(grid.Extent, most).Select(box => box.Value)];
    }

    private string Tiff(string ascii, string options)
    {
        var path = scratch.PathOf("made.tif");
        ExternalProgram.Require("gdal_translate").Output([.. options.Split(' '), scratch.Write("source.asc", ascii), path]);
        return path;
    }
}
