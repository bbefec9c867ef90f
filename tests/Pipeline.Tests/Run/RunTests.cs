using System.Text.Json.Nodes;

namespace RoadRel.Pipeline.Tests.Run;

public sealed class RunTests(Runs runs)
{
    private const string Bridge = "id,from,to,reliability\n1,A,u,.9\n2,u,B,.8\n3,A,v,.7\n4,v,B,.6\n5,u,v,.5\n";

    [Fact]
    public void A_road_that_leads_only_to_one_place_is_pointed_out()
    {
        using var folder = new ScratchFolder();
        const string Ring = "from,to,reliability\nA,B,0.9\nB,C,0.9\nC,A,0.9\n";
        string Page(string links)
        {
            using var run = Command.Run("run", "--roads", folder.Write("links.csv", links));
            return File.ReadAllText(run.PathOf("report.html"));
        }

        Assert.Contains("the only way to one place on this network: D.", Page(Ring + "C,D,0.9\n"));
        Assert.DoesNotContain("the only way", Page(Ring + "C,D,0.9\nD,A,0.9\n"));
    }

    [Fact]
    public void The_sample_gives_every_file_with_its_columns()
    {
        string[] layers = ["link-importance", "link-reliability", "od", "places", "sections"];
        string[] others = ["links.csv", "map.qgs", "od.csv", "places.csv", "report.html", "results.gpkg", "sections.csv", "summary.json"];
        Assert.Equal(
            layers.SelectMany(layer => new[] { layer + ".geojson", layer + ".qml" }).Concat(others).Order(StringComparer.Ordinal),
            runs.Sample.Hashes().Keys);
        Assert.Equal("origin,destination,demand,reliability,lower,upper,basis,method,origin_name,destination_name", Header("od.csv"));
        Assert.Equal("id,name,node,snap_m,reliability,weight", Header("places.csv"));
        Assert.Equal(
            "id,name,from,to,oneway,length_km,congestion,reliability,source,"
            + "importance,importance_error,closure_loss,improvement,criticality,rank",
            Header("links.csv"));

        string Header(string file) => File.ReadLines(runs.Sample.PathOf(file)).First();
    }

    [Theory]
    [InlineData("link-reliability.geojson", "links.csv", "stroke")]
    [InlineData("link-importance.geojson", "links.csv", "stroke")]
    [InlineData("od.geojson", "od.csv", "stroke")]
    [InlineData("places.geojson", "places.csv", "marker-color")]
    public void A_layer_holds_its_table_and_a_colour(string layer, string table, string colour)
    {
        var (features, rows) = (runs.Sample.Json(layer)["features"]!.AsArray(), runs.Sample.Csv(table));
        Assert.Equal(rows.Count, features.Count);
        foreach (var (properties, row) in features.Select(feature => feature!["properties"]!.AsObject()).Zip(rows))
        {
            Assert.Equal(row.Keys.Append(colour), properties.Select(property => property.Key));
            Assert.Equal(row.Number("reliability"), (double)properties["reliability"]!);
            Assert.Matches("^#[0-9a-f]{6}$", (string)properties[colour]!);
        }
    }

    [Fact]
    public void The_summary_agrees_with_the_tables()
    {
        var (summary, pairs, links) = (runs.Sample.Summary, runs.Sample.Csv("od.csv"), runs.Sample.Csv("links.csv"));
        Assert.Equal(Mean(pairs), (double)summary["network_reliability"]!["value"]!, 1e-9);
        Assert.Equal((66, links.Count), ((int)summary["counts"]!["pairs"]!, (int)summary["counts"]!["links"]!));
        Assert.Equal(links.Sum(link => link.Number("length_km")), Total(summary["length_km_by_source"]!), 1e-6);
        foreach (var place in runs.Sample.Csv("places.csv"))
        {
            var own = pairs.Where(pair => pair["origin"] == place["id"] || pair["destination"] == place["id"]);
            Assert.Equal(Mean(own), place.Number("reliability"), 1e-9);
        }

        var ranked = links.OrderBy(link => link.Number("rank")).ToList();
        Assert.Equal(Enumerable.Range(1, links.Count), ranked.Select(link => (int)link.Number("rank")));
        Assert.Equal(links.Select(link => link.Number("importance")).OrderDescending(), ranked.Select(link => link.Number("importance")));
        Assert.Contains($"{ranked[0]["name"]}", runs.Sample.Screen);
        Assert.Matches(@"\d% of the road length \(.*\) has no data and was imputed", runs.Sample.Screen);

        static double Mean(IEnumerable<CsvRow> pairs) =>
            pairs.Sum(pair => pair.Number("demand") * pair.Number("reliability")) / pairs.Sum(pair => pair.Number("demand"));
    }

