using NetTopologySuite.Geometries;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Tests.Layers;

public sealed class LayerTests
{
    private static readonly Phrase Title = new("Title", "題");

    [Theory]
    [InlineData(new[] { 0.9, 0.1, double.NaN, 0.5, 0.7 }, new[] { 1, 3 })]
    [InlineData(new[] { 1, 0.5, 1, 1 }, new[] { 1 })]
    [InlineData(new[] { 0, 0, 0, 0.5 }, new[] { 0, 1, 2 })]
    [InlineData(new[] { 0.2, 0.1 }, new[] { 0, 1 })]
    public void The_two_lowest_are_labelled_and_a_tie_is_never_broken_by_order(double[] values, int[] expected)
    {
        var table = Table.Of(values).Number("r", Title, value => value);
        var layer = new Layer("a", Title, table, new Geometry?[values.Length], Scales.Reliability(Symbol.Point, "r"));
        var isLabelled = layer.LabellingLowest("r", 2).Style.Labelled.On(table);
        Assert.Equal(expected, Enumerable.Range(0, values.Length).Where(row => isLabelled(row)));
    }

    [Fact]
    public void An_outline_stays_on_the_roads_and_draws_a_doubled_one_once()
    {
        var road = new LineString(
            [.. Enumerable.Range(0, 20_000).Select(step => new Coordinate(130 + (step * 1e-4), Math.Sin(step * 1e-3)))]);
        Layer roads = new("a", Title, Table.Numbered(3), [road, road.Reverse(), null], Scales.Reliability(Symbol.Line));
        var outline = Outline.Of(roads).Shapes[0]!;
        Assert.Equal(1, outline.NumGeometries);
        Assert.Equal(road.Length, outline.Length, 0.1 * road.Length);
        Assert.All(outline.Coordinates.Chunk(100), some => Assert.InRange(road.Distance(new Point(some[0])), 0, 1e-3));
    }

    [Theory]
    [InlineData(130, 33, null, "https://cyberjapandata.gsi.go.jp https://tile.openstreetmap.org")]
    [InlineData(25, 60, "", "https://tile.openstreetmap.org")]
    [InlineData(130, 33, "none", "")]
    [InlineData(130, 33, "http://127.0.0.1:8080/t?z={z}&x={x}&y={y}", "http://127.0.0.1:8080")]
    public void The_backgrounds_suit_the_place_unless_one_is_named(double lon, double lat, string? address, string origins) => Assert.Equal(
        origins,
        string.Join(' ', TileSource.For(new(MapProjection.Project(new(lon, lat))), address, null).Select(tiles => tiles.Origin)));

    [Theory]
    [InlineData("http://127.0.0.1/tiles")]
    [InlineData("tiles/{z}/{x}/{y}.png")]
    public void An_address_that_is_no_template_is_refused(string address) =>
        Assert.Contains(TileSource.Variable, Assert.Throws<InputException>(() => TileSource.For(new(), address, null)).Message);
}
