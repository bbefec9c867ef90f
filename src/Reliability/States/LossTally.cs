using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RoadRel.Reliability.Sampling;

namespace RoadRel.Reliability.States;

/// <summary>Tells, of the states as they now are, in which lanes each pair is not served. One for each thread.</summary>
internal interface IJudge
{
    /// <summary>The work so far, in the units of <see cref="IBatchWorker.Work"/>.</summary>
    double Work { get; }

    void Judge(int count, LossTally tally);
}

/// <summary>The share of demand that is lost in each lane of a batch.</summary>
/// <param name="shares">Each pair's share of the demand.</param>
/// <param name="heard">Hears of each pair that is lost in some lanes.</param>
internal sealed class LossTally(double[] shares, LossTally.Listener? heard = null)
{
    public delegate void Listener(int pair, in Lanes lanes);

    /// <summary>If not, only the listener hears of the pairs.</summary>
    public bool TotalsEachState { get; init; } = true;

    public double WorkPerPair => TotalsEachState ? 100 : 0;

    public double[] Lost { get; } = new double[Lanes.Count];

    public double[] Of(IJudge judge, int count)
    {
        Array.Clear(Lost);
        judge.Judge(count, this);
        return Lost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int pair, in Lanes lanes)
    {
        if (!lanes.Any)
            return;
        heard?.Invoke(pair, lanes);
        if (!TotalsEachState)
            return;
        var share = Vector256.Create(shares[pair]);
        var lost = MemoryMarshal.Cast<double, Vector256<double>>(Lost.AsSpan());
        for (var word = 0; word < Vector512<ulong>.Count; word++)
        {
            var (bits, bit) = (Vector256.Create(lanes.Bits[word]), Vector256.Create(1UL, 2, 4, 8));
            if (bits == Vector256<ulong>.Zero)
                continue;
            foreach (ref var four in lost.Slice(16 * word, 16))
            {
                four += share & Vector256.Equals(bits & bit, bit).AsDouble();
                bit <<= 4;
            }
        }
    }
}
