namespace RoadRel.Pipeline.Tests.Inputs;

public sealed class TableInputTests : IDisposable
{
    private const string Links = "id,from,to,length_km,reliability\nx,01,02,2,0.9\ny,01,02,2,0.5\nz,02,03,1,0.8\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_row_is_a_link_and_without_places_every_junction_is_one()
    {
        using var result = Command.Run("run", "--roads", folder.Write("links.csv", Links));
        Assert.Equal(["x", "y", "z"], result.Csv("links.csv").Select(link => link["id"]));
        Assert.Equal([0.95, 0.76, 0.8], result.Csv("od.csv").Select(pair => Math.Round(pair.Number("reliability"), 12)));
        Assert.Contains("all 3 junctions", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_node_is_the_same_as_a_real_and_in_wide_digits()
    {
        using var result = Command.Run("run", "--roads", folder.Write("links.csv", "from,to,reliability\n1,2.0,0.9\n２,3.0,0.8\n"));
        Assert.Equal(["1", "2", "3"], result.Csv("places.csv").Select(place => place["id"]));
    }

    [Fact]
    public void A_large_network_without_places_uses_well_spread_junctions()
    {
        var rows = Networks.Grid(3, 60, 1).Graph.Links.ToArray().Select(link => $"{link.From},{link.To}\n");
        using var result = Command.Run(
            "run", "--roads", folder.Write("links.csv", "from,to\n" + string.Concat(rows)), "--reliability", "0.9");
        var columns = result.Csv("places.csv").Select(place => place.Number("node") % 60).Order().ToList();
        Assert.Equal(50, columns.Count);
        Assert.All(columns.Prepend(0).Zip(columns.Append(59)), gap => Assert.InRange(gap.Second - gap.First, 0, 3));
    }

    [Fact]
    public void Demand_is_the_product_of_weights_unless_the_pairs_give_it()
    {
        string[] flags = ["--roads", folder.Write("links.csv", Links), "--places",
            folder.Write("towns.csv", "id,name,node,weight\nA,Aoi,1,2\nB,Beni,3,5\n")];
        using var all = Command.Run("run", flags);
        Assert.Equal(10, all.Csv("od.csv").Single().Number("demand"));
        using var chosen = Command.Run(
            "run", [.. flags, "--pairs", folder.Write("pairs.csv", "origin,destination,demand\nA,2,3\nBeni,A,1\n")]);
        Assert.Equal(["A 02", "B A"], chosen.Csv("od.csv").Select(pair => $"{pair["origin"]} {pair["destination"]}"));
        Assert.Equal(((3 * 0.95) + 0.76) / 4, (double)chosen.Summary["network_reliability"]!["value"]!, 1e-12);
    }

    [Fact]
    public void Nodes_give_maps_lengths_and_a_spot_for_places()
    {
        using var result = Command.Run(
            "run", "--roads", folder.Write("links.csv", "from,to\n1,2\n"), "--nodes",
            folder.Write("nodes.csv", "id,lon,lat\n1,135,35\n2,135,35.1\n"),
            "--places", folder.Write("towns.csv", "名称,緯度,経度\n南,35.001,135\n北,35.099,135\n"), "--survival-per-km", "0.99");
        Assert.Equal(Math.Pow(0.99, 11.0942), result.Csv("od.csv").Single().Number("reliability"), 1e-5);
        Assert.Equal(["南 1", "北 2"], result.Csv("places.csv").Select(place => $"{place["id"]} {place["node"]}"));
        Assert.True(File.Exists(result.PathOf("link-reliability.geojson")));
    }

    [Theory]
    [InlineData("--roads", "id,from,to,reliability\na,1,2,1\na,2,3,1\n", "bad.csv, row 3: the id a is also that of bad.csv, row 2")]
    [InlineData("--roads", "from,to,reliability\n1,,1\n", "row 2: to is empty")]
    [InlineData("--roads", "from,to,reliability\n", "bad.csv has no rows")]
    [InlineData("--roads", "from,to,length_km,reliability\n1,2,-4,1\n", "row 2: length_km is -4")]
    [InlineData("--roads", "start,end\n1,2\n", "no column 'from'.*start, end")]
    [InlineData("--places", "id,node\nA,01\nB,77\n", "row 3: no link ends at the node 77")]
    [InlineData("--places", "id,node\nA,01\nA,02\n", "row 3: the id A")]
    [InlineData("--places", "id,node\nA,01\n", "no pair")]
    [InlineData("--places", "id,node,weight\nA,01,0\nB,02,0\n", "adds up to 0")]
    [InlineData("--places", "id,lon,lat\nA,135,35\n", "row 2.*roads have no coordinates")]
    [InlineData("--places", "id,lon,lat\nA,35,135\n", "row 2.*swapped")]
    [InlineData("--places", "id,lon,lat\nA,-51000,62000\n", "row 2.*--crs")]
    [InlineData("--places", "id,lon,lat\nA,135,\n", "row 2.*is empty")]
    [InlineData("--pairs", "origin,destination,demand\n01,02,5\n01,03,\n", "row 3: demand is empty")]
    [InlineData("--pairs", "origin,destination\n01,4.03E+10\n", "row 2.*rounded")]
    public void A_bad_table_is_refused_with_its_row(string flag, string content, string message)
    {
        string[] roads = flag == "--roads" ? [] : ["--roads", folder.Write("links.csv", Links)];
        Assert.Matches(message, Command.Error("run", [.. roads, flag, folder.Write("bad.csv", content)]));
    }

    [Fact]
    public void Too_many_pairs_are_refused_before_any_work()
    {
        var places = folder.Write("towns.csv", "id,node\n" + string.Concat(Enumerable.Range(0, 3200).Select(place => $"p{place},01\n")));
        Assert.Contains("5,118,400 pairs", Command.Error("run", "--roads", folder.Write("links.csv", Links), "--places", places));
    }
}
