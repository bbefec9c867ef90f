namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>How a row's connections among border nodes are spelt, and how two rows combine. One instance serves one thread.</summary>
internal abstract class Shapes
{
    /// <summary>Marks a destination's slot, whose nodes are those that reach it.</summary>
    public const ulong Inwards = 1UL << 63;

    /// <summary>The words after its slots that <see cref="Follow"/> may spoil.</summary>
    public const int Padding = 8;

    /// <summary>Whether a path back is a different thing from the path there.</summary>
    public abstract bool IsDirected { get; }

    /// <summary>The border of the first side of the join in hand.</summary>
    protected ulong First { get; private set; }

    protected ulong Second { get; private set; }

    /// <summary>The border of both sides together.</summary>
    public ulong Border { get; private set; }

    /// <summary>The nodes of both sides.</summary>
    public ulong Shared => First & Second;

    public static Shapes For(bool isDirected) => isDirected ? new Reaches() : new Partitions();

    public void Begin(ulong first, ulong second, ulong border) => (First, Second, Border) = (first, second, border);

    /// <summary>Nodes that are not connected at all.</summary>
    public abstract ulong[] Apart(ulong nodes);

    /// <summary>The two ends of a link that works.</summary>
    public abstract ulong[] Linked(ulong from, ulong to, bool isOneWay);

    /// <summary>Combines a row of each side. The other methods then speak of the result.</summary>
    public abstract void Unite(ReadOnlySpan<ulong> first, ReadOnlySpan<ulong> second);

    /// <summary>The one spelling of the result on the new border, valid until the next call.</summary>
    public abstract ReadOnlySpan<ulong> Spell();

    /// <summary>Grows the nodes of so many slots, of either row, among the nodes of both sides.</summary>
    public abstract void Follow(Span<ulong> slots, int count);
}
