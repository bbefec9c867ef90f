using NetTopologySuite.Geometries;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tests.Features;

public sealed class CurveTests : IDisposable
{
    private const string Curves = """
        WKT,length,area
        "CIRCULARSTRING(0 0,1 1,2 0)",3.14159,
        "CIRCULARSTRING(1 0,0 -1,0 1)",4.71239,
        "CIRCULARSTRING(0 0,2 0,0 0)",6.28319,
        "CIRCULARSTRING(0 0,1 0,2 0,3 -1,4 0)",5.14159,
        "COMPOUNDCURVE((0 -1,0 0),CIRCULARSTRING(0 0,1 1,2 0),(2 0,2 -1))",5.14159,
        "MULTICURVE((5 5,5 6),COMPOUNDCURVE(CIRCULARSTRING(0 0,1 1,2 0),(2 0,3 0)))",5.14159,
        "CURVEPOLYGON(CIRCULARSTRING(-2 0,2 0,-2 0),(0 0,1 0,0 1,0 0))",,12.06637
        "MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0 0,1 1,2 0),(2 0,0 0))),((5 5,6 5,6 6,5 5)))",,2.07080
        """;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("b.gpkg", "")]
    [InlineData("b.gpkg", "-dim XYZM")]
    [InlineData("b.fgb", "-dim XYZ")]
    [InlineData("b.csv", "-dim XYZM -lco GEOMETRY=AS_WKT")]
    public void Curves_have_the_lengths_and_areas_of_their_circles(string name, string options)
    {
        var path = Gdal.Convert(
            scratch.Write("a.csv", Curves), scratch.PathOf(name), "-a_srs EPSG:4326 -oo KEEP_GEOM_COLUMNS=NO " + options);
        var (lines, areas) = (Reading.Of(path).Features, Reading.Of(path, ShapeKind.Polygons).Features);

        Assert.Equal((6, 2), (lines.Count, areas.Count));
        Assert.All(lines, line => Assert.Equal(1, line.Shape.Length / Numbers.Parse(line["length"])!.Value, 6e-5));
        Assert.All(areas, area => Assert.Equal(1, area.Shape.Area / Numbers.Parse(area["area"])!.Value, 3e-4));
    }

    [Fact]
    public void An_arc_stays_on_its_circle_and_keeps_its_vertices()
    {
        var (random, centre) = (new Random(1), new Coordinate(500_000, 3_700_000));
        for (var trial = 0; trial < 200; trial++)
        {
            var (radius, start, turn) = (random.Next(1, 5000), 7 * random.NextDouble(), trial % 2 == 0 ? 1 : -1);
            var (first, second) = (0.01 + (4 * random.NextDouble()), 0.01 + (2 * random.NextDouble()));
            Coordinate[] given = [.. new[] { 0, first, first + second }.Select(angle => start + (turn * angle))
                .Select(angle => new Coordinate(centre.X + (radius * Math.Cos(angle)), centre.Y + (radius * Math.Sin(angle))))];

            var arc = Arcs.Through(given);

            Assert.All(given, vertex => Assert.Contains(vertex, arc));
            Assert.All(arc, vertex => Assert.Equal(radius, vertex.Distance(centre), 1e-3));
            Assert.Equal(1, new LineString(arc).Length / (radius * (first + second)), 6e-5);
        }
    }
}
