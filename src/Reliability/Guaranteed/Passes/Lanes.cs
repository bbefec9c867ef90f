using System.Runtime.CompilerServices;
using RoadRel.Reliability.Guaranteed.Tables;

namespace RoadRel.Reliability.Guaranteed.Passes;

/// <summary>
/// Follows some terminals side by side, one to a lane. Going up from its leaf, a lane holds the probability of a row's
/// states in which its terminal is in the slot. It crosses to the other side of a fork and goes down there, holding the
/// probability, given the row, that the state is kept and the slot is connected to its terminal.
/// </summary>
internal static class Lanes
{
    /// <summary>The joined table has the left side's lanes and then the right's. A side without any is null.</summary>
    public static Figures Up(Join join, Figures? left, Figures? right, FigurePool? pool) =>
        new Figures(join.Joined, 0, (left?.PerSlot ?? 0) + (right?.PerSlot ?? 0), pool: pool)
            .Gather(join, new Cargo(join.Targets, left, right));

    /// <summary>Adds what the lanes that came up one side give to those that go down the other, from a first lane on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Cross(Join join, Figures prospects, Figures up, Figures down, int firstLane, bool isRightwards)
    {
        var (width, stride) = (up.PerSlot, down.PerSlot);
        for (int row = 0, term = 0, target = 0; row < join.Joined.Rows; row++)
        {
            var ahead = new Prospect(join, prospects, row);
            for (; term < join.TermStarts[row + 1]; term++)
            {
                join.Read(term, ref target, out var first, out var second);
                var (from, to) = isRightwards ? (first, second) : (second, first);
                var lanes = up.From(from);
                var sums = down.From(to);
                for (var reader = 0; reader < to.Slots; reader++)
                {
                    for (var (slot, end) = to.Partners(reader, from); slot < end; slot++)
                    {
                        if (ahead.OfMeeting(from.Target + slot, to.Target + reader) is > 0 and var chance)
                            Figures.AddScaled(sums[((reader * stride) + firstLane)..], lanes.Slice(slot * width, width), chance);
                    }
                }
            }
        }
    }

    /// <summary>Adds the lanes that came down to a fork to the first lanes of its sides. A side that nobody reads is null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Down(Join join, Figures above, Figures? left, Figures? right)
    {
        for (int row = 0, term = 0, target = 0; row < join.Joined.Rows; row++)
        {
            var joined = above[row];
            for (; term < join.TermStarts[row + 1]; term++)
            {
                join.Read(term, ref target, out var first, out var second);
                if (left is not null)
                    Pull(join.Targets, joined, above.PerSlot, left.From(first), left.PerSlot, first, second.Mass);
                if (right is not null)
                    Pull(join.Targets, joined, above.PerSlot, right.From(second), right.PerSlot, second, first.Mass);
            }
        }
    }

    /// <summary>Adds each slot's lanes, times a factor, to those of its target. Targets lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Push(
        byte[] targets, ReadOnlySpan<double> lanes, int width, Span<double> joined, int stride, in Side side, double factor)
    {
        for (var slot = 0; slot < side.Slots; slot++)
        {
            if (targets[side.Target + slot] is < Join.ShutIn and var target)
                Figures.AddScaled(joined[(target * stride)..], lanes.Slice(slot * width, width), factor);
        }
    }

    /// <summary>Adds the lanes of each slot's target, times a factor, to its own. Slots lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pull(
        byte[] targets, ReadOnlySpan<double> joined, int width, Span<double> lanes, int stride, in Side side, double factor)
    {
        for (var slot = 0; slot < side.Slots; slot++)
        {
            if (targets[side.Target + slot] is < Join.ShutIn and var target)
                Figures.AddScaled(lanes[(slot * stride)..], joined.Slice(target * width, width), factor);
        }
    }

    private readonly struct Cargo(byte[] targets, Figures? left, Figures? right) : ICargo
    {
        private readonly int before = left?.PerSlot ?? 0;
        private readonly int stride = (left?.PerSlot ?? 0) + (right?.PerSlot ?? 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Span<double> joined, in Side whole, in Side first, in Side second)
        {
            if (whole.Slots > 0 && left is not null)
                Push(targets, left.From(first), before, joined, stride, first, second.Mass);
            if (whole.Slots > 0 && right is not null)
                Push(targets, right.From(second), stride - before, joined[before..], stride, second, first.Mass);
        }
    }
}
