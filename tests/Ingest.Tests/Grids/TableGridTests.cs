using NetTopologySuite.Geometries;
using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Tests.Features;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Tests.Grids;

public sealed class TableGridTests : IDisposable
{
    private const string Jshis = """
        #
        # VER. = 1.0
        # DATE = 2020-01-01
        # AREA
        # JLON, JLAT, WLON, WLAT
        139.7, 35.6, 139.7, 35.6
        # DATA
        # CODE, BV, SV, SI
        5339461111, 1.0e+01, 2.0e+01, 5.1
        5339461112, 1.0e+01, 3.0e+01, 5.6
        5339461114, 1.0e+01, 4.0e+01, 6.2
        """;

    private const string Shaking = """
        <shakemap_grid xmlns="http://earthquake.usgs.gov/eqcenter/shakemap"><event magnitude="7"/>
        <grid_specification lon_min="179.5" lat_min="33" lon_max="-179.5" lat_max="34" nlon="2" nlat="2"/>
        <grid_field index="1" name="LON" units="dd"/><grid_field index="2" name="LAT" units="dd"/>
        <grid_field index="3" name="MMI" units="intensity"/><grid_field index="4" name="PGA" units="%g"/>
        <grid_data>
        179.5 34 6 10
        -179.5 34 7 20
        179.5 33 8 30
        -179.5 33 9 40</grid_data></shakemap_grid>
        """;

    // The middle of the mesh cell 5339461111, which is 11.25″ wide and 7.5″ high.
    private static readonly LonLat First = new(139.7625 + (5.625 / 3600), 35.675 + (3.75 / 3600));
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_table_that_ends_in_zeros_is_refused()
    {
        var path = scratch.Write("a.csv", "mesh,depth\n52354000,0\n52354001,0" + new string('\0', 30));

        Assert.Throws<InputException>(() => HazardGrid.Read(path, null, new())).Message.AssertSays("row 3", "damaged");
    }

    [Fact]
    public void A_map_of_J_SHIS_is_read_without_a_field()
    {
        var grid = HazardGrid.Read(scratch.Write("a.csv.gz", Packed.Gzip(Jshis.Utf8())));
        var pieces = grid.Along(First, First with { Lon = First.Lon + (22.5 / 3600) });

        Assert.Equal(("SI", HazardMeasure.JmaIntensity, 0), (grid.Field, grid.Measure, grid.Warnings.Count));
        Assert.Equal([0.25, 0.5, 0.25], pieces.Select(piece => Math.Round(piece.Share, 9)));
        Assert.Equal([5.1, 5.6, double.NaN], grid.Values(0, [.. pieces.Select(piece => piece.Cell)]));
        Assert.Equal(HazardGrid.Outside, pieces[2].Cell);
        Assert.NotEqual(HazardGrid.Outside, grid.CellAt(First with { Lat = First.Lat + (7.5 / 3600) }));
        Assert.Equal(20, At(HazardGrid.Read(scratch.Write("a.csv", Jshis), "sv"), First));
        Assert.Equal([5.1, 5.6, 6.2], grid.Sketch(new(0, 0, 180, 90), 500).Select(box => box.Value).Distinct());
    }

    // In Tokyo the old datum's positions lie 11.6″ south and 11.6″ east of the new one's.
    [Fact]
    public void Codes_that_end_in_N_are_on_the_Tokyo_datum() => Assert.Equal(5.1, At(
        Read("# CODE, AVE_SI\n5339461111N, 5.1"), new(First.Lon - (11.6 / 3600), First.Lat + (11.6 / 3600))));

    [Theory]
    [InlineData("メッシュコード,市町村,震度\n53394611,千代田区,6強", 6.25, "JmaIntensity")]
    [InlineData("mesh;depth (cm)\n533946111;35,5", 0.355, "Depth")]
    [InlineData("浸水想定\n3次メッシュ,浸水深\n53394611,0.5m以上1m未満", 1, "Depth")]
    [InlineData("mesh,pga\n53394611,100\n53394611,350", 350, "Unknown")]
    [InlineData("mesh,PGA(gal)\n5339461100,980.665\n5339461111,490.3325", 0.5, "Pga")]
    public void Values_are_read_in_the_unit_of_their_measure(string text, double value, string measure)
    {
        var grid = HazardGrid.Read(scratch.Write("a.csv", Packed.Cp932.GetBytes(text)));

        Assert.Equal((value, measure), (Math.Round(At(grid, First), 6), $"{grid.Measure}"));
    }

