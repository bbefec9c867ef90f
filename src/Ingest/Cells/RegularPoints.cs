using RoadRel.Ingest.Coordinates;

namespace RoadRel.Ingest.Cells;

/// <summary>
/// Recognises points that are the centres of a lattice's cells, although their coordinates are rounded and some are absent.
/// </summary>
internal static class RegularPoints
{
    /// <summary>The lattice and each point's cell in it, or null.</summary>
    public static (Lattice Lattice, long[] Cells)? Find((double X, double Y)[] points, CoordinateSystem system)
    {
        if (Axis(points.Select(point => point.X)) is not var (west, width, columns)
            || Axis(points.Select(point => point.Y)) is not var (south, height, rows))
        {
            return null;
        }

        var cells = Array.ConvertAll(
            points, point => ((long)Math.Round((point.Y - south) / height) * columns) + (long)Math.Round((point.X - west) / width));

        // Any points with five decimals lie on some lattice. On a real one they have neighbours in both directions.
        var sorted = cells.Order().ToArray();
        var surrounded = sorted.Count(cell => (Has(cell - 1) || Has(cell + 1)) && (Has(cell - columns) || Has(cell + columns)));
        return 2 * surrounded > points.Length
            ? (new(new Affine(west, width, 0, south, 0, height).FromCorner(), system, columns, rows), cells)
            : null;

        bool Has(long cell) => sorted.AsSpan().BinarySearch(cell) >= 0;
    }

    private static (double First, double Step, int Count)? Axis(IEnumerable<double> coordinates)
    {
        var values = coordinates.Distinct().Order().ToList();
        var gaps = values.Zip(values.Skip(1), (one, next) => next - one).Where(gap => gap > 1e-9).ToList();
        if (gaps.Count == 0)
            return null;
        var least = gaps.Min();
        var usual = gaps.Where(gap => gap < 1.5 * least).Average();
        var steps = gaps.Sum(gap => Math.Round(gap / usual));
        var step = (values[^1] - values[0]) / steps;
        return steps < 1e8 && values.TrueForAll(value => Math.Abs(Math.IEEERemainder(value - values[0], step)) < 0.2 * step)
            ? (values[0], step, (int)steps + 1)
            : null;
    }
}
