using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Studies.Tests.Places;

/// <summary>Places and pairs as planners write them.</summary>
public sealed class PlaceFileTests : IDisposable
{
    private const string Road = """{"type":"Feature","properties":{"reliability":0.9},"geometry":{"type":"LineString","coordinates":[[130.41,33.51],[130.42,33.52]]}}""";

    private readonly ScratchFolder folder = new();
    private readonly Notes notes = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("名称,緯度,経度\na,33°30′36″,130°24′36″\nb,33度31分12秒,130度25分12秒\n")]
    [InlineData("名称,緯度(度),緯度(分),緯度(秒),経度(度),経度(分),経度(秒)\na,33,30,36,130,24,36\nb,33,31,12,130,25,12\n")]
    [InlineData("施設名称,緯度（日本測地系）,経度（日本測地系）,緯度（世界測地系）,経度（世界測地系）\na,1,1,33.51,130.41\nb,1,1,33.52,130.42\n")]
    [InlineData("名称,緯度,経度,備考\na,33.51,130.41\nb,33.52,130.42\n,,,―\n合計,,,2\n\n※出典：福岡県\n")]
    [InlineData("名称,X座標,Y座標\na,130.41,33.51\nb,130.42,33.52\n")]
    [InlineData("名称,X,Y\na,33.51,130.41\nb,33.52,130.42\n")]
    [InlineData("name,X,Y\na,56711,-54812\nb,57815,-53877\n")]
    [InlineData("name,X,Y\na,-54812,56711\nb,-53877,57815\n")]
    [InlineData("市区町村コード,NO,名称,緯度,経度\n401307,1,a,33.51,130.41\n401307,2,b,33.52,130.42\n")]
    public void Every_spelling_gives_the_same_two_places(string table)
    {
        var places = Load(new() { Places = folder.Write("places.csv", table) }, "EPSG:6670").Places;
        Assert.Equal(["a", "b"], places.Select(place => place.Name));
        Assert.All(places.Zip([0, 0.01]),
            place => Assert.InRange(place.First.Position!.Distance(new(130.41 + place.Second, 33.51 + place.Second)), 0, 1e-4));
        Assert.DoesNotContain(notes.Warnings, warning => warning.Contains("places.csv", StringComparison.Ordinal));
    }

    // 50302312 is the 1 km cell from 33°30′30″ N, 130°24′ E.
    [Fact]
    public void A_mesh_code_is_the_middle_of_its_cell_and_a_population_is_a_weight()
    {
        var place = Load(new() { Places = folder.Write("mesh.csv", "KEY_CODE,人口\n,人口総数\n50302312,120\n50302323,30\n") }).Places[0];
        Assert.Equal(("50302312", 120), (place.Id, place.Weight));
        Assert.InRange(place.Position!.Distance(new(130.40625, 33.5125)), 0, 1e-9);
    }

    [Fact]
    public void A_polygon_stands_at_a_point_inside_it()
    {
        var crescent = "[[130.40,33.50],[130.43,33.50],[130.43,33.53],[130.429,33.53],[130.429,33.501],[130.40,33.501],[130.40,33.50]]";
        var file = folder.Write("zones.geojson", $$"""{"type":"Feature","properties":{"P34_003":"役場"},"geometry":{"type":"Polygon","coordinates":[{{crescent}}] } }""");
        var place = Assert.Single(Load(new() { Places = file }, pairs: false).Places);
        Assert.True(place.Position!.X > 130.429 || place.Position.Y < 33.501);
        Assert.Equal("役場", place.Name);
    }

    [Fact]
    public void Columns_that_could_have_been_meant_are_named_and_can_be_chosen()
    {
        var file = folder.Write("places.csv", "key,拠点,lon,lat,夜間人口\n7,北,130.41,33.51,3\n8,南,130.42,33.52,5\n");
        Assert.Equal(1, Load(new() { Places = file }).Pairs[0].Demand);
        Assert.Collection(notes.Warnings, name => Assert.Contains("--name-field \"拠点\"", name),
            weight => Assert.Contains("--weight-field \"夜間人口\"", weight));
        var study = Load(new() { Places = file, IdField = "key", NameField = "拠点", WeightField = "夜間人口" });
        Assert.Equal(("7", "北", 15), (study.Places[0].Id, study.Places[0].Name, study.Pairs[0].Demand));
    }

    [Theory]
    [InlineData(",a,b\na,900,30\nb,20,900\n", null)]
    [InlineData("発＼\\着,a,b,計\na,,30,30\nb,20,-,20\n計,20,30,50\n", null)]
    [InlineData("origin,destination,demand\na,a,900\na,b,30\nb,a,20\n", null)]
    [InlineData("o_zone_id,d_zone_id,volume\na,b,30\nb,a,20\n", null)]
    [InlineData("origin,destination,台数\na,b,30\nb,a,20\n注: 平日\n", "台数")]
    public void Demand_comes_as_a_list_or_a_matrix_and_trips_within_a_zone_do_not_count(string table, string? field) => Assert.Equal(
        [new(0, 1, 30), new(1, 0, 20)],
        Load(new() { Places = TwoPlaces, Pairs = folder.Write("od.csv", table), DemandField = field }).Pairs);

    [Fact]
    public void A_column_that_could_be_the_demand_is_named()
    {
        Load(new() { Places = TwoPlaces, Pairs = folder.Write("od.csv", "origin,destination,台数\na,b,30\n") });
        Assert.Contains("--demand-field \"台数\"", Assert.Single(notes.Warnings));
    }

    private string TwoPlaces => folder.Write("two.csv", "id,lon,lat\na,130.41,33.51\nb,130.42,33.52\n");

    private Scenario Load(PlaceOptions places, string? crs = null, bool pairs = true)
    {
        var options = new StudyOptions(new(folder.Write("roads.geojson", Road))) { Places = places, Files = new() { Crs = crs } };
        return pairs ? notes.WithTrips(options) : notes.Load(options).Scenario;
    }
}
