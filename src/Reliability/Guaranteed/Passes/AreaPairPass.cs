using System.Runtime.CompilerServices;
using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Tables;

namespace RoadRel.Reliability.Guaranteed.Passes;

/// <summary>
/// The share of the trips between each two ends that the kept states connect. Two terminals lie on opposite sides of exactly one fork.
/// There the lanes of one side cross to the other, and are multiplied by that side's own. So no lane goes down, and no pair of
/// terminals is ever formed.
/// </summary>
internal static class AreaPairPass
{
    /// <summary>One figure for each pair of the component.</summary>
    public static double[] Reached(Diagram diagram, AreaComponent areas, AreaLanes lanes, CancellationToken cancellation)
    {
        var tree = diagram.Tree;
        var prospects = Prospects.Of(diagram, hasCouples: true);
        var up = lanes.AtLeaves();
        var products = new double[]?[tree.Size];
        TreeWalk.Up(tree, diagram.Threads, () => fork =>
        {
            cancellation.ThrowIfCancellationRequested();
            var (left, right) = tree.Children(fork);
            if (up[left] is { } first && up[right] is { } second)
                products[fork] = Across(diagram.JoinAt(fork), prospects[fork]!, first, second);
            up[fork] = lanes.Up(fork, up[left], up[right]);
            up[left] = up[right] = prospects[fork] = null;
        });

        // Summed in a fixed order, by the end on the left and then that on the right.
        var count = areas.Ends.Length;
        var sums = new double[count * count];
        foreach (var fork in tree.Forks)
        {
            var next = 0;
            foreach (var one in products[fork] is null ? [] : lanes.Of(tree.Children(fork).Left))
            {
                foreach (var other in lanes.Of(tree.Children(fork).Right))
                    sums[(one * count) + other] += products[fork]![next++];
            }
        }

        return Array.ConvertAll(
            areas.Pairs, pair => sums[(pair.Origin * count) + pair.Destination] + sums[(pair.Destination * count) + pair.Origin]);
    }

    // The side with fewer lanes crosses.
    private static double[] Across(Join join, Figures prospects, Figures left, Figures right)
    {
        var isRightwards = left.PerSlot <= right.PerSlot;
        var table = isRightwards ? join.Second : join.First;
        var crossing = isRightwards ? left : right;
        var crossed = new Figures(table, 0, crossing.PerSlot);
        Lanes.Cross(join, prospects, crossing, crossed, 0, isRightwards);
        return isRightwards ? Products(table, crossed, right) : Products(table, left, crossed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Products(Table table, Figures left, Figures right)
    {
        var products = new double[left.PerSlot * right.PerSlot];
        for (var slot = 0; slot < table.Slots; slot++)
        {
            var factors = left.OfSlot(slot);
            for (var lane = 0; lane < factors.Length; lane++)
            {
                if (factors[lane] > 0)
                    Figures.AddScaled(products.AsSpan(lane * right.PerSlot), right.OfSlot(slot), factors[lane]);
            }
        }

        return products;
    }
}
