using System.Runtime.CompilerServices;
using RoadRel.Reliability.Guaranteed.Tables;

namespace RoadRel.Reliability.Guaranteed.Passes;

/// <summary>
/// The expected demand that a row has connected; for each slot, the sum of the factors of the terminals in it; and for
/// each couple, the expected demand that connecting it would add. The demand of two terminals is the dot product of
/// one's factors with the other's in reverse order. A side without terminals is null.
/// </summary>
internal readonly struct DemandCargo(Join join, int width, bool hasCouples, Figures? left, Figures? right) : ICargo
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Span<double> joined, in Side whole, in Side first, in Side second)
    {
        AddWithin(joined, whole, first, second);
        if (left is not null && right is not null && (hasCouples || whole.Slots == 0))
            AddAcross(joined, whole, left.From(first), right.From(second), first, second);
    }

    /// <summary>Adds the figures that each side has by itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddWithin(Span<double> joined, in Side whole, in Side first, in Side second)
    {
        if (left is not null)
            AddWithin(joined, whole, left.From(first), first, second.Mass);
        if (right is not null)
            AddWithin(joined, whole, right.From(second), second, first.Mass);
    }

    /// <summary>Adds the demand between two slots to what is connected, or to what waits for their couple.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Credit(Span<double> joined, in Side whole, int one, int other, double demand)
    {
        if (join.Meets(one, other))
        {
            joined[0] += demand;
            return;
        }

        var couple = join.CoupleOf(one, other, whole);
        if (couple >= 0)
            joined[1 + (whole.Slots * width) + couple] += demand;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWithin(Span<double> joined, in Side whole, ReadOnlySpan<double> own, in Side side, double factor)
    {
        joined[0] += own[0] * factor;
        Lanes.Push(join.Targets, own[1..], width, joined[1..], width, side, factor);
        for (int high = side.FirstDestination, next = 1 + (side.Slots * width); hasCouples && high < side.Slots; high++)
        {
            for (var low = 0; low < Math.Min(high, side.Origins); low++)
                Credit(joined, whole, side.Target + high, side.Target + low, own[next++] * factor);
        }
    }

    // The two sides fail independently, so the expectation of the product is the product of the expectations.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAcross(
        Span<double> joined, in Side whole, ReadOnlySpan<double> ones, ReadOnlySpan<double> others, in Side first, in Side second)
    {
        for (var one = 0; one < first.Slots; one++)
        {
            for (var (other, end) = first.Partners(one, second); other < end; other++)
            {
                var demand = 0.0;
                for (var lane = 0; lane < width; lane++)
                    demand += ones[1 + (one * width) + lane] * others[((other + 1) * width) - lane];
                if (demand > 0)
                    Credit(joined, whole, first.Target + one, second.Target + other, demand);
            }
        }
    }
}
