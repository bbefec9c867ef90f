using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;

namespace RoadRel.Reliability.States;

/// <summary>
/// Draws a spatial field site by site, each given its nearest among those drawn before (Vecchia, 1988). Taking next the site
/// farthest from all before it (Guinness, 2018) keeps every correlation within about 0.002, at a cost linear in the sites.
/// </summary>
internal sealed class FieldPlan
{
    /// <summary>So many fields are drawn side by side.</summary>
    public const int Width = 64;

    private const int MostNeighbours = 64;
    private const double EarthRadiusKm = 6371;

    // Keeps sites that coincide from making the equations singular.
    private const double Nugget = 1e-9;

    private readonly SpatialField field;
    private readonly Vector3[] points;

    public FieldPlan(SpatialField field, ParallelOptions parallel)
    {
        this.field = field;
        var centre = field.Sites.Count == 0 ? default : OnSphere(field.Sites[0]);
        points = [.. field.Sites.Select(OnSphere).Select(
            point => new Vector3((float)(point.X - centre.X), (float)(point.Y - centre.Y), (float)(point.Z - centre.Z)))];
        var order = FarthestFirst();
        Steps = new Step[order.Length];
        Parallel.For(0, order.Length, parallel, index =>
            Steps[index] = StepOf(order[index], Nearest(order[index], order.AsSpan(0, index))));
    }

    public Step[] Steps { get; }

    public double WorkPerField => 6.0 * Steps.Length;

    /// <summary>Fills in <see cref="Width"/> shifts for each site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(float[] shifts, ref SplitMix seeds)
    {
        var random = new SplitMix(seeds.NextBits());
        var rows = MemoryMarshal.Cast<float, Row>(shifts.AsSpan());
        foreach (var (site, neighbours, weights, spread) in Steps)
        {
            foreach (ref var shift in shifts.AsSpan(site * Width, Width))
                shift = (float)(spread * Normal.Next(ref random));
            for (var half = 0; half < 2; half++)
            {
                var (a, b, c, d) = rows[(2 * site) + half];
                for (var index = 0; index < neighbours.Length; index++)
                {
                    ref var row = ref rows[(2 * neighbours[index]) + half];
                    var weight = Vector256.Create(weights[index]);
                    (a, b, c, d) = (a + (weight * row.A), b + (weight * row.B), c + (weight * row.C), d + (weight * row.D));
                }

                rows[(2 * site) + half] = new(a, b, c, d);
            }
        }

        Span<float> shared = stackalloc float[Width];
        foreach (ref var shift in shared)
            shift = (float)(field.SigmaBetween * Normal.Next(ref random));
        var terms = MemoryMarshal.Cast<float, Vector256<float>>(shared);
        var all = MemoryMarshal.Cast<float, Vector256<float>>(shifts.AsSpan());
        for (var index = 0; index < all.Length; index++)
            all[index] += terms[index % (Width / 8)];
    }

    private static (double X, double Y, double Z) OnSphere(LonLat site)
    {
        var (lon, lat) = (double.DegreesToRadians(site.Lon), double.DegreesToRadians(site.Lat));
        return (EarthRadiusKm * Math.Cos(lat) * Math.Cos(lon), EarthRadiusKm * Math.Cos(lat) * Math.Sin(lon),
            EarthRadiusKm * Math.Sin(lat));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float SquaredKm(int first, int second)
    {
        var gap = points[first] - points[second];
        return (gap.X * gap.X) + (gap.Y * gap.Y) + (gap.Z * gap.Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] FarthestFirst()
    {
        int[] order = [.. Enumerable.Range(0, points.Length)];
        var gaps = Array.ConvertAll(points, _ => float.MaxValue);
        for (var done = 1; done < order.Length; done++)
        {
            var farthest = done;
            for (var index = done; index < order.Length; index++)
            {
                gaps[index] = float.MinNative(gaps[index], SquaredKm(order[index], order[done - 1]));
                farthest = gaps[index] > gaps[farthest] ? index : farthest;
            }

            (order[done], order[farthest], gaps[farthest]) = (order[farthest], order[done], gaps[done]);
        }

        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Nearest(int site, ReadOnlySpan<int> earlier)
    {
        var (nearest, reach) = (new PriorityQueue<int, float>(), field is { RangeKm: > 0, SigmaWithin: > 0 } ? float.MaxValue : 0);
        foreach (var other in earlier)
        {
            if (SquaredKm(site, other) is var gap && gap >= reach)
                continue;
            nearest.Enqueue(other, -gap);
            if (nearest.Count > MostNeighbours && nearest.TryDequeue(out _, out var dropped))
                reach = -dropped;
        }

        return [.. nearest.UnorderedItems.Select(item => item.Element).Order()];
    }

    // The last row of the Cholesky factor of the neighbours and the site gives the spread that is left, and by substitution the weights.
    private Step StepOf(int site, int[] neighbours)
    {
        int[] sites = [.. neighbours, site];
        var (factor, last) = (new double[sites.Length, sites.Length], neighbours.Length);
        for (var row = 0; row <= last; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var rest = row == column ? 1 + Nugget : field.Correlation(Math.Sqrt(SquaredKm(sites[row], sites[column])));
                for (var term = 0; term < column; term++)
                    rest -= factor[row, term] * factor[column, term];
                factor[row, column] = row == column ? Math.Sqrt(Math.Max(rest, Nugget)) : rest / factor[column, column];
            }
        }

        var weights = new double[last];
        for (var column = last - 1; column >= 0; column--)
        {
            var rest = factor[last, column];
            for (var row = column + 1; row < last; row++)
                rest -= factor[row, column] * weights[row];
            weights[column] = rest / factor[column, column];
        }

        return new(site, neighbours, Array.ConvertAll(weights, weight => (float)weight), field.SigmaWithin * factor[last, last]);
    }

    /// <summary>A site's second term is the weighted sum of its neighbours', plus a normal number of this spread.</summary>
    internal sealed record Step(int Site, int[] Neighbours, float[] Weights, double Spread);

    private readonly record struct Row(Vector256<float> A, Vector256<float> B, Vector256<float> C, Vector256<float> D);
}
