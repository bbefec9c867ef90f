using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>A reliability with the key that names its random numbers, laid out for <see cref="KeyedDraws"/>.</summary>
/// <param name="Key">Equal keys get equal numbers.</param>
/// <param name="NoRareFailure">The chance that the rare part fails in no lane of a batch.</param>
/// <param name="Rest">The reliability without the rare part.</param>
internal readonly record struct Toss(ulong Key, double NoRareFailure, double Rest)
{
    // Up to about two failures a batch are cheaper to draw one by one.
    private const double LeastRare = 255.0 / 256;

    public static Toss Of(ulong key, double reliability)
    {
        var rare = Math.Max(reliability, LeastRare);
        var allLanes = rare;
        for (var lanes = 1; lanes < Lanes.Count; lanes *= 2)
            allLanes *= allLanes;
        return new(SplitMix.Mix(key), allLanes, reliability / rare);
    }
}

/// <summary>
/// The random numbers of one batch. What a key draws depends on nothing but the batch, and a lane in which it works at one reliability
/// works at every higher one. So two runs meet the same states wherever they agree, and links that share a key share one uniform draw.
/// </summary>
internal readonly struct KeyedDraws
{
    // So many digits leave some lane undecided nearly always, and need no test between them.
    private const int SureDigits = 9;

    private readonly Vector512<ulong> first;
    private readonly Vector512<ulong> second;
    private readonly ulong seed;

    public KeyedDraws(ref SplitMix random)
    {
        seed = random.NextBits();
        first = NextVector(ref random);
        second = NextVector(ref random);
    }

    /// <summary>So many distinct keys, the same on every machine: from these names, and then from the count beyond them.</summary>
    public static ulong[] KeysOf(IReadOnlyList<string> names, int count)
    {
        var keys = new ulong[count];
        var taken = new HashSet<ulong>(count);
        for (var index = 0; index < count; index++)
        {
            var key = index < names.Count ? 0 : (ulong)(index - names.Count + 1);
            foreach (var character in index < names.Count ? names[index] : "")
                key = SplitMix.Mix(key + character);
            keys[index] = Distinct(key, taken);
        }

        return keys;
    }

    /// <summary>The key itself, or else one made from it that is not taken yet.</summary>
    public static ulong Distinct(ulong key, HashSet<ulong> taken)
    {
        while (!taken.Add(key))
            key = SplitMix.Mix(key + 1);
        return key;
    }

    /// <summary>
    /// The lanes in which a toss works. Rare failures are the points of a Poisson process, each in a random lane, so they cost in
    /// proportion to their number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Working(in Toss toss)
    {
        if (toss.NoRareFailure == 1)
            return Lanes.All;
        var works = toss.Rest == 1 ? Lanes.All : Below(toss.Key, toss.Rest);
        var random = new SplitMix(seed, toss.Key);
        for (var product = 1.0; ;)
        {
            var bits = random.NextBits();
            product *= (long)(bits >> 11) * (1.0 / (1L << 53));
            if (product <= toss.NoRareFailure)
                return works;
            works = works.Except(Lanes.Only((int)(bits % Lanes.Count)));
        }
    }

    // Each lane draws the binary digits of a uniform number until one differs from that of the limit: about 11 vectors in all.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Below(ulong key, double limit)
    {
        var s0 = Mix(first + Vector512.Create(key));
        var s1 = Mix(second + Vector512.Create(key));
        var digits = (long)(ulong)(limit * 18446744073709551616.0);
        var undecided = Lanes.All;
        var below = default(Lanes);
        for (var digit = 0; digits != 0 && (digit < SureDigits || undecided.Any); digit++, digits <<= 1)
        {
            // Eight xoroshiro128++ generators side by side (Blackman and Vigna, 2021).
            var drawn = new Lanes(RotateLeft(s0 + s1, 17) + s0);
            s1 ^= s0;
            s0 = RotateLeft(s0, 49) ^ s1 ^ (s1 << 21);
            s1 = RotateLeft(s1, 28);

            var wanted = new Lanes(Vector512.Create(digits >> 63).AsUInt64());
            below |= undecided & wanted.Except(drawn);
            undecided = undecided.Except(drawn ^ wanted);
        }

        return below;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> RotateLeft(Vector512<ulong> bits, int count) => (bits << count) | (bits >>> (64 - count));

    // SplitMix.Mix of eight numbers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> Mix(Vector512<ulong> bits)
    {
        bits = (bits ^ (bits >>> 30)) * Vector512.Create(0xBF58476D1CE4E5B9);
        bits = (bits ^ (bits >>> 27)) * Vector512.Create(0x94D049BB133111EB);
        return bits ^ (bits >>> 31);
    }

    private static Vector512<ulong> NextVector(ref SplitMix random)
    {
        Span<ulong> words = stackalloc ulong[Vector512<ulong>.Count];
        foreach (ref var word in words)
            word = random.NextBits();
        return Vector512.Create<ulong>(words);
    }
}
