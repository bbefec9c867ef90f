using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>One row of a term. Its couples run through each destination's slot, and for that through each earlier origin's.</summary>
internal readonly struct Side
{
    public readonly double Mass;
    public readonly int Row;
    public readonly int FirstSlot;
    public readonly int Slots;
    public readonly int FirstCouple;

    /// <summary>The slots before this one may hold origins.</summary>
    public readonly int Origins;

    /// <summary>The slots from this one on may hold destinations.</summary>
    public readonly int FirstDestination;

    /// <summary>The place of its first slot's target.</summary>
    public readonly int Target;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Side(Table table, int row, int target = 0)
    {
        var own = table.All[row];
        (Mass, Row, FirstSlot, Slots, FirstCouple) = (own.Mass, row, own.FirstSlot, own.Slots, own.FirstCouple);
        (Origins, FirstDestination, Target) = (table.IsDirected ? own.FirstDestination : own.Slots, own.FirstDestination, target);
    }

    /// <summary>The slots of another row that could hold the other end of a pair from one of this row's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int End) Partners(int slot, in Side other) =>
        slot < Origins ? (other.FirstDestination, other.Slots) : (0, other.Origins);

    /// <summary>The number of a couple within the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Couple(int one, int other)
    {
        // Without a branch, which could not be foreseen.
        var shift = (one - other) & ((one - other) >> 31);
        var (low, high) = (other + shift, one - shift);
        return low + (FirstDestination == 0 ? (high * (high - 1)) >> 1 : (high - FirstDestination) * FirstDestination);
    }
}