    [Fact]
    public void The_tables_alone_reproduce_the_result()
    {
        using var again = Command.Run("run", "--roads", runs.Sample.PathOf("links.csv"), "--places", runs.Sample.PathOf("places.csv"));
        var (before, after) = (runs.Sample.Csv("od.csv"), again.Csv("od.csv"));
        Assert.Equal(before.Select(Trip), after.Select(Trip));
        Assert.All(before.Zip(after), pair =>
            Assert.True(
                pair.First.Number("lower") <= pair.Second.Number("upper") && pair.Second.Number("lower") <= pair.First.Number("upper")));
        Assert.Empty(Directory.GetFiles(again.Folder, "link-*.geojson"));

        static string Trip(CsvRow pair) => $"{pair["origin"]} {pair["destination"]} {pair["demand"]}";
    }

    [Fact]
    public void Kyoto_has_its_known_reliabilities()
    {
        using var kyoto = Command.Run("run", [.. Runs.KyotoFlags, "--tolerance", "0"]);
        double[] known = [0.825994455397, 0.824975437480, 0.758351813863, 0.935619537083];
        var pairs = kyoto.Csv("od.csv");
        Assert.Equal(["7-45", "21-8", "33-38", "3-47"], pairs.Select(pair => $"{pair["origin"]}-{pair["destination"]}"));
        Assert.All(pairs.Zip(known), pair => Assert.Equal(pair.Second, pair.First.Number("reliability"), 1e-11));
    }

