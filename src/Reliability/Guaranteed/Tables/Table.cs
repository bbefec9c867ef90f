using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// The ways in which one side of a border may connect the border's nodes, one to a row. A row's <em>slots</em> are the
/// ways in which a terminal on this side may be tied to the border. A <em>couple</em> is two slots of one row that could
/// hold an origin and a destination.
/// </summary>
/// <param name="All">The rows.</param>
/// <param name="Slots">The number of all their slots.</param>
/// <param name="Couples">The number of all their couples.</param>
/// <param name="IsDirected">Whether a slot serves either origins, which come first, or destinations. If not, each serves both.</param>
internal sealed record Table(Row[] All, int Slots, int Couples, bool IsDirected)
{
    public int Rows => All.Length;
}

/// <summary>One row of a table, packed into 16 bytes, since terms visit rows in no order.</summary>
/// <param name="mass">The probability of its link states that were not pruned.</param>
/// <param name="firstSlot">The slots of all earlier rows: less than 2²⁵.</param>
/// <param name="slots">Its own: less than 2⁷.</param>
/// <param name="firstCouple">The couples of all earlier rows: less than 2²⁵.</param>
/// <param name="firstDestination">The first of its slots that may hold destinations.</param>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Row(double mass, int firstSlot = 0, int slots = 0, int firstCouple = 0, int firstDestination = 0)
{
    private readonly uint slotBits = ((uint)firstSlot << 7) | (uint)slots;
    private readonly uint coupleBits = ((uint)firstCouple << 7) | (uint)firstDestination;

    public double Mass { get; } = mass;

    public int FirstSlot => (int)(slotBits >> 7);

    public int Slots => (int)(slotBits & 127);

    public int FirstCouple => (int)(coupleBits >> 7);

    public int FirstDestination => (int)(coupleBits & 127);
}
