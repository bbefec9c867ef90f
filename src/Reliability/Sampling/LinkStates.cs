using System.Runtime.CompilerServices;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>Which links work in each sample of a batch.</summary>
/// <param name="reliabilities">One for each link.</param>
/// <param name="keys">The distinct key of each link's draws; by default its number.</param>
internal sealed class LinkStates(double[] reliabilities, ulong[]? keys = null)
{
    private Toss[]? tosses;

    public VectorArray<Lanes> Working { get; } = new(reliabilities.Length);

    /// <summary>Names the latest batch, for draws that must be the same whenever it is judged again.</summary>
    public ulong BatchKey { get; private set; }

    public double WorkPerDraw => 25.0 * reliabilities.Length;

    /// <summary>Copies out one sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int lane, bool[] working)
    {
        for (var link = 0; link < working.Length; link++)
            working[link] = Working[link].Has(lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref SplitMix random)
    {
        tosses ??= [.. reliabilities.Select((reliability, link) => Toss.Of(keys?[link] ?? (ulong)link, reliability))];
        var copy = random;
        BatchKey = SplitMix.Mix(copy.NextBits());
        var draws = new KeyedDraws(ref random);
        var working = Working;
        for (var link = 0; link < tosses.Length; link++)
            working[link] = draws.Working(tosses[link]);
    }
}