    [Fact]
    public void Loss_and_gain_are_what_closing_and_perfecting_a_link_do()
    {
        using var folder = new ScratchFolder();
        using var bridge = Command.Run("run", [.. BridgeFlags(folder), "--tolerance", "0"]);
        double[] reliabilities = [0.9, 0.8, 0.7, 0.6, 0.5];
        foreach (var link in bridge.Csv("links.csv"))
        {
            double With(double value) =>
                BridgeReliability([.. reliabilities.Select((r, index) => index + 1 == link.Number("id") ? value : r)]);
            Assert.Equal(0.865 - With(0), link.Number("closure_loss"), 1e-12);
            Assert.Equal(With(1) - 0.865, link.Number("improvement"), 1e-12);
            Assert.Equal((With(1) - 0.865) / 0.135, link.Number("criticality"), 1e-12);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_certain_outcome_gives_sound_files(int reliability)
    {
        using var result = Command.Run("run", [.. Runs.KyotoFlags, "--reliability", $"{reliability}"]);
        Assert.Equal(reliability, (double)result.Summary["network_reliability"]!["value"]!);
        Assert.All(
            Directory.GetFiles(result.Folder).Where(path => !path.EndsWith(".gpkg", StringComparison.Ordinal)),
            path => Assert.DoesNotMatch("NaN|∞", File.ReadAllText(path)));
    }

    [Fact]
    public void A_heuristic_claims_no_bounds_and_a_run_without_importance_leaves_none_behind()
    {
        using var first = Command.Run("run", Runs.KyotoFlags);
        using var second = Command.Run("run", [.. Runs.KyotoFlags, "--method", "intersection", "--no-importance", "--out", first.Folder]);
        Assert.All(second.Csv("od.csv"), pair => Assert.Equal(("", "", "heuristic"), (pair["lower"], pair["upper"], pair["basis"])));
        Assert.All(second.Csv("links.csv"), link => Assert.Equal("", link["importance"] + link["rank"]));
        Assert.Null(second.Summary["network_reliability"]!["lower"]);
        Assert.Empty(Directory.GetFiles(second.Folder, "link-importance.*"));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("monte-carlo")]
    public void The_bytes_are_the_same_on_any_number_of_threads(string method)
    {
        string[] flags = [.. Runs.SampleFlags, "--method", method, "--samples", "50000"];
        using var one = Command.Run("run", [.. flags, "--threads", "1"]);
        using var five = Command.Run("run", [.. flags, "--threads", "5"]);
        Assert.Equal(one.Hashes(), five.Hashes());
    }

    [Theory]
    [InlineData("--roads", "missing.shp", null, "missing.shp")]
    [InlineData("--roads", "bad.csv", "from,to,reliability\nA,u,0.9\nu,B,1.5\n", "bad.csv.*3.*1\\.5")]
    [InlineData("--roads", "empty.geojson", """{"type":"FeatureCollection","features":[]}""", "empty.geojson")]
    [InlineData("--pairs", "lost.csv", "origin,destination\nA,B\nA,Atlantis\n", "lost.csv.*3.*Atlantis")]
    [InlineData("--reliability-field", "chance", null, "chance.*reliability")]
    public void Bad_input_leaves_earlier_results_whole(string flag, string value, string? content, string message)
    {
        using var folder = new ScratchFolder();
        var flags = BridgeFlags(folder);
        using var earlier = Command.Run("run", flags);
        var hashes = earlier.Hashes();
        var changed = flags.Chunk(2).Where(pair => pair[0] != flag).SelectMany(pair => pair);
        var bad = content is null ? value : folder.Write(value, content);
        Assert.Matches(message, Command.Error("run", [.. changed, flag, bad, "--out", earlier.Folder]));
        Assert.Equal(hashes, earlier.Hashes());
    }

    [Fact]
    public void Awkward_names_stay_text_in_tables_and_layers()
    {
        var names = runs.Awkward.Csv("links.csv").OrderByDescending(link => link.Number("reliability")).Select(link => link["name"]);
        Assert.Equal(Runs.AwkwardNames.Select(name => name == "=1+1" ? "'=1+1" : name), names);
        var features = runs.Awkward.Json("link-reliability.geojson")["features"]!.AsArray();
        Assert.Equal(Runs.AwkwardNames.Order(), features.Select(feature => (string)feature!["properties"]!["name"]!).Order());
    }

    [Fact]
    public void Fukuoka_comes_out_of_its_files_as_downloaded()
    {
        var inside = runs.Fukuoka.Summary["length_km_in_municipalities"]!;
        Assert.InRange((double)inside["imputed"]! / Total(inside), 0, 0.05);
        var pairs = runs.Fukuoka.Csv("od.csv").Select(pair => pair.Number("reliability")).Order().ToList();
        Assert.Equal(74 * 73 / 2, pairs.Count);
        Assert.InRange(pairs[pairs.Count / 2], 0.85, 0.95);
        Assert.All(runs.Fukuoka.Csv("links.csv"), link => Assert.InRange(link.Number("importance"), 0, 1));

        // The road from Fukuoka city to Itoshima.
        Assert.Contains("大野城二丈線", runs.Fukuoka.Screen);
    }

    private static double Total(JsonNode lengths) => lengths.AsObject().Sum(length => (double)length.Value!);

    private static string[] BridgeFlags(ScratchFolder folder) =>
        ["--roads", folder.Write("bridge.csv", Bridge), "--pairs", folder.Write("pairs.csv", "origin,destination\nA,B\n")];

    // By cases: the middle link works, or it does not.
    private static double BridgeReliability(double[] r) =>
        (r[4] * Either(r[0], r[2]) * Either(r[1], r[3])) + ((1 - r[4]) * Either(r[0] * r[1], r[2] * r[3]));

    private static double Either(double first, double second) => 1 - ((1 - first) * (1 - second));
}
