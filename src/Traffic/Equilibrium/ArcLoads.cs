using System.Runtime.CompilerServices;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Traffic.Equilibrium;

/// <summary>The flow on each arc, with the cost and the slope of cost that go with it.</summary>
internal sealed class ArcLoads
{
    public ArcLoads(TrafficProblem problem)
    {
        RoadArcs = problem.Network.Arcs.Length;
        var dummies = Enumerable.Repeat(CostCurve.Closed, problem.Model.IsElastic ? problem.Pairs.Length : 0);
        Curves = [.. problem.Network.Arcs.Select(arc => CostCurve.Of(arc, problem.Model)), .. dummies];
        (Flows, Costs, Slopes) = (new double[Curves.Length], new double[Curves.Length], new double[Curves.Length]);
    }

    /// <summary>The arcs of the network come first. With elastic demand, a dummy arc for each pair follows.</summary>
    public int RoadArcs { get; }

    public CostCurve[] Curves { get; }

    public double[] Flows { get; }

    public double[] Costs { get; }

    public double[] Slopes { get; }

    /// <summary>Changes an arc's flow and returns its new cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Add(int arc, double flow)
    {
        // Rounding may leave an emptied arc a little below zero.
        var total = Flows[arc] = double.MaxNative(Flows[arc] + flow, 0);
        (Costs[arc], Slopes[arc]) = Curves[arc].At(total);
        return Costs[arc];
    }

    /// <summary>Sums from the origin, as a search does, so that a shortest route costs its least cost to the last bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(ReadOnlySpan<int> route)
    {
        var (costs, cost) = (Costs, 0.0);
        foreach (var arc in route)
            cost += costs[arc];
        return cost;
    }

    /// <summary>What a driver saves by taking the second arcs for the first, and how fast that falls as more do so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Saving, double Slope) Compare(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        var (costs, slopes, saving, slope) = (Costs, Slopes, 0.0, 0.0);
        foreach (var arc in first)
            (saving, slope) = (saving + costs[arc], slope + slopes[arc]);
        foreach (var arc in second)
            (saving, slope) = (saving - costs[arc], slope + slopes[arc]);
        return (saving, slope);
    }

    /// <summary>
    /// Adds the changes if Beckmann's objective then falls, judged by Simpson's rule on its derivative: near the
    /// equilibrium a difference of two objectives would be all rounding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(double[] changes)
    {
        var rise = 0.0;
        for (var arc = 0; arc < changes.Length; arc++)
        {
            if (changes[arc] is not 0 and var change)
                rise += change * (Costs[arc] + (4 * CostAt(arc, change / 2)) + CostAt(arc, change));
        }

        if (!(rise < 0))
            return false;
        for (var arc = 0; arc < changes.Length; arc++)
            Add(arc, changes[arc]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostAt(int arc, double change) => Curves[arc].At(double.MaxNative(Flows[arc] + change, 0)).Cost;

    /// <summary>Brings costs and slopes up to date after flows or curves were written directly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reprice()
    {
        for (var arc = 0; arc < Curves.Length; arc++)
            Add(arc, 0);
    }
}
