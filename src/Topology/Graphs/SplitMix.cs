namespace RoadRel.Topology.Graphs;

/// <summary>
/// The SplitMix64 generator (Steele, Lea and Flood, 2014). Unlike <see cref="Random"/>, it is promised to give the
/// same numbers on every runtime, and work split by <c>stream</c> gives the same result on any number of threads.
/// </summary>
internal struct SplitMix(ulong seed, ulong stream = 0)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;
    private ulong state = Mix(Mix(seed + Golden) + stream);

    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    public ulong NextBits() => Mix(state += Golden);

    /// <summary>Uniform in [0, 1).</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    /// <summary>Uniform among 0 to <paramref name="count"/> − 1.</summary>
    public int Next(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);
}
