using System.Numerics;
using System.Runtime.CompilerServices;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.States;

/// <summary>
/// Decides a threat in many fields. Its chance rises with the shift, so a table of chances settles nearly every draw, and the
/// true chance is asked for only where the draw falls between two of them. The table therefore changes no result.
/// </summary>
internal sealed class ShakenThreat
{
    private const int Cells = 128;
    private const double Sigmas = 4;
    private const double One = 1U << 31;

    // For each link, the draws below which it closes at each edge of the cells, the outermost edges being infinite.
    private readonly uint[][] edges;
    private readonly double cellsPerShift;

    public ShakenThreat(Threat threat, double sigma, bool tabulate)
    {
        (Threat, Shaking, cellsPerShift) = (threat, threat.Shaking!, tabulate && sigma > 0 ? Cells / (2 * Sigmas * sigma) : 0);
        uint Edge(int position, int edge) =>
            edge == 0 ? 0 : edge == Cells ? (uint)One : Limit(position, (edge - (Cells / 2)) / cellsPerShift);
        edges = cellsPerShift == 0
            ? []
            : [.. threat.Links.Select((_, position) => Enumerable.Range(0, Cells + 1).Select(edge => Edge(position, edge)).ToArray())];
    }

    public Threat Threat { get; }

    public Shaking Shaking { get; }

    /// <summary>Those of the given lanes in which a link closes. The same seed gives all the threat's links the same draws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Closes(int position, ReadOnlySpan<float> shifts, ulong lanes, SplitMix random)
    {
        var (table, closed) = (edges.Length == 0 ? null : edges[position], 0UL);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            var (draw, limit, span) = ((uint)(random.NextBits() >> 33), 0U, uint.MaxValue);
            if (table is not null)
            {
                var cell = double.ConvertToIntegerNative<int>(
                    double.ClampNative((shifts[lane] * cellsPerShift) + (Cells / 2), 0, Cells - 1));
                (limit, span) = (table[cell], table[cell + 1] - table[cell]);
            }

            if (draw - limit < span)
                limit = Limit(position, shifts[lane]);
            closed |= (ulong)Unsafe.BitCast<bool, byte>(draw < limit) << lane;
        }

        return closed;
    }

    private uint Limit(int position, double shift) =>
        (uint)Math.Round(One * Math.Min(1, Shaking.ChanceAt(position, shift) / (Threat.Strike ?? 1)));
}
