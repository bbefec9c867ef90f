using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// The record of a join, which lets any figures pass through it, up or down, without a look at the network. A
/// <em>term</em> is a pair of rows that was kept.
/// </summary>
/// <param name="First">The table of one side.</param>
/// <param name="Second">That of the other.</param>
/// <param name="Joined">That of both.</param>
/// <param name="TermStarts">The terms before each joined row, and then all terms.</param>
/// <param name="Terms">The two rows of each term.</param>
/// <param name="Targets">Term by term, for each slot of the first row and then of the second, the slot that it becomes.</param>
/// <param name="Touches">With one-way links, for each target, the shared nodes that its slot is tied to; else null.</param>
/// <param name="Size">What its work and rounding depend on.</param>
internal sealed record Join(
    Table First, Table Second, Table Joined, int[] TermStarts, (int First, int Second)[] Terms,
    byte[] Targets, ushort[]? Touches, JoinSize Size)
{
    /// <summary>Sums are taken in runs of this many terms, which keeps the proven rounding error near the true one.</summary>
    public const int Run = 128;

    /// <summary>Targets from here on are no slots: the terminal is cut off from the border. One of its nodes is added.</summary>
    public const int ShutIn = 128;

    /// <summary>From here on, the terminal is tied to the border in a way too unlikely to follow. One of its nodes is added.</summary>
    public const int Dropped = 192;

    public long Bytes => (20L * Joined.Rows) + (8L * Terms.Length) + (Targets.LongLength * (Touches is null ? 1 : 3));

    /// <summary>Whether this join connects the terminals of two slots of a term, given by the places of their targets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Meets(int one, int other) => Touches is { } touches ? (touches[one] & touches[other]) != 0 : Targets[one] == Targets[other];

    /// <summary>The couple of the joined row that two slots become if they do not meet; −1 if nothing further can connect them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CoupleOf(int one, int other, in Side joined)
    {
        int first = Targets[one], second = Targets[other];
        return (first | second) < ShutIn ? joined.Couple(first, second) : -1;
    }

    /// <summary>The two sides of a term. <paramref name="target"/> moves on from its first target to the next term's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(int term, ref int target, out Side first, out Side second)
    {
        if (term + (2 * Cache.Ahead) < Terms.Length)
        {
            Cache.Fetch(First.All, Terms[term + (2 * Cache.Ahead)].First);
            Cache.Fetch(Second.All, Terms[term + (2 * Cache.Ahead)].Second);
        }

        first = new(First, Terms[term].First, target);
        second = new(Second, Terms[term].Second, target + first.Slots);
        target = second.Target + second.Slots;
    }
}

/// <summary>The most terms of one joined row, the most slots of one term, and about twice the couples of all terms.</summary>
internal readonly record struct JoinSize(int MostTerms, int MostSlots, long SlotSquares);
