using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using RoadRel.Topology.Cuts;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;
using RoadRel.Topology.Planar;
using RoadRel.Topology.Roads;

namespace RoadRel.Topology.Tests.Planar;

public sealed class EmbeddingTests
{
    [Fact]
    public void Every_embedding_obeys_Eulers_formula_and_is_refused_only_if_no_order_of_the_links_would()
    {
        var refused = 0;
        for (var seed = 0; seed < 3000; seed++)
        {
            var graph = Networks.Random(seed, 9, 22).Graph;
            if (PlanarityTest.Embed(graph) is { } embedding)
            {
                Assert.True(embedding.IsPlane, $"Seed {seed}.");
            }
            else if (refused++ < 15)
            {
                var core = LeastRefused(graph);
                Assert.DoesNotContain(EveryOrder(core, 0), rings => new Embedding(core, rings).IsPlane);
            }
        }

        Assert.InRange(refused, 15, 1000);
    }

    [Fact]
    public void Roads_drawn_at_random_give_a_plane_embedding_with_the_cuts_that_flows_give()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var drawing = Drawing.Of(Scribble(seed));
            var graph = drawing.Embedding.Graph;
            var pair = new Pair(0, Array.FindLastIndex(graph.Flood(0, _ => true), arrival => arrival is not null));
            var costs = LinkCosts.ForCuts([.. drawing.Links.Select(link => 0.5 + (link % 7 / 20.0))], SetOrder.Probability);
            static IEnumerable<Cost> Found(IEnumerable<Candidate> steps) =>
                steps.Where(step => step.Found is not null).Select(step => step.Cost).Take(20);

            Assert.True(drawing.Embedding.IsPlane, $"Seed {seed}.");
            Assert.True(PlanarityTest.Embed(graph)?.IsPlane);
            Assert.Equal(Found(FlowCuts.Ranked(graph, costs, pair)), Found(DualCuts.Ranked(drawing.Embedding, costs, pair)));
        }
    }

    [Fact]
    public void An_overpass_is_left_out_and_only_the_outer_face_runs_clockwise()
    {
        Coordinate[] corners = [new(0, 0), new(1, 0), new(1, 1), new(0, 1.1)];
        var drawing = Drawing.Of(Straight(corners, [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)]));

        Assert.Equal([0, 1, 2, 3, 4], drawing.Links);
        Assert.Equal(
            [-0.55, -0.5, 1.05], Enumerable.Range(0, 3).Select(face => Math.Round(Area.OfRingSigned(drawing.Border(face)), 9)).Order());
    }

    [Fact]
    public void The_dual_of_a_long_strip_has_a_node_for_each_square_and_one_outside()
    {
        var dual = PlanarityTest.Embed(Networks.Grid(2, 50_000, 0).Graph)!.Dual();

        Assert.Equal(50_000, dual.NodeCount);
        Assert.Equal(49_999, Enumerable.Range(0, dual.NodeCount).Count(face => dual.At(face).Length == 4));
    }

    private static Graph LeastRefused(Graph graph)
    {
        var links = graph.Links.ToArray().ToList();
        for (var link = links.Count - 1; link >= 0; link--)
        {
            if (PlanarityTest.Embed(new(graph.NodeCount, links.Where((_, other) => other != link))) is null)
                links.RemoveAt(link);
        }

        return new(graph.NodeCount, links);
    }

    private static IEnumerable<int[][]> EveryOrder(Graph graph, int node)
    {
        if (node == graph.NodeCount)
            return [[]];
        var darts = graph.At(node).ToArray().Select(at => graph.DartFrom(node, at.Link)).ToArray();
        return Permutations([.. darts.Skip(1)])
            .SelectMany(rest => EveryOrder(graph, node + 1).Select(rings => (int[][])[[.. darts.Take(1), .. rest], .. rings]));
    }

    private static IEnumerable<int[]> Permutations(int[] items) => items.Length == 0
        ? [[]]
        : items.SelectMany(first => Permutations([.. items.Except([first])]).Select(rest => (int[])[first, .. rest]));

    private static RoadNetwork Scribble(int seed)
    {
        var random = new SplitMix((ulong)seed);
        Coordinate[] points = [.. Enumerable.Range(0, 25).Select(_ => new Coordinate(random.NextDouble(), random.NextDouble()))];
        return Straight(points, [.. Enumerable.Range(0, 120).Select(_ => (random.Next(25), random.Next(25)))]);
    }

    private static RoadNetwork Straight(Coordinate[] points, (int From, int To)[] links) => new(
        [.. points.Select((point, node) => new Junction($"{node}", point))],
        [.. links.Select(link => new RoadLink("", "", link.From, link.To, false, 1, new([points[link.From], points[link.To]]), []))]);
}
