using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// The ways in which one side of a border may connect the border's nodes, one to a row. A row's <em>slots</em> are the
/// ways in which a terminal on this side may be tied to the border. A <em>couple</em> is two slots of one row that could
/// hold an origin and a destination.
/// </summary>
/// <param name="Masses">The probability of each row's link states that were not pruned.</param>
/// <param name="SlotStarts">The slots before each row, and then all slots.</param>
/// <param name="Origins">With one-way links, each row's slots for origins, which come first. Null if every slot serves both ends.</param>
internal sealed record Table(double[] Masses, int[] SlotStarts, byte[]? Origins)
{
    public int Rows => Masses.Length;

    public int Slots => SlotStarts[^1];

    /// <summary>The couples before each row, and then all couples.</summary>
    public int[] CoupleStarts { get; } = CountCouples(SlotStarts, Origins);

    public int Couples => CoupleStarts[^1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] CountCouples(int[] slotStarts, byte[]? origins)
    {
        var starts = new int[slotStarts.Length];
        for (var row = 0; row + 1 < starts.Length; row++)
        {
            var slots = slotStarts[row + 1] - slotStarts[row];
            starts[row + 1] = starts[row] + (origins is null ? slots * (slots - 1) / 2 : origins[row] * (slots - origins[row]));
            WorkMeter.Require(starts[row + 1] <= WorkMeter.MostFigures);
        }

        return starts;
    }
}
