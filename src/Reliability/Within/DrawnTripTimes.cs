using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RoadRel.Reliability.Sampling;
using RoadRel.Topology.Graphs;
using RoadRel.Traffic.Arcs;
using RoadRel.Traffic.Routes;

namespace RoadRel.Reliability.Within;

/// <summary>
/// The times of trips whose ends change from state to state. In a contraction hierarchy each end takes one walk to the top, and a trip's
/// time is the least sum over the ranks that both walks pass. A network too dense for a hierarchy is searched. One for each thread.
/// </summary>
internal sealed class DrawnTripTimes
{
    private readonly Plan plan;
    private readonly VectorArray<Vector512<double>> slots;
    private readonly Walk[] outwards;
    private readonly Walk[] inwards;
    private readonly TimeSearch? search;
    private readonly bool[] open;
    private LinkStates states = new([]);

    public DrawnTripTimes(Plan plan)
    {
        this.plan = plan;
        slots = new(plan.Edges?.SlotCount ?? 0);
        outwards = [.. plan.Trips.Areas.Select(_ => new Walk(plan.Height))];
        inwards = [.. plan.Trips.Areas.Select(_ => new Walk(plan.Height))];
        search = plan.Edges is null ? new(plan.Network) : null;
        open = new bool[plan.Network.LinkCount];
    }

    public double Work { get; private set; }

    /// <summary>Takes up so many lanes of the states, from a multiple of <see cref="LaneRoutes.Width"/> on.</summary>
    public void Price(LinkStates given, int firstLane)
    {
        states = given;
        if (plan.Edges is not { } edges)
            return;
        LaneRoutes.Price(slots, edges, plan.Network.Arcs, states, firstLane / LaneRoutes.Width);
        Work += 4.0 * (edges.SlotCount + edges.SlotOfArc.Length + edges.Triangles.Length);
    }

    /// <summary>The time of each pair of areas in one of those lanes, between the node that each area has there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int lane, int[] nodes, double[] times)
    {
        if (search is not null)
        {
            Search(search, lane, nodes, times);
            return;
        }

        for (var area = 0; area < nodes.Length; area++)
        {
            Rise(outwards[area], plan.Ranks[nodes[area]], lane % LaneRoutes.Width, direction: 0);
            Rise(inwards[area], plan.Ranks[plan.Roads.ArrivalAt(nodes[area])], lane % LaneRoutes.Width, direction: 1);
        }

        var pairs = plan.Trips.Pairs;
        var steps = 0L;
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            var (from, to) = (outwards[pairs[pair].Origin], inwards[pairs[pair].Destination]);
            var time = nodes[pairs[pair].Origin] == nodes[pairs[pair].Destination] ? 0 : double.PositiveInfinity;
            var depth = 0;
            for (var length = Math.Min(from.Length, to.Length); depth < length && from.Ranks[depth] == to.Ranks[depth]; depth++)
                time = double.MinNative(time, from.Times[depth] + to.Times[depth]);
            times[pair] = time;
            steps += 5 + depth;
        }

        Work += 1.5 * steps;
    }

    // Every edge of a rank leads to one of the ranks on its way to the top, so a depth names them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rise(Walk walk, int rank, int lane, int direction)
    {
        var (first, depthAbove, times) = (plan.Edges!.First, plan.DepthAbove, walk.Times);
        walk.Length = plan.Depths[rank] + 1;
        Array.Fill(times, double.PositiveInfinity, 0, walk.Length);
        times[walk.Length - 1] = 0;
        var steps = 0;
        for (var depth = walk.Length - 1; depth >= 0; depth--)
        {
            walk.Ranks[depth] = rank;
            for (var edge = first[rank]; edge < first[rank + 1]; edge++, steps++)
            {
                var cost = Unsafe.Add(ref Unsafe.As<Vector512<double>, double>(ref slots[(2 * edge) + direction]), lane);
                times[depthAbove[edge]] = double.MinNative(times[depthAbove[edge]], times[depth] + cost);
            }

            rank = plan.Parents[rank];
        }

        Work += 2.0 * (steps + walk.Length);
    }

    private void Search(TimeSearch routes, int lane, int[] nodes, double[] times)
    {
        var before = routes.Steps;
        states.Read(lane, open);
        foreach (var from in plan.PairsByOrigin)
        {
            routes.From(nodes[from.Key], open, null);
            foreach (var pair in from)
                times[pair] = routes.Times[plan.Roads.EndOf(new Pair(nodes[from.Key], nodes[plan.Trips.Pairs[pair].Destination]))];
        }

        Work += 65.0 * (routes.Steps - before);
    }

    /// <summary>What all threads share.</summary>
    internal sealed class Plan
    {
        /// <param name="trips">The areas and their pairs.</param>
        /// <param name="roads">The roads that are timed.</param>
        public Plan(AreaTrips trips, TrafficNetwork roads)
        {
            Trips = trips;
            Roads = roads;
            Network = Within.Trips.Plain(roads);
            PairsByOrigin = Enumerable.Range(0, trips.Pairs.Length).ToLookup(pair => trips.Pairs[pair].Origin);
            if (Elimination.Of(Network, ShortestRoutes.MostTriangles) is not { } order)
                return;
            Ranks = order.Ranks;
            Edges = new(Network, order);
            Parents = Array.ConvertAll(order.Above, higher => higher is [var lowest, ..] ? lowest : -1);
            Depths = new int[Parents.Length];
            for (var rank = Parents.Length - 1; rank >= 0; rank--)
                Depths[rank] = Parents[rank] < 0 ? 0 : Depths[Parents[rank]] + 1;
            DepthAbove = [.. order.Above.SelectMany(higher => higher.Select(rank => Depths[rank]))];
            Height = Depths.Max() + 1;
        }

        public AreaTrips Trips { get; }

        public TrafficNetwork Roads { get; }

        public TrafficNetwork Network { get; }

        public ILookup<int, int> PairsByOrigin { get; }

        /// <summary>Null without a hierarchy.</summary>
        public HierarchyEdges? Edges { get; }

        /// <summary>By vertex.</summary>
        public int[] Ranks { get; } = [];

        /// <summary>By rank: the next on the way to the top, or −1.</summary>
        public int[] Parents { get; } = [];

        /// <summary>By rank: its steps from the top.</summary>
        public int[] Depths { get; } = [];

        /// <summary>By edge: the depth of its higher end.</summary>
        public int[] DepthAbove { get; } = [];

        public int Height { get; }
    }

    /// <summary>The ranks from the top down to one end of a trip, and the time between that end and each.</summary>
    private sealed class Walk(int height)
    {
        public int[] Ranks { get; } = new int[height];

        public double[] Times { get; } = new double[height];

        public int Length { get; set; }
    }
}
