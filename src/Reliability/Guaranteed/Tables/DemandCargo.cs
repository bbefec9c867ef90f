using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// The expected demand between each two blocks, which joining them would serve. Before it come each block's lanes:
/// the sum of the factors of the places that it reaches, where the demand of two places is the dot product of one's
/// factors with the other's in reverse order.
/// </summary>
internal readonly struct DemandCargo : ICargo
{
    public static int Lanes(int first, int second) => Math.Max(first, second);

    public static int Size(int blocks, int lanes) => (blocks * lanes) + (blocks * (blocks - 1) / 2);

    public static int Roundings(int blocks, int lanes) => (blocks * blocks) + lanes + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> joined, int blocks, int lanes, in LoadedRow first, in LoadedRow second)
    {
        OriginCargo.AddBlocks(joined, lanes, first, second.Mass);
        OriginCargo.AddBlocks(joined, lanes, second, first.Mass);
        if (blocks < 2)
            return;
        var between = joined[(blocks * lanes)..];
        AddWithin(between, first, second.Mass);
        AddWithin(between, second, first.Mass);
        AddAcross(between, lanes, first, second);
    }

    private static void AddWithin(Span<double> between, in LoadedRow row, double factor)
    {
        var demands = row.Values[(row.Targets.Length * row.Lanes)..];
        for (var high = 1; high < row.Targets.Length; high++)
        {
            for (var low = 0; low < high; low++)
            {
                if (Apart(row.Targets[high], row.Targets[low]))
                    between[Index(row.Targets[high], row.Targets[low])] += demands[Index(high, low)] * factor;
            }
        }
    }

    // The two sides fail independently, so the expectation of the product is the product of the expectations.
    private static void AddAcross(Span<double> between, int lanes, in LoadedRow first, in LoadedRow second)
    {
        for (var one = 0; one < first.Targets.Length; one++)
        {
            for (var other = 0; other < second.Targets.Length; other++)
            {
                if (!Apart(first.Targets[one], second.Targets[other]))
                    continue;
                var demand = 0.0;
                for (var lane = 0; lane < lanes; lane++)
                    demand += first.Values[(one * lanes) + lane] * second.Values[((other + 1) * lanes) - 1 - lane];
                between[Index(first.Targets[one], second.Targets[other])] += demand;
            }
        }
    }

    private static bool Apart(int one, int other) => (one | other) >= 0 && one != other;

    private static int Index(int one, int other) => (Math.Max(one, other) * (Math.Max(one, other) - 1) / 2) + Math.Min(one, other);
}
