using RoadRel.Topology.Graphs;
using RoadRel.Traffic.Arcs;
using RoadRel.Traffic.Equilibrium;
using RoadRel.Traffic.Routes;

namespace RoadRel.Traffic.Tests.Equilibrium;

public sealed class AssignmentTests
{
    private static readonly TrafficModel[] Models = [new(), new(Gamma: 0.05), new(DelayFunction.Davidson, Gamma: 0.05)];

    [Fact]
    public void Closing_the_middle_road_of_Braess_makes_every_trip_faster()
    {
        // Times 10 v, 50 + v, 50 + v, 10 v and 10 + v, for six trips (Braess, 1968).
        Arc[] arcs =
            [Linear(0, 0, 2, 1e-9, 10), Linear(1, 0, 3, 50, 1), Linear(2, 2, 1, 50, 1), Linear(3, 3, 1, 1e-9, 10), Linear(4, 2, 3, 10, 1)];
        var assignment = Solved(new(new(4, 5, arcs), [new(0, 1, 6)], new()));
        Assert.Equal(92, assignment.Times[0], 1e-6);

        assignment.Close([4]);
        Assert.True(assignment.Solve(1e-12, cancellation: TestContext.Current.CancellationToken));
        Assert.Equal(83, assignment.Times[0], 1e-6);
    }

    [Fact]
    public void Demand_without_a_route_is_not_served_and_adds_no_time()
    {
        var assignment = Solved(new(new(3, 1, [Linear(0, 0, 1, 2, 1)]), [new(0, 1, 3), new(0, 2, 100), new(1, 1, 7)], new()));
        Assert.Equal([5, double.PositiveInfinity, 0], assignment.Times.ToArray());
        Assert.Equal([3.0, 0, 7], Enumerable.Range(0, 3).Select(assignment.Served));
        Assert.Equal((2 * 3) + (3 * 3 / 2.0), assignment.Objective(), 1e-12);
    }

    [Fact]
    public void The_objective_is_the_integral_of_cost()
    {
        var arc = new Arc(0, 0, 1, 3, 100) { Beta = 2.82, Charge = 0.5 };
        foreach (var curve in Models.Select(model => CostCurve.Of(arc, model)).Append(CostCurve.OfTripsGivenUp(4, 100, 0.02)))
            Assert.Equal(Enumerable.Range(0, 9000).Sum(step => curve.At((step + 0.5) / 100).Cost / 100), curve.Integral(90), 1e-3);
    }

    [Fact]
    public void Random_networks_meet_the_conditions_of_equilibrium_cold_and_warm()
    {
        for (var seed = 0; seed < 1500; seed++)
        {
            var (problem, nodes, zones) = RandomProblem(seed);
            var intact = Solved(problem);
            AssertEquilibrium(problem, nodes, zones, intact, []);

            int[] closed = [seed % problem.Network.LinkCount, seed / 7 % problem.Network.LinkCount];
            var warm = new Assignment(problem);
            warm.CopyFrom(intact);
            warm.Close(closed);
            Assert.True(warm.Solve(1e-11, cancellation: TestContext.Current.CancellationToken), $"Seed {seed}: {warm.RelativeGap}");
            AssertEquilibrium(problem, nodes, zones, warm, closed);
        }
    }

    [Fact]
    public void A_loose_equilibrium_is_within_its_stated_error_of_a_tight_one()
    {
        for (var seed = 0; seed < 600; seed++)
        {
            var (problem, _, _) = RandomProblem(seed);
            var (loose, tight) = (Solved(problem, 1e-3), Solved(problem));
            foreach (var (rough, fine) in loose.Times.ToArray().Zip(tight.Times.ToArray()).Where(times => double.IsFinite(times.First)))
                Assert.Equal(fine, rough, loose.TimeError() + tight.TimeError() + 1e-12);
        }
    }

    [Fact]
    public void Shortest_routes_after_closures_match_a_fresh_search()
    {
        for (var seed = 0; seed < 600; seed++)
        {
            var (problem, nodes, zones) = RandomProblem(seed);
            int[] closed = [.. Enumerable.Range(0, problem.Network.LinkCount).Where(link => (link + seed) % 4 == 0)];
            var open = problem.Network.Arcs.Where(arc => !closed.Contains(arc.Link))
                .Select(arc => (arc.From, arc.To, arc.FreeTime + arc.Charge));
            foreach (var (pair, time) in problem.Pairs.Zip(new ShortestRoutes(problem).Times(closed)))
                Assert.Equal(TrafficOracle.LeastCost(nodes, [.. open], pair, zones), time, 1e-13);
        }
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(70, true)]
    public void Shortest_routes_on_a_dense_network_are_right_by_trees_and_by_the_hierarchy(int origins, bool byHierarchy)
    {
        const int Nodes = 90;
        var random = new SplitMix(7, 1);
        Arc[] arcs = [.. Enumerable.Range(0, 500).Select(link => new Arc(link, random.Next(Nodes), random.Next(Nodes), random.Next(20)))];
        Pair[] pairs = [.. Enumerable.Range(0, 140).Select(pair => new Pair(pair % origins, random.Next(Nodes)))];
        var problem = new TrafficProblem(new(Nodes, arcs.Length, arcs), pairs, new());
        var routes = new ShortestRoutes(problem);
        Assert.Equal(byHierarchy, routes.Work < 4 * problem.SearchWork);
        var open = arcs.Where(arc => arc.Link % 2 == 0).Select(arc => (arc.From, arc.To, arc.FreeTime)).ToList();
        Assert.Equal(
            pairs.Select(pair => TrafficOracle.LeastCost(Nodes, open, pair)),
            routes.Times([.. Enumerable.Range(0, 250).Select(link => (2 * link) + 1)]));
    }

