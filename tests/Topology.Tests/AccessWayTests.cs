using RoadRel.Topology.Graphs;
using RoadRel.Topology.Snapping;

namespace RoadRel.Topology.Tests;

/// <summary>Minor roads as access only, on random networks, against Floyd and Warshall's distances.</summary>
public sealed class AccessWayTests
{
    private const int Nodes = 14;

    [Fact]
    public void Places_stay_connected_by_their_shortest_ways_and_no_lane_is_a_way_round()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var (graph, isMinor, places) = Draw(seed);
            var isKept = AccessWays.Choose(graph, link => isMinor[link], _ => false, places);
            var all = Table(graph, _ => true);
            var kept = Table(graph, link => isKept[link]);
            var links = Enumerable.Range(0, graph.LinkCount).ToList();
            var onMain = links.Where(link => !isMinor[link]).SelectMany(link => new[] { graph.Links[link].From, graph.Links[link].To })
                .ToList();

            Assert.All(links, link => Assert.True(isMinor[link] || isKept[link]));
            foreach (var (from, to) in places.Concat(onMain).SelectMany(from => places.Concat(onMain).Select(to => (from, to))))
                Assert.Equal(double.IsFinite(all[from, to]), double.IsFinite(kept[from, to]));
            foreach (var place in onMain.Count > 0 ? places : [])
                Assert.Equal(onMain.Min(node => all[place, node]), onMain.Min(node => kept[place, node]), 1e-9);
            foreach (var lane in links.Where(link => isMinor[link] && isKept[link]))
            {
                var without = Table(graph, link => isKept[link] && link != lane);
                Assert.False(double.IsFinite(without[graph.Links[lane].From, graph.Links[lane].To]), $"Seed {seed}: a way round.");
            }
        }
    }

    [Fact]
    public void One_way_lanes_still_lead_to_the_main_road_and_back()
    {
        // A main road 0-1-2, a one-way loop 0 → 3 → 2 with the place, and a lane 0-4-1 that nobody needs.
        Link[] links = [new(0, 1), new(1, 2), new(0, 3, OneWay: true), new(3, 2, OneWay: true), new(0, 4), new(4, 1)];
        Assert.Equal([true, true, true, true, false, false], AccessWays.Choose(new(5, links), link => link > 1, _ => false, [3]));
    }

    [Fact]
    public void A_closed_main_road_is_passed_by_a_lane_as_on_any_day()
    {
        Link[] links = [new(0, 1), new(1, 2), new(2, 3), new(1, 4), new(4, 2)];
        Assert.DoesNotContain(false, AccessWays.Choose(new(5, links), link => link > 2, link => link == 1, [0, 3]));
        Assert.Equal([true, true, true, false, false], AccessWays.Choose(new(5, links), link => link > 2, _ => false, [0, 3]));
    }

    private static (Graph Graph, bool[] IsMinor, int[] Places) Draw(int seed)
    {
        var random = new Random(seed);
        var links = Enumerable.Range(0, random.Next(8, 26))
            .Select(_ => new Link(random.Next(Nodes), random.Next(Nodes), Length: random.NextDouble()))
            .Where(link => !link.IsLoop).ToList();
        return (new(Nodes, links), [.. links.Select(_ => random.NextDouble() < 0.75)], random.GetItems([.. Enumerable.Range(0, Nodes)], 4));
    }

    private static double[,] Table(Graph graph, Func<int, bool> uses)
    {
        var table = new double[Nodes, Nodes];
        for (var cell = 0; cell < Nodes * Nodes; cell++)
            table[cell / Nodes, cell % Nodes] = cell / Nodes == cell % Nodes ? 0 : double.PositiveInfinity;
        foreach (var (from, to, _, km) in Enumerable.Range(0, graph.LinkCount).Where(uses).Select(link => graph.Links[link]))
            table[from, to] = table[to, from] = Math.Min(table[from, to], km);
        for (var via = 0; via < Nodes; via++)
        {
            for (var cell = 0; cell < Nodes * Nodes; cell++)
            {
                var (from, to) = Math.DivRem(cell, Nodes);
                table[from, to] = Math.Min(table[from, to], table[from, via] + table[via, to]);
            }
        }

        return table;
    }
}
