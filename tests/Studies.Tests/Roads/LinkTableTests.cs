using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;

namespace RoadRel.Studies.Tests.Roads;

/// <summary>The directions and units of link tables, GMNS and TNTP.</summary>
public sealed class LinkTableTests : IDisposable
{
    private const string Gmns = "link_id,from_node_id,to_node_id,directed,length,lanes,capacity,free_speed,reliability\n"
        + "1,1,2,true,2,2,1800,60,0.9\n2,2,1,true,2,1,1800,30,0.8\n";

    private readonly ScratchFolder folder = new();
    private readonly Notes notes = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Opposite_rows_are_one_road_whose_directions_keep_their_figures()
    {
        folder.Write("config.csv", "dataset_name,long_length,speed\nx,mile,mph\n");
        var loaded = notes.Load(new(new(folder.Write("link.csv", Gmns))) { Service = new InTraffic(new() { UsualDelay = Delay.Bpr }) });
        Assert.Equal([0.8], loaded.Scenario.LinkReliabilities());
        Assert.Equal(3.218688, loaded.Scenario.Network.Links[0].LengthKm!.Value, 1e-9);
        var arcs = loaded.Scenario.Times.Arcs.All;
        Assert.Equal([(2, 3600), (4, 1800)], arcs.Select(arc => (Math.Round(arc.FreeTime, 9), arc.Capacity)));
        Assert.Empty(notes.Warnings);
        Assert.Equal([0], loaded.LinksWith(["2"], why => new InputException(why)));
    }

    [Theory]
    [InlineData("from,to\n1,2\n2,1\n", 2)]
    [InlineData("from,to\n1,2\n2,1\n2,3\n3,2\n3,4\n4,3\n", 3)]
    [InlineData("from,to,oneway\n1,2,1\n1,2,-1\n1,2,0\n", 2)]
    public void Rows_are_paired_only_on_evidence(string table, int links) => Assert.Equal(links, Load(table).Network.Links.Count);

    [Theory]
    [InlineData("from,to\n01100,1202\n01202,1203\n", 3)]
    [InlineData("from,to\n01,5\n1,6\n", 4)]
    public void Leading_zeros_make_another_node_only_where_one_column_has_both(string table, int nodes) =>
        Assert.Equal(nodes, Load(table).Network.Junctions.Count);

    [Theory]
    [InlineData("length_m", 1.5, "")]
    [InlineData("延長（ｍ）", 1.5, "")]
    [InlineData("length", null, "length was not used")]
    public void A_length_is_used_if_its_unit_is_known(string column, double? km, string warning)
    {
        Assert.Equal(km, Load($"from,to,{column}\n1,2,1500\n").Network.Links[0].LengthKm);
        Assert.Contains(warning, notes.Warnings.SingleOrDefault(""));
    }

    [Theory]
    [InlineData("from,to,congestion\n1,2,95\n2,3,120\n", null, "per cent")]
    [InlineData("from,to,length_km,混雑度(R3)\n1,2,1,1.5\n", 0.99, "--congestion-field \"混雑度(R3)\"")]
    [InlineData("from,to,congestion\n1,2,0.9\n2,3,999\n3,4,1.1\n", null, "reaches 999")]
    [InlineData("id,from,to,reliability\na,1,2,0.9\nb,2,1,0.9\nc,2,3,0.8\nd,3,2,0.7\n", null, "rows a and b run in opposite directions")]
    [InlineData("from,to,reliability\n1,2,0\n2,3,0\n3,4,0.9\n", null, "is 0 for 2 of the roads")]
    public void A_doubtful_figure_is_named(string table, double? perKm, string warning)
    {
        notes.Load(new(new(folder.Write("links.csv", table))) { Figures = new() { SurvivalPerKm = perKm } });
        Assert.Contains(warning, Assert.Single(notes.Warnings));
    }

    [Theory]
    [InlineData("~ Tail Head Capacity Length (ft) Time\n", 1.609344, 0)]
    [InlineData("", 5280, 1)]
    public void TNTP_lengths_are_in_the_stated_unit_or_the_guess_is_named(string heading, double km, int warnings)
    {
        var net = folder.Write("net.tntp", $"<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 1\n{heading}1 2 9000 5280 1 0.15 4 0 0 1 ;\n");
        var study = notes.Load(new(new(net)) { Figures = new() { SurvivalPerKm = 0.99 } }).Scenario;
        Assert.Equal(Math.Pow(0.99, km), study.Failures.Ratings[0].Reliability, 1e-12);
        Assert.Equal([0], study.Demand.Zones);
        Assert.Equal(warnings, notes.Warnings.Count);
    }

    private Scenario Load(string table) =>
        notes.Load(new(new(folder.Write("links.csv", table)))).Scenario;
}
