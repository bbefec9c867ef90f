using System.Text;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;

namespace RoadRel.Ingest.Tests.Features;

public sealed class WktTableTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("-lco SEPARATOR=SEMICOLON -lco WRITE_BOM=YES -lco LINEFORMAT=CRLF -dim XYZ")]
    [InlineData("-lco SEPARATOR=TAB -lco CREATE_CSVT=YES -t_srs EPSG:6670")]
    public void A_layer_that_GDAL_saved_as_CSV_is_read(string options)
    {
        var path = Samples.Convert(scratch, "a.csv", "-lco GEOMETRY=AS_WKT " + options);

        Assert.True(FeatureSource.Handles(path));
        Samples.AssertRoads(path);
    }

    [Fact]
    public void So_are_workbooks_and_other_encodings()
    {
        const string Line = "LineString (130 33, 131 34)";
        string[] paths =
        [
            scratch.Write("a.xlsx", TableForms.Workbook([["道路"], ["名称", "形"], ["髙宮", Line]])),
            scratch.Write("b.csv", Packed.Cp932.GetBytes($"名称,形\n髙宮,\"{Line}\"")),
            scratch.Write("c.txt", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes($"wkt_geom\t名称\r\n{Line}\t髙宮\r\n")]),
        ];

        Assert.All(paths, path => Assert.True(FeatureSource.Handles(path)));
        Assert.All(paths, path => Assert.Equal(["髙宮"], Reading.Of(path).Column("名称")));
    }

    [Theory]
    [InlineData("from_node_id,to_node_id,geometry\n1,2,\"LINESTRING(1 1,2 2)\"", false)]
    [InlineData("node_id,x_coord,y_coord,geometry\n1,1,1,POINT(1 1)", false)]
    [InlineData("name,lon,lat\nRocky Point (north),1,1", false)]
    [InlineData("name\nPoint (north)", false)]
    [InlineData("lon,lat,WKT\n1,1,\"LINESTRING(1 1,2 2)\"", true)]
    [InlineData("name,geom\na,\nb,POINT(1 1)", true)]
    public void A_table_that_says_enough_without_its_shapes_stays_a_table(string text, bool isLayer) =>
        Assert.Equal(isLayer, FeatureSource.Handles(scratch.Write("a.csv", text)));

    [Fact]
    public void Decimal_commas_and_the_code_of_PostGIS_are_understood()
    {
        var reading =
            Reading.Of(scratch.Write("a.csv", "geom;km\n\"SRID=6670;POINT(0 0)\";1,234\n\"SRID=6670;POINT(0 0)\";0,5"), ShapeKind.Points);

        Assert.Equal(["1.234", "0.5"], reading.Column("km"));
        Reading.AssertNear([new(131, 33)], reading.Features[0].Shape.Coordinates, 0.01);
    }

    [Fact]
    public void A_footnote_is_left_out_with_a_warning() =>
        Reading.Of(scratch.Write("a.csv", "WKT,a\n\"LINESTRING(1 1,2 2)\",1\n※出典(県),")).Warnings.AssertSays("1 of 2", "row 3");

    [Fact]
    public void The_total_population_comes_before_its_projections() => Assert.Equal(
        ["T001102001", "PTN_2020", "PTN_2050"],
            Products.PlaceProducts.PopulationFields(["PTN_2050", "PT1_2020", "PTN_2020", "T001102002", "T001102001"]));

    [Fact]
    public void A_cut_shape_is_named_by_its_row() => Reading
        .Refusal(scratch.Write("a.csv", "WKT\n\"LINESTRING(1 1,2 2)\"\n\"LINESTRING(1 1,2 2,3\"")).AssertSays("row 3", "not valid WKT");

    [Fact]
    public void Places_are_the_points_if_there_are_any_and_else_the_polygons()
    {
        const string Area = """{"type":"Polygon","coordinates":[[[1,1],[2,1],[2,2],[1,1]]]}""";
        const string Spot = """{"type":"Point","coordinates":[1,1]}""";
        scratch.Write("both/a.geojson", Area);
        scratch.Write("both/b.geojson", Spot);

        Assert.Equal(["Point"], Types(scratch.PathOf("both")));
        Assert.Equal(["Polygon"], Types(Path.GetDirectoryName(scratch.Write("one/a.geojson", Area))!));
        Assert.Equal(["Polygon", "Point"], Types(scratch.Write("mixed.geojson", $"[{Area},{Spot}]")));

        static IEnumerable<string> Types(string path) =>
            Reading.Of(path, ShapeKind.PointsOrPolygons).Features.Select(place => place.Shape.GeometryType);
    }
}