    [Theory]
    [InlineData("# CODE, T30_I45_PS, T30_P03_SI\n5339461111, 0.5, 6", "not one event")]
    [InlineData("mesh,a,b\n53394611,1,2", "--hazard-field one of: a, b")]
    [InlineData("mesh,a\n53394611,1\n533946111,1", "row 3, column mesh: 533946111 is of another mesh")]
    [InlineData("mesh,a\n5.34E+09,1", "not a mesh code")]
    [InlineData("mesh,a\n53394611,1\n53394612,deep", "row 3, column a: 'deep'")]
    [InlineData("mesh,a\n53394611,1\n#REF!,2", "'#REF!' is not a mesh code")]
    [InlineData("name,a\nb,1", "where its values lie")]
    [InlineData("lon,lat,a\n33,130,1", "Check their order")]
    [InlineData("x,y,a\n3300,13000,1", "--crs")]
    [InlineData("event_id,site_id,gmv_PGA\n0,0,1", "sitemesh.csv")]
    public void What_would_be_misread_is_refused(string text, string cause) =>
        Assert.Throws<InputException>(() => Read(text)).Message.AssertSays(cause);

    [Fact]
    public void Rounded_points_of_a_lattice_with_holes_are_its_cells()
    {
        var rows = Enumerable.Range(0, 400).Where(cell => cell != 21)
            .Select(cell => $"{130 + (cell % 20 / 120.0):F4},{33 + (cell / 20 / 180.0):F4},{cell}\n");
        var grid = Read("lon,lat,v\n" + string.Concat(rows));

        Assert.Empty(grid.Warnings);
        Assert.Equal([43, double.NaN],
            new LonLat[] { new(130 + (3.45 / 120), 33 + (1.55 / 180)), new(130.008, 33.005) }.Select(spot => At(grid, spot)));
        GridWalks.AssertExact(grid);
    }

    [Fact]
    public void A_road_along_a_border_or_through_a_corner_meets_no_slivers()
    {
        var grid = Read("lon,lat,v\n130.05,33.05,1\n130.15,33.05,2\n130.05,33.15,3\n130.15,33.15,4");

        Assert.Equal([2, 4], Met(new(130.1, 33), new(130.1, 33.2)));
        Assert.Equal([3, 2], Met(new(130, 33.2), new(130.2, 33)));
        Assert.Equal([1], Met(new(130.02, 33.02), new(130.1, 33.07)));

        double[] Met(LonLat from, LonLat to) => grid.Values(0, [.. grid.Along(from, to).Select(piece => piece.Cell)]);
    }

    [Fact]
    public void Scattered_points_give_the_nearest_value_within_reach()
    {
        var (random, box) = (new Random(1), new Box(130, 33, 130.1, 33.1));
        var points = Enumerable.Range(0, 300).Select(_ => GridWalks.Within(box, random, 0)).ToList();
        var grid = Read("lon,lat,v\n" + string.Concat(points.Select((point, index) => $"{point.Lon},{point.Lat},{index}\n")));

        Assert.All(Enumerable.Range(0, 200).Select(_ => GridWalks.Within(box, random, -0.05)), spot => Assert.Equal(
            points.Min(point => Ellipsoid.Metres(point, spot)), Ellipsoid.Metres(points[(int)At(grid, spot)], spot), 1.0));
        Assert.Equal(HazardGrid.Outside, grid.CellAt(new(130.15, 33.05)));
        grid.Warnings.Single().English.AssertSays("300 points form no lattice");
        GridWalks.AssertExact(grid);
    }

    [Theory]
    [InlineData(1 / 16000.0, 1 / 24000.0, 700, true)]
    [InlineData(0.01, 0.01, 1, true)]
    [InlineData(0.01, 0.01, 3, false)]
    public void Polygons_are_a_grid_if_they_are_mesh_cells_or_tile_the_ground(double width, double height, int apart, bool isGrid)
    {
        var polygons =
            Enumerable.Range(0, 9).Select(cell => (Shape: Cell(cell % 3 * apart, cell / 3 * apart), Value: (double)cell)).ToList();

        var grid = HazardGrid.OfCells(new("a", "GeoJSON", []), polygons, new("v"));

        Assert.Equal(isGrid, grid is not null);
        if (grid is not null)
            Assert.All(polygons, polygon => Assert.Equal(polygon.Value, At(grid, LonLat.Of(polygon.Shape.Centroid.Coordinate))));
        Assert.Null(HazardGrid.OfCells(new("a", "GeoJSON", []), [.. polygons, (Cell(0.5, 0), 1)], new("v")));

        Geometry Cell(double column, double row) => new GeometryFactory().ToGeometry(new(
            Math.Round(130 + (column * width), 6), Math.Round(130 + ((column + 1) * width), 6),
            Math.Round(33 + (row * height), 6), Math.Round(33 + ((row + 1) * height), 6)));
    }

