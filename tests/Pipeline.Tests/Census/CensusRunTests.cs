using System.Text;

namespace RoadRel.Pipeline.Tests.Census;

public class CensusRunTests
{
    public static TheoryData<string> Forms => [.. TableForms.Names];

    [Fact]
    public void Fukuoka_takes_95_percent_of_its_length_from_the_census()
    {
        using var result = Command.Run(
            "inspect", "--roads", Fukuoka("roads"), "--census", Fukuoka("kasyo40.csv"), "--municipalities",
            Fukuoka("municipalities.geojson"));
        var lengths = result.Summary["length_km_in_municipalities"]!.AsObject()
            .ToDictionary(entry => entry.Key, entry => (double)entry.Value!);
        Assert.InRange(1 - (lengths["imputed"] / lengths.Values.Sum()), 0.95, 1);
    }

    [Fact]
    public void The_hourly_table_is_told_apart_in_either_place()
    {
        Assert.Contains("hourly table", Command.Error("run", "--roads", Fukuoka("zkntrf40.csv")));
        Assert.Contains("hourly table", Command.Error("run", "--roads", Sample("roads.shp"), "--census", Fukuoka("zkntrf40.csv")));
    }

    [Fact]
    public void The_sample_joins_in_every_way_and_leaves_only_its_town_roads()
    {
        using var result = Command.Run(
            "inspect", "--roads", Sample("roads.shp"), "--census", Sample("census.csv"), "--municipalities",
            Sample("municipalities.geojson"));
        var lengths = result.Summary["length_km_by_source"]!;
        Assert.All(["section", "route-municipality", "route", "imputed"], source => Assert.True((double)lengths[source]! > 0, source));
        Assert.All(result.Csv("unmatched-routes.csv"), row => Assert.Matches("^roads [市町村]道", $"{row["only_in"]} {row["route"]}"));
        Assert.Equal(1, (int)result.Summary["counts"]!["components"]!);
    }

    [Fact]
    public void The_table_alone_is_a_network_with_a_place_in_each_municipality()
    {
        // Two rows in a line share one count, so together they work with 0.81 / 1.62. A closed road lies beside them.
        const string Table = """
            交通調査基本区間番号,起点側／接続区分,起点側／交通調査基本区間番号,終点側／接続区分,終点側／交通調査基本区間番号,区間種別,区間延長（ｋｍ）,交通量／調査単位区間番号,混雑度
            40300030010,8,,5,,0,1,10,1.62
            40300030020,5,,8,,0,3,10,1.62
            40600010010,2,40300030010,1,40300030020,6,2,20,0
            """;
        using var folder = new ScratchFolder();
        var pairs = folder.Write("pairs.csv", "origin,destination\n40300030010-start,40300030020-end");
        using var line = Command.Run("run", "--roads", folder.Write("census.csv", Table), "--pairs", pairs);
        Assert.Equal(0.5, line.Csv("od.csv").Single().Number("reliability"), 1e-12);

        using var sample = Command.Run("run", "--roads", Sample("census.csv"), "--no-importance");
        Assert.Equal(12 * 11 / 2, sample.Csv("od.csv").Count(pair => pair.Number("lower") > 0));
    }

    [Fact]
    public void Municipal_offices_find_their_places_in_the_table_alone()
    {
        using var result = Command.Run(
            "run", "--roads", Fukuoka("kasyo40.csv"), "--places", Fukuoka("offices.csv"), "--tolerance", "1e-3", "--no-importance");
        Assert.Equal(74 * 73 / 2, result.Csv("od.csv").Count(pair => pair.Number("lower") > 0 && pair["basis"] != "sampled"));
    }

    [Fact]
    public void The_carriageways_of_the_web_map_are_no_backup_for_each_other()
    {
        // Three sections of one road with a congestion of 1.45, whose carriageways touch at neither end.
        using var folder = new ScratchFolder();
        var places = folder.Write("places.csv", "id,lon,lat\nsouth,136.56892,36.5112\nnorth,136.58052,36.5217");
        using var result = Command.Run(
            "run", "--roads", PublicData.PathOf("data/census-headers/web-map-sample.geojson"), "--places", places);
        Assert.Equal(0.81 / 1.45, result.Csv("od.csv").Single().Number("reliability"), 0.005);
        Assert.Equal(1.6, result.Csv("links.csv").Where(link => link.Number("congestion") > 1).Sum(link => link.Number("length_km")), 0.05);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Tables_in_every_form_give_the_same_results(string form)
    {
        using var folder = new ScratchFolder();
        string Saved(string path, Encoding encoding) =>
            folder.Write($"{Path.GetFileNameWithoutExtension(path)}-{form}", TableForms.Bytes(form, TableForms.Cells(path, encoding)));

        Assert.Equal(Kyoto.Value, RunKyoto(path => Saved(path, Encoding.UTF8)));
        if (!Effort.IsThorough)
            return;
        Assert.Equal(
            Invented.Value, RunInvented(Saved(Sample("census.csv"), TableForms.Cp932), Saved(Sample("places.csv"), Encoding.UTF8)));
    }

    private static Lazy<string> Invented { get; } = new(() => RunInvented(Sample("census.csv"), Sample("places.csv")));

    private static Lazy<string> Kyoto { get; } = new(() => RunKyoto(path => path));

    private static string RunInvented(string census, string places) => Results(
        "--roads", Sample("roads.shp"), "--municipalities", Sample("municipalities.geojson"), "--census", census, "--places", places);

    private static string RunKyoto(Func<string, string> saved) =>
        Results([.. new[] { ("--roads", "links"), ("--nodes", "nodes"), ("--pairs", "pairs") }
            .SelectMany(input => new[] { input.Item1, saved(Repository.PathOf($"sample-data/kyoto-1985/{input.Item2}.csv")) })]);

    private static string Results(params string[] flags)
    {
        using var result = Command.Run("run", [.. flags, "--method", "monte-carlo", "--samples", "1000", "--no-importance"]);
        return string.Concat(((string[])["od.csv", "links.csv", "places.csv"]).Select(file => File.ReadAllText(result.PathOf(file))));
    }

    private static string Sample(string file) => Repository.PathOf($"sample-data/invented/{file}");

    private static string Fukuoka(string file) => PublicData.PathOf($"data/fukuoka/{file}");
}
