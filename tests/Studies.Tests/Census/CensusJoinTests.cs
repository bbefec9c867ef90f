using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;

namespace RoadRel.Studies.Tests.Census;

public class CensusJoinTests
{
    // Count 10 of the prefecture covers 4 km in two rows. The city's count 10 is another one.
    private static readonly CensusJoin Route3 = SmallCensus.Join(
        "40300030010,3,一般国道３号,40202,0,1,40000,10,2",
        "40300030020,3,一般国道３号,40203,0,3,40000,10,4",
        "40300030030,3,一般国道３号,40131,0,2,40130,10,5",
        "40300030040,3,一般国道３号,40203,0,7,40000,20,",
        "40300030050,3,一般国道３号,40203,6,9,40000,30,1.5",
        "40300030060,3,一般国道３号,40204,0,0,40000,40,4",
        "40300030070,3,一般国道３号,40204,0,0,40000,40,4",
        "40400310010,31,福岡筑紫野線,40217,0,5,40000,50,0");

    [Fact]
    public void Rows_that_share_a_count_share_one_chance_to_fail()
    {
        Assert.Equal(Math.Pow(0.5, 0.25), Route3.Find("40300030010")!.Reliability, 1e-15);
        Assert.Equal(Math.Pow(0.25, 0.75), Route3.Find("40300030020")!.Reliability, 1e-15);
        Assert.Equal(0.2, Route3.Find("40300030030")!.Reliability, 1e-15);
        Assert.Equal(0.5, Route3.Find("40300030060")!.Reliability, 1e-15);
    }

    [Fact]
    public void A_closed_row_never_works_and_a_blank_or_zero_is_missing()
    {
        Assert.Equal(0, Route3.Find("40300030050")!.Reliability);
        Assert.Null(Route3.Find("40300030040"));
        Assert.Null(Route3.Find("40400310010"));
    }

    [Theory]
    [InlineData("40300030010", "40203", FigureSource.Section, 2)]
    [InlineData("40300030040", "40203", FigureSource.RouteMunicipality, 4)]
    [InlineData(null, "402036", FigureSource.RouteMunicipality, 4)]
    [InlineData(null, "40130", FigureSource.RouteMunicipality, 5)]
    [InlineData(null, "40132", FigureSource.RouteMunicipality, 5)]
    [InlineData(null, "40217", FigureSource.Route, 4)]
    [InlineData("40399990010", null, FigureSource.Route, 4)]
    internal void The_most_direct_join_wins(string? section, string? municipality, FigureSource source, double congestion)
    {
        var figure = Route3.Find(new CensusQuery(section, new("国道３号線"), municipality))!;
        Assert.Equal((source, source != FigureSource.Section, congestion), (figure.Source, figure.PerKm, figure.Congestion));
    }

    [Fact]
    public void A_join_by_route_spreads_the_hazard_of_the_open_rows_over_their_length()
    {
        var hazard = (0.25 * Math.Log(2)) + (0.75 * Math.Log(4)) + Math.Log(5) + Math.Log(4);
        Assert.Equal(hazard / 6, Route3.Find(new CensusQuery(null, new("国道3号"), null))!.Hazard, 1e-12);
    }

    [Theory]
    [InlineData("一般国道１０号（椎田道路）", "国道１０号線", "")]
    [InlineData("一般国道１０号（椎田道路）", "椎田道路", "")]
    [InlineData("一般国道１０号", "県道7号;Route 10", "")]
    [InlineData("星ヶ丘髙田線", "主要地方道　星ケ丘・高田線", "")]
    [InlineData("小倉インター線", "福岡県道99号小倉ＩＣ線", "")]
    [InlineData("福岡筑紫野線", "県道10号", "")]
    [InlineData("九州縦貫自動車道鹿児島線宮崎線", "九州縦貫自動車道", "鹿児島線")]
    [InlineData("九州横断自動車道長崎大分線", "大分自動車道", "")]
    [InlineData("福岡高速１号線", "福岡都市高速道路1号香椎線", "")]
    public void Spellings_of_one_route_join(string census, string name, string branch) =>
        Assert.NotNull(JoinOf(census).Find(new CensusQuery(null, new(name, branch), null)));

