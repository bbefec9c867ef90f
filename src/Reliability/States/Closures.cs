using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RoadRel.Reliability.Sampling;

namespace RoadRel.Reliability.States;

/// <summary>A link that would open if a stretch were held open.</summary>
internal readonly record struct Lift(int Stretch, int Link);

/// <summary>Which stretches close which links in each state of a batch, and so what each of them alone decides.</summary>
internal sealed class Closures(LinkStates states, int linkCount)
{
    private readonly List<Entry> entries = [];
    private readonly List<int> touched = [];

    // One more than the index of each link's latest entry.
    private readonly int[] latest = new int[linkCount];
    private (int Stretch, int Entry)[]? byStretch;
    private List<Lift>[]? lifts;

    public LinkStates States => states;

    public void Clear()
    {
        touched.ForEach(link => latest[link] = 0);
        touched.Clear();
        entries.Clear();
        byStretch = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int link, int stretch, in Lanes lanes)
    {
        if (stretch < 0)
        {
            states.Working[link] = states.Working[link].Except(lanes);
            return;
        }

        var all = CollectionsMarshal.AsSpan(entries);
        for (var at = latest[link]; at > 0; at = all[at - 1].Earlier)
        {
            if (all[at - 1].Stretch != stretch)
                continue;
            all[at - 1].Lanes |= lanes;
            return;
        }

        if (latest[link] == 0)
            touched.Add(link);
        entries.Add(new() { Lanes = lanes, Link = link, Stretch = stretch, Earlier = latest[link] });
        latest[link] = entries.Count;
    }

    /// <summary>
    /// Closes the links, but for the lanes in which a stretch is immune. Each entry keeps the lanes that it alone decides.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle(Func<int, Lanes>? immune = null)
    {
        var all = CollectionsMarshal.AsSpan(entries);
        foreach (var link in touched)
        {
            Lanes once = default, twice = default;
            for (var at = latest[link]; at > 0; at = all[at - 1].Earlier)
            {
                ref var entry = ref all[at - 1];
                entry.Lanes &= states.Working[link];
                entry.Active = immune is null ? entry.Lanes : entry.Lanes.Except(immune(entry.Stretch));
                (once, twice) = (once | entry.Active, twice | (once & entry.Active));
            }

            for (var at = latest[link]; at > 0; at = all[at - 1].Earlier)
                all[at - 1].Lanes = all[at - 1].Lanes.Except(twice | once.Except(all[at - 1].Active));
            states.Working[link] = states.Working[link].Except(once);
        }
    }

    /// <summary>Makes a stretch immune where it was not, and the reverse. Tells whether any link changed.</summary>
    public bool Flip(int stretch)
    {
        var (order, changed) = (ByStretch(), false);
        for (var at = ~Array.BinarySearch(order, (stretch, -1)); at < order.Length && order[at].Stretch == stretch; at++)
        {
            var entry = entries[order[at].Entry];
            states.Working[entry.Link] ^= entry.Lanes;
            changed |= entry.Lanes.Any;
        }

        return changed;
    }

    /// <summary>The stretches that close a failed link in one lane; null if it would fail without them too.</summary>
    public int[]? Closing(int link, int lane)
    {
        var stretches = new List<int>();
        for (var at = latest[link]; at > 0; at = entries[at - 1].Earlier)
        {
            if (entries[at - 1].Active.Has(lane))
                stretches.Add(entries[at - 1].Stretch);
        }

        return stretches.Count == 0 ? null : [.. stretches];
    }

    /// <summary>For each lane, its lifts in order of stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Lift>[] Lifts()
    {
        lifts ??= [.. Enumerable.Range(0, Lanes.Count).Select(_ => new List<Lift>())];
        Array.ForEach(lifts, list => list.Clear());
        foreach (var (stretch, at) in ByStretch())
        {
            var (link, lanes) = (entries[at].Link, entries[at].Lanes & entries[at].Active);
            for (var slice = 0; slice < Lanes.Slices; slice++)
            {
                for (var bits = lanes.Slice(slice); bits != 0; bits &= bits - 1)
                    lifts[(slice * Lanes.PerSlice) + BitOperations.TrailingZeroCount(bits)].Add(new(stretch, link));
            }
        }

        return lifts;
    }

    /// <summary>How many of these lifts belong to the stretch of the first.</summary>
    public static int RunOf(ReadOnlySpan<Lift> lifts)
    {
        var count = 1;
        while (count < lifts.Length && lifts[count].Stretch == lifts[0].Stretch)
            count++;
        return count;
    }

    /// <summary>Whether no stretch among these lifts opens more than one link.</summary>
    public static bool AreSingle(ReadOnlySpan<Lift> lifts)
    {
        while (!lifts.IsEmpty && RunOf(lifts) == 1)
            lifts = lifts[1..];
        return lifts.IsEmpty;
    }

    private (int Stretch, int Entry)[] ByStretch() => byStretch ??= [.. entries.Select((entry, index) => (entry.Stretch, index)).Order()];

    private struct Entry
    {
        public Lanes Lanes;
        public Lanes Active;
        public int Link;
        public int Stretch;
        public int Earlier;
    }
}
