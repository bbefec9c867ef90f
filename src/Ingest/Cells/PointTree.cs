using System.Numerics;

namespace RoadRel.Ingest.Cells;

/// <summary>A k-d tree in one array, whose every range has its median in the middle. Millions of points take 20 bytes each.</summary>
internal sealed class PointTree
{
    private readonly Complex[] points;
    private readonly int[] order;

    public PointTree(Complex[] points)
    {
        (this.points, order) = (points, [.. Enumerable.Range(0, points.Length)]);
        Arrange(order, new double[points.Length], false);
    }

    /// <summary>The nearest point, and of equally near ones the first; -1 if there is none.</summary>
    public int Nearest(Complex spot, int except = -1)
    {
        var best = (Square: double.PositiveInfinity, Point: -1);
        Search(order, false, 0, 0);
        return best.Point;

        // The gaps are the spot's distances from the box of this range, along the axis that splits it and along the other.
        void Search(ReadOnlySpan<int> range, bool byNorth, double gap, double otherGap)
        {
            if (range.IsEmpty || (gap * gap) + (otherGap * otherGap) > best.Square)
                return;
            var middle = range.Length / 2;
            var away = spot - points[range[middle]];
            var found = ((away.Real * away.Real) + (away.Imaginary * away.Imaginary), range[middle]);
            best = range[middle] != except && found.CompareTo(best) < 0 ? found : best;
            var side = byNorth ? away.Imaginary : away.Real;
            Search(side < 0 ? range[..middle] : range[(middle + 1)..], !byNorth, otherGap, gap);
            Search(side < 0 ? range[(middle + 1)..] : range[..middle], !byNorth, otherGap, side);
        }
    }

    private void Arrange(Span<int> range, double[] keys, bool byNorth)
    {
        if (range.Length < 2)
            return;
        for (var index = 0; index < range.Length; index++)
            keys[index] = byNorth ? points[range[index]].Imaginary : points[range[index]].Real;
        keys.AsSpan(0, range.Length).Sort(range);
        Arrange(range[..(range.Length / 2)], keys, !byNorth);
        Arrange(range[((range.Length / 2) + 1)..], keys, !byNorth);
    }
}
