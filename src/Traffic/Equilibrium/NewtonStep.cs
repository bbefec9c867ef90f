using System.Runtime.CompilerServices;
using RoadRel.Traffic.Routes;

namespace RoadRel.Traffic.Equilibrium;

/// <summary>
/// Moves flow in all swaps at once, by a damped Newton step solved with conjugate gradients. One swap at a time crawls
/// where pairs must trade places on a congested arc, since each alone meets that arc's whole slope.
/// </summary>
internal sealed class NewtonStep(RouteSet routes, ArcLoads loads, Swaps swaps)
{
    private const int MostIterations = 40;
    private const double ResidualCut = 3e-3;
    private const int MostHalvings = 8;

    private readonly double[] arcChanges = new double[loads.Flows.Length];
    private Unknown[] unknowns = [];
    private int count;

    private Span<Unknown> Unknowns => unknowns.AsSpan(0, count);

    /// <summary>Returns the number of passes over the swaps.</summary>
    public int Take()
    {
        Choose();
        var iterations = Solve();
        Apply();
        return (2 * iterations) + 2;
    }

    // A swap with an empty route is left to the sweeps. Damping by 1 / flow keeps the others from overdrawing theirs.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose()
    {
        if (unknowns.Length < swaps.All.Length)
            unknowns = new Unknown[2 * swaps.All.Length];
        count = 0;
        double excess = 0, flow = 0;
        foreach (ref readonly var swap in swaps.All)
        {
            var room = double.MinNative(routes[swap.Side].Flow, routes[swap.Main].Flow);
            if (room <= 0)
                continue;
            var (saving, slope) = loads.Compare(swaps.SideArcs(swap), swaps.MainArcs(swap));
            unknowns[count++] = new() { Swap = swap, Residual = saving, Diagonal = slope, Damping = 1 / room };
            (excess, flow) = (excess + (room * Math.Abs(saving)), flow + room);
        }

        foreach (ref var unknown in Unknowns)
        {
            unknown.Damping *= Math.Abs(unknown.Residual) + (excess / flow);
            unknown.Diagonal += unknown.Damping;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Solve()
    {
        var first = Redirect(double.PositiveInfinity);
        var size = first;
        var iteration = 0;
        for (; iteration < MostIterations && size > ResidualCut * first; iteration++)
        {
            var length = size / Multiply();
            foreach (ref var unknown in Unknowns)
            {
                unknown.Move += length * unknown.Direction;
                unknown.Residual -= length * unknown.Product;
            }

            size = Redirect(size);
        }

        return iteration;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Redirect(double lastSize)
    {
        var size = 0.0;
        foreach (ref var unknown in Unknowns)
            size += unknown.Residual * unknown.Residual / unknown.Diagonal;
        var kept = size / lastSize;
        foreach (ref var unknown in Unknowns)
            unknown.Direction = (unknown.Residual / unknown.Diagonal) + (kept * unknown.Direction);
        return size;
    }

    // The Hessian times the direction, and the curvature along it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Multiply()
    {
        var (changes, slopes, curvature) = (arcChanges, loads.Slopes, 0.0);
        Array.Clear(changes);
        foreach (ref var unknown in Unknowns)
            Scatter(unknown.Swap, unknown.Direction);
        for (var arc = 0; arc < changes.Length; arc++)
            changes[arc] *= slopes[arc];
        foreach (ref var unknown in Unknowns)
        {
            var product = unknown.Damping * unknown.Direction;
            foreach (var arc in swaps.SideArcs(unknown.Swap))
                product -= changes[arc];
            foreach (var arc in swaps.MainArcs(unknown.Swap))
                product += changes[arc];
            unknown.Product = product;
            curvature += product * unknown.Direction;
        }

        return curvature;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scatter(in Swap swap, double flow)
    {
        var changes = arcChanges;
        foreach (var arc in swaps.SideArcs(swap))
            changes[arc] -= flow;
        foreach (var arc in swaps.MainArcs(swap))
            changes[arc] += flow;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply()
    {
        var share = 1.0;
        for (var halving = 0; halving < MostHalvings; halving++, share /= 2)
        {
            Array.Clear(arcChanges);
            foreach (ref var unknown in Unknowns)
            {
                ref Route side = ref routes[unknown.Swap.Side], main = ref routes[unknown.Swap.Main];
                var move = Math.Clamp(share * unknown.Move, -main.Flow, side.Flow);
                (unknown.SideBefore, unknown.MainBefore) = (side.Flow, main.Flow);
                (side.Flow, main.Flow) = (side.Flow - move, main.Flow + move);
                Scatter(unknown.Swap, move);
            }

            if (loads.TryAdd(arcChanges))
                return;
            Undo();
        }
    }

    // Backwards, since the swaps of a pair share its main route.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Undo()
    {
        for (var index = count - 1; index >= 0; index--)
        {
            ref var unknown = ref unknowns[index];
            (routes[unknown.Swap.Side].Flow, routes[unknown.Swap.Main].Flow) = (unknown.SideBefore, unknown.MainBefore);
        }
    }

    // The flow to move from a side route to the main one, and its terms in the method of conjugate gradients.
    private struct Unknown
    {
        public Swap Swap;
        public double Move, Residual, Direction, Product, Diagonal, Damping, SideBefore, MainBefore;
    }
}
