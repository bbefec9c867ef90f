using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.States;
using RoadRel.Traffic.Routes;
using Arc = RoadRel.Traffic.Arcs.Arc;

namespace RoadRel.Reliability.Within;

/// <summary>
/// Which trips miss their limit, by a contraction hierarchy that is priced for eight states at once. Each origin then takes a walk
/// up the hierarchy and one sweep down the part of it that lies above any goal. For trips among a few places,
/// <see cref="LaneLabels"/> do that in fewer steps. There is no queue and no branch.
/// </summary>
internal sealed class LaneRoutes : IJudge
{
    /// <summary>The states that are priced together.</summary>
    public const int Width = 8;

    private const int MostLabelSize = 1_000_000;

    private readonly Plan plan;
    private readonly LinkStates states;
    private readonly VectorArray<Vector512<double>> slots, rising, falling;
    private readonly VectorArray<Lanes> missed;
    private readonly LaneLabels? labels;

    private LaneRoutes(Plan plan, LinkStates states)
    {
        (this.plan, this.states, labels) = (plan, states, plan.Labels is null ? null : new(plan.Labels));
        var vertices = plan.Edges.First.Length - 1;
        (slots, rising, falling, missed) = (new(plan.Edges.SlotCount), new(vertices), new(vertices), new(plan.Goals));
        for (var rank = 0; rank < vertices; rank++)
            rising[rank] = Never;
    }

    public double Work { get; private set; }

    private static Vector512<double> Never => Vector512.Create(double.PositiveInfinity);

    /// <summary>Makes a judge for each thread. A network too dense for a hierarchy is searched state by state.</summary>
    public static Func<LinkStates, IJudge> For(Trips trips)
    {
        if (trips.Areas is not null)
            return TimelyAreas.For(trips.Areas);
        if (Elimination.Of(trips.Network, ShortestRoutes.MostTriangles) is not { } order)
            return states => new SearchedRoutes(trips, states);
        var plan = new Plan(
            trips, order.Ranks, new(trips.Network, order), [.. order.Above.SelectMany(higher => higher)],
            [.. Enumerable.Reverse(order.RanksAbove(trips.Origins.SelectMany(origin => origin.Goals.Select(goal => goal.Vertex))))]);
        if (trips.Origins.Length > 1 && new LaneLabels.Layout(trips, order.Ranks, plan.Edges.First, plan.Above) is var labels
            && labels.Steps < plan.SweepSteps && labels.Size <= MostLabelSize)
        {
            plan = plan with { Labels = labels };
        }

        return states => new LaneRoutes(plan, states);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Judge(int count, LossTally tally)
    {
        for (var part = 0; part * Width < count; part++)
        {
            Price(slots, plan.Edges, plan.Trips.Network.Arcs, states, part);
            labels?.Fill(slots);
            foreach (var origin in plan.Trips.Origins)
            {
                if (labels is null)
                    Sweep(plan.Ranks[origin.Vertex]);
                for (var index = 0; index < origin.Goals.Length; index++)
                {
                    var goal = origin.Goals[index];
                    var time = labels is null ? falling[plan.Ranks[goal.Vertex]] : labels.TimeOf(origin.FirstGoal + index);
                    var late = Vector512.GreaterThan(time, Vector512.Create(goal.Limit));
                    Part(ref missed[origin.FirstGoal + index], part) = (byte)late.ExtractMostSignificantBits();
                }
            }

            Work += plan.WorkPerPart;
        }

        var lanes = Lanes.First(count);
        for (var goal = 0; goal < plan.Goals; goal++)
            tally.Add(goal, missed[goal] & lanes);
    }

    private static ref byte Part(ref Lanes lanes, int part) => ref Unsafe.Add(ref Unsafe.As<Lanes, byte>(ref lanes), part);

    /// <summary>Gives each slot of a hierarchy its time in the states of one part of a batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Price(VectorArray<Vector512<double>> slots, HierarchyEdges edges, Arc[] arcs, LinkStates states, int part)
    {
        for (var slot = 0; slot < edges.SlotCount; slot++)
            slots[slot] = Never;
        var bit = Vector512.Create(1L, 2, 4, 8, 16, 32, 64, 128);
        for (var arc = 0; arc < arcs.Length; arc++)
        {
            var open = Vector512.Equals(Vector512.Create((long)Part(ref states.Working[arcs[arc].Link], part)) & bit, bit).AsDouble();
            ref var slot = ref slots[edges.SlotOfArc[arc]];
            slot = Vector512.MinNative(slot, Vector512.ConditionalSelect(open, Vector512.Create(arcs[arc].FreeTime), Never));
        }

        var (first, triangles, triangle) = (edges.First, edges.Triangles, 0);
        for (var rank = 1; rank < first.Length; rank++)
        {
            for (int low = 2 * first[rank - 1], end = 2 * first[rank]; low < end; low += 2)
            {
                for (var high = low + 2; high < end; high += 2)
                {
                    var across = triangles[triangle++];
                    slots[across] = Vector512.MinNative(slots[across], slots[low + 1] + slots[high]);
                    slots[across + 1] = Vector512.MinNative(slots[across + 1], slots[high + 1] + slots[low]);
                }
            }
        }
    }

    // The lowest rank above one leads on to all the others, so the walk up follows a single line.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int start)
    {
        var (slots, rising, falling, first, above) = (this.slots, this.rising, this.falling, plan.Edges.First, plan.Above);
        rising[start] = Vector512<double>.Zero;
        for (var rank = start; first[rank] < first[rank + 1]; rank = above[first[rank]])
        {
            for (var edge = first[rank]; edge < first[rank + 1]; edge++)
                rising[above[edge]] = Vector512.MinNative(rising[above[edge]], rising[rank] + slots[2 * edge]);
        }

        foreach (var rank in plan.Falling)
        {
            var (lower, upper) = (rising[rank].GetLower(), rising[rank].GetUpper());
            for (int edge = first[rank], end = first[rank + 1]; edge < end; edge++)
            {
                ref var from = ref LaneLabels.Halves(ref falling[above[edge]]);
                ref var cost = ref LaneLabels.Halves(ref slots[(2 * edge) + 1]);
                lower = Vector256.MinNative(lower, from + cost);
                upper = Vector256.MinNative(upper, Unsafe.Add(ref from, 1) + Unsafe.Add(ref cost, 1));
            }

            falling[rank] = Vector512.Create(lower, upper);
        }

        for (var rank = start; rank >= 0; rank = first[rank] < first[rank + 1] ? above[first[rank]] : -1)
            rising[rank] = Never;
    }

    private sealed record Plan(Trips Trips, int[] Ranks, HierarchyEdges Edges, int[] Above, int[] Falling)
    {
        public int Goals { get; } = Trips.Origins.Sum(origin => origin.Goals.Length);

        public LaneLabels.Layout? Labels { get; init; }

        public double SweepSteps { get; } = Trips.Origins.Length * Falling.Sum(rank => 1.0 + Edges.First[rank + 1] - Edges.First[rank]);

        public double WorkPerPart =>
            (4.0 * (Edges.SlotCount + Edges.SlotOfArc.Length + Edges.Triangles.Length + Goals)) + (1.5 * (Labels?.Steps ?? SweepSteps));
    }
}
