using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>Which links work in each sample of a batch. Drawing takes about 11 random vectors a link.</summary>
internal sealed class LinkStates(double[] reliabilities)
{
    // So many digits leave some lane undecided nearly always, and need no test between them.
    private const int SureDigits = 9;

    public VectorArray<Lanes> Working { get; } = new(reliabilities.Length);

    public double WorkPerDraw => 25.0 * reliabilities.Length;

    /// <summary>Copies out one sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int lane, bool[] working)
    {
        for (var link = 0; link < working.Length; link++)
            working[link] = Working[link].Has(lane);
    }

    public void Draw(ref SplitMix seeds) => Draw(reliabilities, Working, ref seeds);

    /// <summary>
    /// Each lane tosses a coin for each binary digit of r and takes the digit at its first head. That is a 1 with
    /// probability Σ digit(k) / 2^k = r, to 64 digits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Draw(double[] reliabilities, VectorArray<Lanes> working, ref SplitMix seeds)
    {
        var (s0, s1, s2, s3) = (Seed(ref seeds), Seed(ref seeds), Seed(ref seeds), Seed(ref seeds));
        for (var link = 0; link < reliabilities.Length; link++)
        {
            if (reliabilities[link] == 1)
            {
                working[link] = Lanes.All;
                continue;
            }

            var digits = (long)(ulong)(reliabilities[link] * 18446744073709551616.0);
            Lanes undecided = Lanes.All, works = default;
            for (var digit = 0; digits != 0 && (digit < SureDigits || undecided.Any); digit++, digits <<= 1)
            {
                // Eight xoshiro256++ generators side by side (Blackman and Vigna, 2021).
                var heads = new Lanes(RotateLeft(s0 + s3, 23) + s0);
                var shifted = s1 << 17;
                s2 ^= s0;
                s3 ^= s1;
                s1 ^= s2;
                s0 ^= s3;
                s2 ^= shifted;
                s3 = RotateLeft(s3, 45);

                works |= undecided & heads & new Lanes(Vector512.Create(digits >> 63).AsUInt64());
                undecided = undecided.Except(heads);
            }

            working[link] = works;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> RotateLeft(Vector512<ulong> bits, int count) => (bits << count) | (bits >>> (64 - count));

    private static Vector512<ulong> Seed(ref SplitMix seeds)
    {
        Span<ulong> words = stackalloc ulong[Vector512<ulong>.Count];
        foreach (ref var word in words)
            word = seeds.NextBits();
        return Vector512.Create<ulong>(words);
    }
}
