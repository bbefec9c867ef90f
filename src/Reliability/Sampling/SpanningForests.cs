using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RoadRel.Reliability.Sampling;

/// <summary>An arc that belongs to the spanning forests of some lanes of a slice.</summary>
internal readonly record struct Branch(int Arc, int Lanes);

/// <summary>A flood from one root in some lanes of a slice. Its branches run from <c>FirstBranch</c> to the next tree's.</summary>
internal readonly record struct Tree(int Root, int Lanes, int FirstBranch);

/// <summary>
/// A spanning tree of each component that holds a place, in every sample of a batch. The branches of a slice are listed
/// as the floods grew them, so a parent comes before its children in all 16 lanes at once.
/// </summary>
internal sealed class SpanningForests(PairLayout layout, LinkStates states)
{
    private readonly Flood flood = new(layout.Graph, states);
    private readonly List<Tree>[] trees = [.. Enumerable.Range(0, Lanes.Slices).Select(_ => new List<Tree>())];
    private readonly List<Branch>[] branches = [.. Enumerable.Range(0, Lanes.Slices).Select(_ => new List<Branch>())];

    public long Visits => flood.Visits;

    public ReadOnlySpan<Tree> TreesOf(int slice) => CollectionsMarshal.AsSpan(trees[slice]);

    public ReadOnlySpan<Branch> BranchesOf(int slice) => CollectionsMarshal.AsSpan(branches[slice]);

    public void Grow(Lanes lanes)
    {
        flood.Clear();
        Array.ForEach(trees, list => list.Clear());
        Array.ForEach(branches, list => list.Clear());
        foreach (var root in layout.Places)
        {
            var open = lanes.Except(flood.Reached(root));
            for (var slices = open.OccupiedSlices; slices != 0; slices &= slices - 1)
            {
                var slice = BitOperations.TrailingZeroCount(slices);
                trees[slice].Add(new(root, open.Slice(slice), branches[slice].Count));
            }

            if (open.Any)
                flood.From(root, open, new Recorder(branches));
        }
    }

    private readonly struct Recorder(List<Branch>[] branches) : IFloodWitness
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Crossed(int arc, in Lanes lanes)
        {
            var copy = lanes;
            for (var slices = lanes.OccupiedSlices; slices != 0; slices &= slices - 1)
            {
                var slice = BitOperations.TrailingZeroCount(slices);
                branches[slice].Add(new(arc, copy.Slice(slice)));
            }
        }
    }
}
