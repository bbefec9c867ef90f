using System.Runtime.CompilerServices;
using RoadRel.Reliability.Guaranteed.Tables;

namespace RoadRel.Reliability.Guaranteed.Passes;

/// <summary>A linear map from the lanes of a slot to other lanes, with no negative factor.</summary>
/// <param name="Width">The number of lanes that it gives.</param>
/// <param name="Entries">Each adds one lane, times a factor, to another.</param>
internal sealed record LaneMap(int Width, (int From, int To, double Factor)[] Entries)
{
    public Figures Apply(Table table, Figures lanes) => AddTo(new(table, 0, Width), table, lanes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Figures AddTo(Figures sums, Table table, Figures lanes)
    {
        for (var slot = 0; slot < table.Slots; slot++)
        {
            var given = lanes.OfSlot(slot);
            var own = sums.OfSlot(slot);
            foreach (var (from, to, factor) in Entries)
                own[to] += given[from] * factor;
        }

        return sums;
    }

    /// <summary>The map by which derivatives go back to so many lanes.</summary>
    public LaneMap Transposed(int width) => new(width, Array.ConvertAll(Entries, entry => (entry.To, entry.From, entry.Factor)));
}