    private static Arc Linear(int link, int from, int to, double free, double slope) =>
        new(link, from, to, free, 1) { Alpha = slope / free, Beta = 1 };

    private static Assignment Solved(TrafficProblem problem, double gap = 1e-11)
    {
        var assignment = new Assignment(problem);
        Assert.True(assignment.Solve(gap, cancellation: TestContext.Current.CancellationToken), $"Stopped at {assignment.RelativeGap}");
        return assignment;
    }

    // With loops, parallel and one-way links, zero times, arcs that never congest, zones and pairs without a route.
    private static (TrafficProblem Problem, int Nodes, int Zones) RandomProblem(int seed)
    {
        var graph = Networks.Random(seed, 10, 30, directed: true).Graph;
        var random = new SplitMix((ulong)seed, 1);
        var arcs = TrafficOracle.ByLength(graph).Arcs.Select(arc => arc with
        {
            FreeTime = random.Next(10) == 0 ? 0 : arc.FreeTime,
            Capacity = random.Next(6) == 0 ? double.PositiveInfinity : 20 + random.Next(100),
            Beta = random.Next(3) == 0 ? 1 + (3 * random.NextDouble()) : 4,
            Charge = random.Next(4) == 0 ? random.NextDouble() : 0,
        });
        var (nodes, zones) = (graph.NodeCount, random.Next(3));
        var pairs = Enumerable.Range(0, 12).Select(_ => new Pair(random.Next(nodes), random.Next(nodes), 15 * random.Next(8))).ToArray();
        return (new(new(nodes, graph.LinkCount, arcs, Enumerable.Range(0, zones)), pairs, Models[seed % Models.Length]), nodes, zones);
    }

    // Flow is conserved, and costs no more than if all took their cheapest routes: Wardrop's principle, from the flows alone.
    private static void AssertEquilibrium(TrafficProblem problem, int nodes, int zones, Assignment assignment, int[] closed)
    {
        var arcs = problem.Network.Arcs.Zip(assignment.Flows.ToArray(), (arc, flow) => (Arc: arc, Flow: flow)).ToList();
        Assert.All(arcs.Where(load => closed.Contains(load.Arc.Link)), load => Assert.Equal(0, load.Flow));
        var empty = arcs.ConvertAll(load => (load.Arc.From, load.Arc.To, Cost(load.Arc, 0, problem.Model)));
        arcs.RemoveAll(load => closed.Contains(load.Arc.Link));
        var loaded = arcs.ConvertAll(load => (load.Arc.From, load.Arc.To, Cost(load.Arc, load.Flow, problem.Model)));
        var (balance, least) = (new double[nodes], 0.0);
        foreach (var (index, pair) in problem.Pairs.Index())
        {
            var (time, served) = (TrafficOracle.LeastCost(nodes, loaded, pair, zones), assignment.Served(index));
            var delay = time - TrafficOracle.LeastCost(nodes, empty, pair, zones);
            Assert.Equal(double.IsFinite(time) ? pair.Demand * Math.Exp(-problem.Model.Gamma * delay) : 0, served, 2e-3);
            Assert.Equal(time, assignment.Times[index], 1e-6);
            balance[pair.Origin] += served;
            balance[pair.Destination] -= served;
            least += served > 0 ? served * time : 0;
        }

        foreach (var (arc, flow) in arcs)
        {
            balance[arc.From] -= flow;
            balance[arc.To] += flow;
            Assert.True(problem.Model.Delay == DelayFunction.Bpr || arc.FreeTime == 0 || flow < arc.Capacity);
        }

        Assert.All(balance, net => Assert.Equal(0, net, 1e-9));
        Assert.Equal(least, arcs.Sum(load => load.Flow * Cost(load.Arc, load.Flow, problem.Model)), 1e-9 * (least + 1));
    }

    private static double Cost(Arc arc, double flow, TrafficModel model) => arc.Charge + (arc.FreeTime == 0 ? 0 : arc.FreeTime * (1 + (
        model.Delay == DelayFunction.Bpr
            ? arc.Alpha * Math.Pow(flow / arc.Capacity, arc.Beta)
            : model.DavidsonJ * flow / (arc.Capacity - flow))));
}
