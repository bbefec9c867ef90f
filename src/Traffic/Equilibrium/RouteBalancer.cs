using System.Runtime.CompilerServices;
using RoadRel.Traffic.Routes;

namespace RoadRel.Traffic.Equilibrium;

/// <summary>
/// Moves flow among the known routes until those of each pair cost nearly the same: sweeps of gradient projection
/// (Jayakrishnan and others, 1994), with a joint Newton step after every few. A sweep is linear in the arcs of the swaps.
/// </summary>
internal sealed class RouteBalancer
{
    private const int MostSweeps = 20;
    private const int SweepsPerNewtonStep = 4;
    private const int MostHalvings = 60;

    private readonly RouteSet routes;
    private readonly ArcLoads loads;
    private readonly Swaps swaps;
    private readonly NewtonStep newton;

    public RouteBalancer(RouteSet routes, ArcLoads loads)
    {
        (this.routes, this.loads) = (routes, loads);
        swaps = new(routes, loads);
        newton = new(routes, loads, swaps);
    }

    /// <summary>How many arcs all calls have visited.</summary>
    public long Work { get; private set; }

    /// <summary>Stops once drivers together could save no more than the allowed excess, or when new routes are due.</summary>
    public void Balance(ReadOnlySpan<int> pairs, double allowedExcess)
    {
        swaps.List(pairs);
        var negligible = 0.1 * allowedExcess / swaps.All.Length;
        for (var sweep = 1; sweep <= MostSweeps && Sweep(negligible) > allowedExcess; sweep++)
        {
            if (sweep % SweepsPerNewtonStep == 0)
                Work += newton.Take() * swaps.ArcCount;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Sweep(double negligible)
    {
        var total = 0.0;
        Work += 3 * swaps.ArcCount;
        foreach (ref readonly var swap in swaps.All)
        {
            ReadOnlySpan<int> side = swaps.SideArcs(swap), main = swaps.MainArcs(swap);
            var (saving, slope) = loads.Compare(side, main);
            var (dear, cheap) = saving > 0 ? (swap.Side, swap.Main) : (swap.Main, swap.Side);
            var available = routes[dear].Flow;
            var excess = Math.Abs(saving) * available;
            total += excess;
            if (excess <= negligible)
                continue;
            var moved = saving > 0 ? Move(side, main, saving, slope, available) : Move(main, side, -saving, slope, available);
            routes[dear].Flow -= moved;
            routes[cheap].Flow += moved;
        }

        return total;
    }

    // A Newton step on the difference in cost, halved while a steep curve makes it overshoot.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Move(ReadOnlySpan<int> from, ReadOnlySpan<int> to, double saving, double slope, double available)
    {
        var moved = double.MinNative(saving / slope, available);
        var left = Load(from, -moved) - Load(to, moved);
        for (var halving = 0; left < -0.9 * saving && halving < MostHalvings; halving++)
        {
            moved /= 2;
            left = Load(from, moved) - Load(to, -moved);
        }

        return moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Load(ReadOnlySpan<int> arcs, double flow)
    {
        var cost = 0.0;
        foreach (var arc in arcs)
            cost += loads.Add(arc, flow);
        return cost;
    }
}