    [Theory]
    [InlineData("一般国道１０号", "国道１０１号")]
    [InlineData("一般国道１０号", "県道10号")]
    [InlineData("福岡筑紫野線", "国道10号")]
    [InlineData("福岡筑紫野線", "福岡直方線")]
    [InlineData("福岡高速１１号線", "福岡高速1号線")]
    [InlineData("福岡高速１号線", "北九州高速1号線")]
    [InlineData("福岡筑紫野線", "")]
    public void Different_routes_do_not_join(string census, string name) =>
        Assert.Null(JoinOf(census).Find(new CensusQuery(null, new(name), null)));

    [Theory]
    [InlineData("trunk", 2.0)]
    [InlineData("primary", null)]
    [InlineData("residential", null)]
    public void An_open_street_map_ref_is_read_by_the_class_of_its_road(string highway, double? congestion)
    {
        var route = RoadRoute.Read(field => field switch { "ref" => "10", "name" => "中央通り", "highway" => highway, _ => null }, null);
        Assert.Equal(congestion, JoinOf("一般国道１０号").Find(new CensusQuery(null, route, null))?.Congestion);
    }

    [Theory]
    [InlineData("highway=trunk ref=3;202 name=大博通り", "40300030010 40302020010")]
    [InlineData("highway=['trunk','primary'] ref=['202','3']", "40302020010 40300030010")]
    [InlineData("highway=motorway ref=E3 name=関川橋", "40110300010")]
    [InlineData("highway=motorway ref=E35;202", "40302020010")]
    [InlineData("highway=motorway ref=3 name=福岡都市高速環状線", "40230030010")]
    [InlineData("highway=trunk name=下堤町 alt_name=国道202号", "40302020010")]
    [InlineData("highway=unclassified name=高宮通り official_name=福岡筑紫野線", "40400310010")]
    [InlineData("highway=secondary name=高宮（福岡筑紫野線）", "40400310010")]
    [InlineData("highway=tertiary ref=31", "40400310010")]
    [InlineData("highway=tertiary ref=31 name=市道31号線", "")]
    [InlineData("highway=primary ref=3", "")]
    [InlineData("N10_003=3 N10_004=国道3号", "40300030010")]
    [InlineData("A37_000003=一般国道 A37_000001=２０２号", "40302020010")]
    public void Tags_find_their_routes(string tags, string sections)
    {
        var join = SmallCensus.Join(
            "40110300010,1030,九州縦貫自動車道鹿児島線宮崎線,40131,0,1,40000,10,1", "40230030010,3003,福岡高速３号線,40131,0,1,40000,20,1",
            "40300030010,3,一般国道３号,40131,0,1,40000,30,1", "40302020010,202,一般国道２０２号,40131,0,1,40000,40,1",
            "40400310010,31,福岡筑紫野線,40131,0,1,40000,50,1");
        var route = RoadRoute.Read(tags.Split(' ').Select(tag => tag.Split('=')).ToDictionary(tag => tag[0], tag => tag[1])
            .GetValueOrDefault, null);
        Assert.Equal(sections, string.Join(' ', join.RoutesOf(route).SelectMany(rows => rows).Select(row => row.Id).Distinct()));
    }

    [Fact]
    public void The_report_names_what_is_left_on_both_sides()
    {
        var report = Route3.Report(
            [(new(null, new("国道3号"), null), 6), (new("40399990010", new("福岡筑紫線"), null), 2), (new(null, new("山道"), null), 3)]);
        Assert.Equal([new("山道", 3, null), new("福岡筑紫線", 2, "福岡筑紫野線")], report.RoadsOnly);
        Assert.Equal([new("福岡筑紫野線", 5, "福岡筑紫線")], report.CensusOnly);
        Assert.Equal(["40399990010"], report.UnknownSections);
        Assert.Equal("40300030050", Assert.Single(report.UnplacedClosures).Id);
    }

    private static CensusJoin JoinOf(string route)
    {
        var type = route.Contains("国道") ? 3 : route.Contains("自動車道") || route.Contains("高速") ? 1 : 4;
        return SmallCensus.Join($"40{type}00100010,10,{route},40202,0,1,40000,10,2");
    }
}
