using NetTopologySuite.Geometries;

namespace RoadRel.Export.Layers;

/// <summary>Lines that run on from one another, in their order, each with whether it is passed against its direction.</summary>
internal sealed record Stroke(IReadOnlyList<(int Row, Geometry Line, bool IsReversed)> Steps)
{
    public double Length => Steps.Sum(step => step.Line.Length);

    /// <summary>Its lines, with neighbours merged where <paramref name="joins"/> allows: the first row, how many, and the shape.</summary>
    public IEnumerable<(int Row, int Count, Geometry Line)> Runs(Func<int, int, bool> joins)
    {
        for (var start = 0; start < Steps.Count;)
        {
            var count = 1;
            while (start + count < Steps.Count && joins(Steps[start].Row, Steps[start + count].Row))
                count++;
            var points = Steps.Skip(start).Take(count)
                .SelectMany(step => step.IsReversed ? Enumerable.Reverse(step.Line.Coordinates) : step.Line.Coordinates);
            yield return (Steps[start].Row, count, count == 1 ? Steps[start].Line : new LineString([.. points]));
            start += count;
        }
    }
}

/// <summary>
/// Joins lines into the roads that the eye sees: at each junction, the two that continue straightest. Long strokes are the through
/// roads, which a small map should keep. It takes the time to sort the lines' ends.
/// </summary>
internal static class Strokes
{
    private const double StraightEnough = 0.7;

    public static IEnumerable<Stroke> LongestFirst(IReadOnlyList<Geometry?> shapes, IReadOnlyList<int> rows)
    {
        // Line i has the ends 2i and 2i + 1.
        var partners = Partners([.. rows.Select(row => shapes[row] as LineString)]);
        var isTaken = new bool[rows.Count];
        var strokes = new List<Stroke>();

        // Loose ends come first, so that what is left after them is rings.
        var ends = Enumerable.Range(0, partners.Length);
        foreach (var start in ends.Where(end => partners[end] < 0).Concat(ends).Where(end => !isTaken[end / 2]))
        {
            var steps = new List<(int, Geometry, bool)>(1);
            for (var end = start; end >= 0 && !isTaken[end / 2]; end = partners[end ^ 1])
            {
                isTaken[end / 2] = true;
                steps.Add((rows[end / 2], shapes[rows[end / 2]]!, end % 2 == 1));
            }

            strokes.Add(new(steps));
        }

        return strokes.OrderByDescending(stroke => stroke.Length);
    }

    // For each end, the one that continues it, or -1.
    private static int[] Partners(LineString?[] lines)
    {
        Coordinate PointOf(int end, int inwards) =>
            lines[end / 2]!.GetCoordinateN(end % 2 == 0 ? inwards : lines[end / 2]!.NumPoints - 1 - inwards);
        double Heading(int end) => Math.Atan2(PointOf(end, 1).Y - PointOf(end, 0).Y, PointOf(end, 1).X - PointOf(end, 0).X);

        var partners = Enumerable.Repeat(-1, 2 * lines.Length).ToArray();
        var ends = Enumerable.Range(0, partners.Length).Where(end => lines[end / 2] is not null).ToArray();
        var junctions = Array.ConvertAll(ends, end => KeyOf(PointOf(end, 0)));
        Array.Sort(junctions, ends);
        for (var start = 0; start < ends.Length;)
        {
            var count = 1;
            while (start + count < ends.Length && junctions[start + count] == junctions[start])
                count++;
            Pair(ends.AsSpan(start, count), partners, Heading);
            start += count;
        }

        return partners;
    }

    private static void Pair(ReadOnlySpan<int> ends, int[] partners, Func<int, double> heading)
    {
        // Where dozens meet, the lines are no roads.
        if (ends.Length is < 2 or > 12)
            return;
        var pairs = new List<(double Straightness, int First, int Second)>();
        for (var first = 0; first < ends.Length; first++)
        {
            foreach (var second in ends[(first + 1)..])
                pairs.Add((ends.Length == 2 ? 1 : -Math.Cos(heading(ends[first]) - heading(second)), ends[first], second));
        }

        pairs.Sort((one, other) => other.CompareTo(one));
        foreach (var (straightness, first, second) in pairs)
        {
            if (straightness < StraightEnough || partners[first] >= 0 || partners[second] >= 0)
                continue;
            partners[first] = second;
            partners[second] = first;
        }
    }

    private static long KeyOf(Coordinate point) => ((long)Math.Round(point.X * 1e6) << 32) + (long)Math.Round(point.Y * 1e6);
}
