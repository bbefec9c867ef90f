using RoadRel.Studies.Census;
using RoadRel.Topology.Graphs;

namespace RoadRel.Studies.Tests.Census;

public class CensusNetworkTests
{
    private const string Header = "交通調査基本区間番号,起点側／接続区分,起点側／交通調査基本区間番号,起点側／路線名等,"
        + "終点側／接続区分,終点側／交通調査基本区間番号,終点側／路線名等,一方通行フラグ,混雑度";

    [Fact]
    public void Each_connection_code_joins_the_right_ends()
    {
        var links = CensusNetwork.Build(SmallCensus.Of(
            Header,
            "40300030010,8,,,6,,甲市・乙町境,0,1",
            "40300030020,6,,甲市・乙町境,1,40800010010,,0,1",
            "40300030030,1,40800010010,,6,,乙町・丙村境,0,1",
            "40300030040,6,,丁町・丙村境,4,40400010010,,0,1",
            "40400010010,2,40300030010,,4,40300030040,,0,1",
            "40400020010,1,40300030010,,3,41400020010,,2,1")).Network.Links;
        Assert.Equal([(0, 1), (1, 2), (2, 3), (4, 5), (0, 5), (6, 1)], links.Select(link => (link.From, link.To)));
        Assert.Equal("40400020010", Assert.Single(links, link => link.OneWay).Id);
    }

    [Fact]
    public void A_table_without_connections_says_that_it_needs_roads() => Assert.Contains(
        "--census", Assert.Throws<InputException>(() => CensusNetwork.Build(SmallCensus.Of("交通調査基本区間番号,混雑度", "40300030010,1"))).Message);

    [Fact]
    public void Fukuoka_hangs_together_and_has_a_named_place_in_each_municipality()
    {
        var built = CensusNetwork.Build(SmallCensus.Fukuoka());
        var (graph, pieces) = (built.Network.Graph, new DisjointSets(built.Network.Graph.NodeCount));
        foreach (var link in graph.Links)
            pieces.Union(link.From, link.To);
        Assert.Equal(4331, graph.Links.ToArray().CountBy(link => pieces.Find(link.From)).Max(piece => piece.Value));
        Assert.Equal(6, Enumerable.Range(0, graph.NodeCount).Max(node => graph.At(node).Length));
        Assert.Single(built.Places.DistinctBy(place => pieces.Find(place.Junction!.Value)));

        var offices = Networks.Rows(PublicData.PathOf("data/fukuoka/offices.csv"))
            .ToDictionary(row => row[0], row => row[1].Replace(" ", ""));
        Assert.Equal(72, built.Places.Count);
        Assert.All(built.Places, place => Assert.Equal(offices[place.Id], place.Name));
    }
}