    [Fact]
    public void The_fields_of_OpenQuake_are_events_on_the_sites_beside_them()
    {
        scratch.Write("sitemesh_1.csv", "site_id,lon,lat\n0,1,1");
        scratch.Write("sitemesh_12.csv", "#,,\"generated_by='OpenQuake', a=1\"\nsite_id,lon,lat\n0,130,33\n1,130.1,33.1");
        var grid = HazardGrid.Read(
            scratch.Write("gmf-data_12.csv", "event_id,site_id,gmv_SA(0.3),gmv_PGA\n7,1,9,0.2\n3,0,9,0.3\n7,0,9,0.1"));
        long[] cells = [grid.CellAt(new(130.01, 33)), grid.CellAt(new(130.1, 33.1))];

        Assert.Equal(["7", "3"], grid.Events);
        Assert.Equal([0.1, 0.2, 0.3, double.NaN], [.. grid.Values(0, cells), .. grid.Values(1, cells)]);
        Assert.Equal((HazardMeasure.Pga, 2), (grid.Measure, grid.Files.Count));
    }

    [Fact]
    public void A_ShakeMap_gives_g_also_across_the_date_line()
    {
        var path = scratch.Write("grid.xml", Shaking);

        Assert.Equal((0.2, HazardMeasure.Pga), (At(HazardGrid.Read(path), new(-179.2, 33.6)), HazardGrid.Read(path).Measure));
        Assert.Equal((8, HazardMeasure.Mmi), (At(HazardGrid.Read(path, "mmi"), new(179.9, 33.4)), HazardGrid.Read(path, "mmi").Measure));
    }

    [Fact]
    public void Damaged_tables_end_in_values_or_an_input_error()
    {
        GridWalks.Fuzz(scratch.PathOf("a.xml"), Shaking.Utf8(), int.MaxValue);
        GridWalks.Fuzz(scratch.PathOf("a.csv"), Jshis.Utf8(), int.MaxValue);
        GridWalks.Fuzz(scratch.PathOf("a.csv"), "event_id,lon,lat,v\n1,1.0,1,1\n1,2.0,1,2\n2,1.0,2,3\n2,2.0,2,4\n".Utf8(), int.MaxValue);
        Assert.Throws<InputException>(() => HazardGrid.Read(scratch.Write("a.csv", Jshis), options: new() { MemoryBytes = 400 }))
            .Message.AssertSays("memory");
    }

    [Fact]
    public void The_public_fields_are_read()
    {
        var (kego, loma) = (HazardGrid.Read(PublicData.PathOf("reference/kego/gmf-data.csv.gz")),
            HazardGrid.Read(PublicData.PathOf("data/hazard/lomaprieta_grid.xml.gz")));
        var sites = TextTable.Read(PublicData.PathOf("reference/kego/sitemesh.csv")).Rows
            .Select(row => kego.CellAt(new(row.Number(1)!.Value, row.Number(2)!.Value))).ToList();

        Assert.Equal(200, kego.Events.Count);
        Assert.Equal([0.239739, 0.294146], kego.Values(0, sites)[..2]);
        Assert.DoesNotContain(double.NaN, kego.Values(199, sites));
        Assert.Equal(0.0056, At(loma, new(-125.255, 39.434)), 1e-12);
    }

    [Theory]
    [InlineData("0.3m以上 ～ 1m未満", 0.3, 1)]
    [InlineData("1.0～2.0m", 1, 2)]
    [InlineData("０．３ｍ未満", 0, 0.3)]
    [InlineData("〜0.5m", 0, 0.5)]
    [InlineData("50cm以上1m未満", 0.5, 1)]
    [InlineData("浸水深 30-50 cm", 0.3, 0.5)]
    [InlineData("0.5～3.0m未満の区域", 0.5, 3)]
    [InlineData("20m以上", 20, double.PositiveInfinity)]
    [InlineData("5.0m～", 5, double.PositiveInfinity)]
    [InlineData(">= 5 m", 5, double.PositiveInfinity)]
    [InlineData("0.5m", 0.5, 0.5)]
    public void Classes_of_depth_are_read(string text, double least, double limit) =>
        Assert.Equal(new Quantity(least, limit, Unit.Metre), Quantity.Parse(text)?.In(Unit.Metre));

    [Fact]
    public void Classes_of_intensity_are_read_and_other_text_is_no_class()
    {
        Assert.Equal([4, 4.75, 5.25, 5.75, 6.25, 6.75, null],
            new[] { "震度4", "５弱", "5+", "6-", "震度6強", "震度7", "4強" }.Select(text => new HazardColumn("v").Find(text)?.Value));
        Assert.Null(Quantity.JmaClass("5"));
        Assert.All(["", "2～1m", "12時間未満", "ランク3"], text => Assert.Null(new HazardColumn("depth").Find(text)));
    }

    private static double At(HazardGrid grid, LonLat spot) => grid.Values(0, [grid.CellAt(spot)])[0];

    private HazardGrid Read(string text) => HazardGrid.Read(scratch.Write("a.csv", text));
}
