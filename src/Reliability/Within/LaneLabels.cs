using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RoadRel.Reliability.Sampling;

namespace RoadRel.Reliability.Within;

/// <summary>
/// For trips between a few places: each place's time to, or from, every rank above it, in eight states. Those ranks lie on one line
/// up the hierarchy, so a trip's time is the least sum over the part of the line that its two places share.
/// </summary>
internal sealed class LaneLabels(LaneLabels.Layout layout)
{
    private readonly VectorArray<Vector512<double>> times = new(layout.Size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(VectorArray<Vector512<double>> slots)
    {
        var (times, first, above, heights) = (this.times, layout.First, layout.Above, layout.DepthsAbove);
        foreach (var (start, direction, offset) in layout.Labels)
        {
            var depth = layout.Depths[start];
            for (var higher = 0; higher < depth; higher++)
                times[offset + higher] = Vector512.Create(double.PositiveInfinity);
            times[offset + depth] = default;
            for (var rank = start; depth > 0; (rank, depth) = (above[first[rank]], depth - 1))
            {
                var (lower, upper) = (times[offset + depth].GetLower(), times[offset + depth].GetUpper());
                for (int edge = first[rank], end = first[rank + 1]; edge < end; edge++)
                {
                    ref var time = ref Halves(ref times[offset + heights[edge]]);
                    ref var cost = ref Halves(ref slots[(2 * edge) + direction]);
                    time = Vector256.MinNative(time, lower + cost);
                    Unsafe.Add(ref time, 1) = Vector256.MinNative(Unsafe.Add(ref time, 1), upper + Unsafe.Add(ref cost, 1));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> TimeOf(int goal)
    {
        var (from, to, shared) = layout.Meetings[goal];
        var (lower, upper) = (Vector256.Create(double.PositiveInfinity), Vector256.Create(double.PositiveInfinity));
        ref var up = ref Halves(ref times[from]);
        ref var down = ref Halves(ref times[to]);
        for (var half = 0; half < 2 * shared; half += 2)
        {
            lower = Vector256.MinNative(lower, Unsafe.Add(ref up, half) + Unsafe.Add(ref down, half));
            upper = Vector256.MinNative(upper, Unsafe.Add(ref up, half + 1) + Unsafe.Add(ref down, half + 1));
        }

        return Vector512.Create(lower, upper);
    }

    /// <summary>Without 512-bit registers, a running minimum stays in registers only as two halves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Vector256<double> Halves(ref Vector512<double> vector) =>
        ref Unsafe.As<Vector512<double>, Vector256<double>>(ref vector);

    /// <summary>Where each label lies, from the top of the hierarchy down, and how much of it each trip needs.</summary>
    internal sealed class Layout
    {
        public Layout(Trips trips, int[] ranks, int[] first, int[] above)
        {
            (First, Above, Depths) = (first, above, new int[ranks.Length]);
            var walks = new long[ranks.Length];
            for (var rank = ranks.Length - 1; rank >= 0; rank--)
            {
                if (Parent(rank) is >= 0 and var parent)
                    (Depths[rank], walks[rank]) = (Depths[parent] + 1, walks[parent] + first[rank + 1] - first[rank]);
            }

            var (offsets, isSymmetric) = (new Dictionary<(int Rank, int Direction), int>(), trips.IsSymmetric());
            int Offset(int rank, int direction)
            {
                if (offsets.TryAdd((rank, direction), Size))
                    (Size, Steps) = (Size + Depths[rank] + 1, Steps + walks[rank]);
                return offsets[(rank, direction)];
            }

            Meetings = [.. trips.Origins.SelectMany(
                origin => origin.Goals.Select(goal => (From: ranks[origin.Vertex], To: ranks[goal.Vertex])))
                .Select(trip => (Offset(trip.From, 0), Offset(trip.To, isSymmetric ? 0 : 1), Shared(trip.From, trip.To)))];
            Labels = [.. offsets.Select(label => (label.Key.Rank, label.Key.Direction, label.Value))];
            (DepthsAbove, Steps) = (Array.ConvertAll(above, rank => Depths[rank]), Steps + Meetings.Sum(meeting => (long)meeting.Shared));
        }

        public int[] First { get; }

        public int[] Above { get; }

        public int[] Depths { get; }

        public int[] DepthsAbove { get; }

        public (int Rank, int Direction, int Offset)[] Labels { get; }

        public (int From, int To, int Shared)[] Meetings { get; }

        public int Size { get; private set; }

        /// <summary>The additions of vectors for all trips.</summary>
        public long Steps { get; private set; }

        private int Parent(int rank) => First[rank] < First[rank + 1] ? Above[First[rank]] : -1;

        private int Shared(int one, int other)
        {
            while (one != other && Math.Min(one, other) >= 0)
                (one, other) = one < other ? (Parent(one), other) : (one, Parent(other));
            return Math.Min(one, other) < 0 ? 0 : Depths[one] + 1;
        }
    }
}
