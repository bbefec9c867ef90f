using System.Text.Json.Nodes;

namespace RoadRel.Pipeline.Tests.Inputs;

/// <summary>Which roads are minor, and which bridges and tunnels flood, by the tags and codes of each product.</summary>
public sealed class RoadKindTests : IDisposable
{
    private const string N13 = """{"N13_002":"1","N13_003":"1","N13_004":"1","N13_005":0,"N13_006":"3"}""";
    private const string Overture = """{"subtype":"road","class":"primary"}""";
    private const string Geofabrik = """{"osm_id":"1","fclass":"primary"}""";
    private const string Osmium = """{"highway":"primary"}""";

    private static readonly double[] Ends = [0, 0, 2000, 0];

    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Theory]
    [InlineData(N13, """{"N13_003":"3","N13_006":"2"}""", true)]
    [InlineData(N13, """{"N13_003":"3","N13_006":"3"}""", false)]
    [InlineData(N13, """{"N13_003":"2","N13_006":"1"}""", false)]
    [InlineData(Overture, """{"class":"residential"}""", true)]
    [InlineData(Overture, """{"class":"tertiary"}""", false)]
    [InlineData(Overture, """{"class":"unknown"}""", false)]
    [InlineData(Geofabrik, """{"fclass":"unclassified"}""", true)]
    [InlineData(Geofabrik, """{"fclass":"tertiary_link"}""", false)]
    [InlineData(Osmium, """{"highway":"living_street"}""", true)]
    [InlineData(Osmium, """{"highway":"['tertiary', 'residential']"}""", true)]
    [InlineData("""{"class":"国道"}""", """{"class":"林道"}""", true)]
    public void A_minor_road_is_no_way_round_under_access(string main, string changes, bool isMinor) => Assert.Equal(
        isMinor ? 0.9 : 0.99,
        sketch.Reliability(
            [new(With(main, "{}"), Ends), new(With(main, changes), 0, 0, 1000, 500, 2000, 0)], Ends,
            "--reliability", "0.9", "--minor-roads", "access"),
        1e-12);

    [Theory]
    [InlineData(Osmium, """{"bridge":"yes"}""", false)]
    [InlineData(Osmium, """{"bridge":"low_water_crossing"}""", true)]
    [InlineData(Osmium, """{"bridge":"yes","flood_prone":"yes"}""", true)]
    [InlineData(Osmium, """{"bridge":"yes","flood_prone":"no"}""", false)]
    [InlineData(Osmium, """{"bridge":"yes","ford":"yes"}""", true)]
    [InlineData(Osmium, """{"bridge":"yes","bridge:name":"佐田沈下橋"}""", true)]
    [InlineData(Osmium, """{"bridge":"yes","osmid":7}""", false)]
    [InlineData(Osmium, """{"bridge":"yes","osmid":[7,8]}""", true)]
    [InlineData(Osmium, """{"tunnel":"yes","osmid":"7"}""", false)]
    [InlineData(Osmium, """{"tunnel":"yes","osmid":"[7, 8]"}""", true)]
    [InlineData(Geofabrik, """{"bridge":"T","name":"高瀬橋"}""", false)]
    [InlineData(Geofabrik, """{"bridge":"T","name":"高瀬潜水橋"}""", true)]
    [InlineData(N13, """{"N13_004":"2"}""", false)]
    [InlineData(Overture, """{"road_flags":[{"values":["is_bridge"]}]}""", false)]
    [InlineData(Overture, """{"road_flags":[{"values":["is_bridge"],"between":[0.1,0.2]}]}""", true)]
    public void A_structure_floods_if_it_is_low_or_only_a_part_of_its_line(string main, string changes, bool floods)
    {
        var water = sketch.Layer("water.geojson", [new(new { depth = 2 }, 900, -50, 1100, -50, 1000, 50)], arePolygons: true);
        var reliability = sketch.Reliability([new(With(main, changes), Ends)], Ends, "--hazard", water, "--fragility", "flood");
        Assert.Equal(floods ? 0 : 1, reliability);
    }

    private static JsonObject With(string properties, string changes)
    {
        var changed = JsonNode.Parse(properties)!.AsObject();
        foreach (var (key, value) in JsonNode.Parse(changes)!.AsObject())
            changed[key] = value?.DeepClone();
        return changed;
    }
}
