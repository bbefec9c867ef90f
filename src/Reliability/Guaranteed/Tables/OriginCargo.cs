using System.Numerics;
using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>One lane an origin: the probability of the row's states in which that origin reaches the block.</summary>
internal readonly struct OriginCargo : ICargo
{
    public static int Lanes(int first, int second) => first + second;

    public static int Size(int blocks, int lanes) => blocks * lanes;

    public static int Roundings(int blocks, int lanes) => blocks + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> joined, int blocks, int lanes, in LoadedRow first, in LoadedRow second)
    {
        AddBlocks(joined, lanes, first, second.Mass);
        AddBlocks(joined[first.Lanes..], lanes, second, first.Mass);
    }

    /// <summary>Adds each block's lanes, times a factor, to those of its target. Targets lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddBlocks(Span<double> joined, int stride, in LoadedRow row, double factor)
    {
        for (var block = 0; block < row.Targets.Length; block++)
        {
            if (row.Targets[block] >= 0)
                AddScaled(joined.Slice(row.Targets[block] * stride, row.Lanes), row.Values.Slice(block * row.Lanes, row.Lanes), factor);
        }
    }

    // Never a fused multiply-add: the bits must not depend on the processor.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(Span<double> sums, ReadOnlySpan<double> terms, double factor)
    {
        var lane = 0;
        for (; lane + Vector<double>.Count <= sums.Length; lane += Vector<double>.Count)
        {
            ref var sum = ref sums[lane];
            (Vector.LoadUnsafe(ref sum) + (Vector.LoadUnsafe(in terms[lane]) * factor)).StoreUnsafe(ref sum);
        }

        for (; lane < sums.Length; lane++)
            sums[lane] += terms[lane] * factor;
    }
}
