using System.Text.Json.Nodes;

namespace RoadRel.Pipeline.Tests.Inputs;

/// <summary>A main road from a to b, and beside it a second line that is a road for cars or is not.</summary>
public sealed class RoadProductTests : IDisposable
{
    private const string N13 = """{"N13_002":"1","N13_003":"1","N13_004":"1","N13_005":0,"N13_006":"3"}""";
    private const string Overture = """{"subtype":"road","class":"primary"}""";
    private const string Geofabrik = """{"osm_id":"1","fclass":"primary"}""";
    private const string Osmium = """{"highway":"primary"}""";
    private const string Nodes = "node_id,x_coord,y_coord\n1,135,35\n2,135.02,35\n";

    private static readonly double[] Ends = [0, 0, 2000, 0];

    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Theory]
    [InlineData(N13, """{"N13_003":"3"}""", "", true)]
    [InlineData(N13, """{"N13_002":"3"}""", "", false)]
    [InlineData(N13, """{"N13_002":4}""", "", false)]
    [InlineData(N13, """{"N13_002":"4"}""", "N13_002=1,4", true)]
    [InlineData(N13, """{"N13_002":"4"}""", "N13_003=1", false)]
    [InlineData(N13, """{"N13_002":"2"}""", "", false)]
    [InlineData(N13, """{"N13_004":"5"}""", "", false)]
    [InlineData(N13, """{"N13_004":"4"}""", "", true)]
    [InlineData(Overture, """{"class":"residential"}""", "", true)]
    [InlineData(Overture, """{"class":"footway"}""", "", false)]
    [InlineData(Overture, """{"class":"track"}""", "class=car,track", true)]
    [InlineData(Overture, """{"subtype":"rail","class":"unknown"}""", "", false)]
    [InlineData(Overture, """{"subtype":"water","class":null}""", "", false)]
    [InlineData(Overture, """{"subtype":"water","class":null}""", "highway=car,ferry", true)]
    [InlineData(Overture, """{"road_flags":[{"values":["is_under_construction"]}]}""", "", false)]
    [InlineData(Overture, """{"access_restrictions":[{"access_type":"denied","when":{"mode":["motor_vehicle"]}}]}""", "", false)]
    [InlineData(Overture, """{"access_restrictions":[{"access_type":"denied","when":{"mode":["hgv"]}}]}""", "", true)]
    [InlineData(Overture, """{"access_restrictions":[{"access_type":"denied","when":{"heading":"backward"}}]}""", "", true)]
    [InlineData(Overture, """{"access_restrictions":[{"access_type":"allowed","when":{"recognized":["as_private"]}}]}""", "", false)]
    [InlineData(Overture, """{"access_restrictions":"[{\"access_ty"}""", "", true)]
    [InlineData("""{"class":"primary"}""", """{"class":"steps"}""", "", false)]
    [InlineData("""{"class":"A"}""", """{"class":"planned","access":"no"}""", "", true)]
    [InlineData(Geofabrik, """{"fclass":"rail"}""", "", false)]
    [InlineData(Geofabrik, """{"fclass":"canal"}""", "", false)]
    [InlineData(Osmium, """{"highway":"['path', 'steps', 'service']"}""", "highway=car,path,steps", true)]
    [InlineData(Osmium, """{"highway":"['path', 'steps', 'service']"}""", "highway=car,path", false)]
    [InlineData(Osmium, """{"highway":null,"landuse":"forest"}""", "", false)]
    [InlineData(Osmium, """{"highway":null,"building":"yes"}""", "", false)]
    [InlineData(Osmium, """{"highway":null,"waterway":"river"}""", "waterway=river,", true)]
    [InlineData(Osmium, """{"highway":null,"name":"bypass"}""", "", true)]
    [InlineData("""{"landuse":"urban"}""", """{"landuse":"forest"}""", "", true)]
    public void Only_what_a_car_may_use_is_a_road(string main, string changes, string filter, bool isRoad) => Assert.Equal(
        isRoad ? 0.99 : 0.9,
        sketch.Reliability(
            [new(With(main, "{}"), Ends), new(With(main, changes), 0, 0, 1000, 500, 2000, 0)], Ends,
            ["--reliability", "0.9", .. filter == "" ? Array.Empty<string>() : ["--filter", filter]]),
        1e-12);

    [Fact]
    public void An_outline_is_no_road_even_before_the_first_road_of_its_file()
    {
        using var result = sketch.Run(
            [
                new(new { landuse = "forest" }, 500, 0, 1500, 0, 1000, 500, 500, 0), new(With(Osmium, "{}"), 0, 0, 500, 0),
                new(With(Osmium, "{}"), 1500, 0, 2000, 0),
            ], Ends, "--reliability", "0.9");
        Assert.Equal(2, result.Csv("links.csv").Count);
        Assert.Contains("OpenStreetMap contributors", result.Screen);
    }

    [Theory]
    [InlineData("""{"highway":"primary","name":"Our own road","bridge":"yes"}""", false)]
    [InlineData("""{"highway":"primary","name:ja":"国道3号"}""", true)]
    [InlineData("""{"highway":"primary","osm_id":"7"}""", true)]
    [InlineData("""{"fclass":"primary"}""", true)]
    [InlineData("""{"class":"A","maxspeed":"50"}""", false)]
    public void OpenStreetMap_is_credited_for_its_roads_and_not_for_its_words(string properties, bool isCredited)
    {
        using var result = sketch.Run([new(With(properties, "{}"), Ends)], Ends, "--reliability", "0.9");
        Assert.Equal(isCredited, result.Summary["credit"] is not null);
    }

    [Theory]
    [InlineData(N13, "{}", 0.81)]
    [InlineData(N13, """{"N13_004":"2"}""", 0)]
    [InlineData(N13, """{"N13_004":"3"}""", 0)]
    [InlineData(N13, """{"N13_005":1}""", 0)]
    [InlineData(Overture, """{"road_flags":[{"values":["is_bridge"],"between":null}]}""", 0)]
    [InlineData(Overture, """{"level_rules":[{"value":2}]}""", 0)]
    public void Roads_cross_only_on_one_level(string main, string changes, double expected) => Assert.Equal(
        expected,
        sketch.Reliability(
            [new(With(main, "{}"), Ends), new(With(main, changes), 1000, -500, 1000, 1000)], [0, 0, 1000, 1000],
            "--reliability", "0.9", "--split-crossings"),
        1e-12);

    [Fact]
    public void Overture_gives_names_limits_and_directions()
    {
        var road = With(Overture, """
            {"names":{"primary":"国道3号"},"speed_limits":[{"max_speed":{"value":25,"unit":"mph"}}],
             "access_restrictions":[{"access_type":"denied","when":{"heading":"forward"}}]}
            """);
        using var result = Command.Run(
            "assign", "--roads", sketch.Roads(new Road(road, Ends)), "--places", sketch.Places(Ends), "--oneway-field", "oneway");
        var flow = Assert.Single(result.Csv("flows.csv"));
        Assert.Equal("国道3号", flow["name"]);
        Assert.Equal(60 * 2 / 40.2336, result.Csv("od.csv").Single(pair => pair["origin"] == "b").Number("time"), 1e-3);
    }

    [Fact]
    public void Of_a_download_from_Geofabrik_only_the_roads_are_read()
    {
        var roads = sketch.Layer("free/gis_osm_roads_free_1.geojson", [new(With(Geofabrik, "{}"), Ends)]);
        sketch.Layer("free/gis_osm_waterways_free_1.geojson", [new(new { fclass = "ditch", width = 1 }, 0, 0, 1000, 500, 2000, 0)]);
        using var result = Command.Run(
            "run", "--roads", Path.GetDirectoryName(roads)!, "--places", sketch.Places(Ends), "--reliability", "0.9");
        Assert.Equal(0.9, result.Csv("od.csv")[0].Number("reliability"), 1e-12);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("\"walk,bike\"", false)]
    [InlineData("WALK; Bus", false)]
    [InlineData("slow", false)]
    [InlineData("\"walk, auto\"", true)]
    [InlineData("private_cars", true)]
    [InlineData("", true)]
    public void GMNS_says_who_may_use_a_link(string uses, bool isRoad)
    {
        sketch.Folder.Write("use_group.csv", "use_group,uses\nslow,\"walk, bike\"\n");
        using var result = Gmns($"link_id,from_node_id,to_node_id,allowed_uses\n1,1,2,all\n2,1,2,{uses}\n", Nodes, "--reliability", "0.9");
        Assert.Equal(isRoad ? 0.99 : 0.9, result.Csv("od.csv")[0].Number("reliability"), 1e-12);
    }

    // The road bends 1.1 km to the north, through a slide that the straight line misses.
    [Theory]
    [InlineData("geometry", "\"LINESTRING (135 35, 135.01 35.01, 135.02 35)\"")]
    [InlineData("geometry", "\"MULTILINESTRING ((135.02 35, 135.01 35.01), (135.01 35.01, 135 35))\"")]
    [InlineData("geometry_id", "7")]
    public void GMNS_gives_a_link_its_shape(string column, string cell)
    {
        sketch.Folder.Write("geometry.csv", "geometry_id,geometry\n7,\"LINESTRING (135.02 35, 135.01 35.01, 135 35)\"\n");
        var slide = sketch.Layer("slide.geojson", [new(new { }, 800, 1000, 1000, 1000, 1000, 1200, 800, 1200)], arePolygons: true);
        using var result = Gmns(
            $"link_id,from_node_id,to_node_id,{column}\n1,1,2,{cell}\n", Nodes, "--hazard", slide, "--hazard-probability", "0.5");
        Assert.Equal(0.5, result.Csv("od.csv")[0].Number("reliability"), 1e-9);
        Assert.Equal(2 * double.Hypot(0.9129, 1.1094), result.Csv("links.csv")[0].Number("length_km"), 1e-3);
    }

    // UTM's zone 53 has its meridian at 135° E, and 35° N lies 3,873,043 m up it.
    [Fact]
    public void GMNS_states_its_system_and_units()
    {
        sketch.Folder.Write("config.csv", "dataset_name,long_length,speed,crs\nx,mile,mph,32653\n");
        var links = sketch.Folder.Write("link.csv", "link_id,from_node_id,to_node_id,length_km,free_speed\n1,1,2,1.609344,30\n");
        var nodes = sketch.Folder.Write("node.csv", "node_id,x_coord,y_coord\n1,500000,3873043\n2,501500,3873043\n");
        using var result = Command.Run("assign", "--roads", links, "--nodes", nodes, "--places", sketch.Places(0, 0, 1500, 0));
        Assert.Equal(2, result.Csv("od.csv")[0].Number("time"), 1e-9);

        sketch.Folder.Write("config.csv", "dataset_name,long_length,speed\nx,mile,furlongs\n");
        Assert.Contains("furlongs", Command.Error("assign", "--roads", links));
    }

    [Fact]
    public void Lines_beside_a_census_are_refused_with_the_option_for_a_new_road()
    {
        var census = Repository.PathOf("sample-data/invented/census.csv");
        Assert.Contains("--projects", Command.Error("run", "--roads", census, "--roads", sketch.Roads(new Road(new { }, Ends))));
    }

    private static JsonObject With(string properties, string changes)
    {
        var changed = JsonNode.Parse(properties)!.AsObject();
        foreach (var (key, value) in JsonNode.Parse(changes)!.AsObject())
            changed[key] = value?.DeepClone();
        return changed;
    }

    private CommandResult Gmns(string links, string nodes, params string[] flags) => Command.Run(
        "run", ["--roads", sketch.Folder.Write("link.csv", links), "--nodes", sketch.Folder.Write("node.csv", nodes), .. flags]);
}
