namespace RoadRel.Reliability.Classical.Intersection;

/// <summary>Where the rising curve of the paths overtakes the falling curve of the cuts.</summary>
/// <param name="Value">The height there, by linear interpolation; if they never meet, the middle between their ends.</param>
/// <param name="Count">The number of paths and cuts at which it has happened; null if they never meet.</param>
internal sealed record Crossing(double Value, double? Count)
{
    /// <summary>
    /// Takes a step along each curve in turn, from 0 and 1, and reads no further than it must. A curve that runs out
    /// stays flat. One whose step is less than <paramref name="straightBelow"/> goes on as a straight line.
    /// </summary>
    public static Crossing Of(IEnumerable<double> pathCurve, IEnumerable<double> cutCurve, double straightBelow = 0)
    {
        using Curve paths = new(pathCurve, 0, straightBelow), cuts = new(cutCurve, 1, straightBelow);
        for (var count = 0; ; count++)
        {
            var (height, gap) = (paths.Height, cuts.Height - paths.Height);
            paths.Step();
            cuts.Step();
            var closing = paths.Slope - cuts.Slope;
            if (paths.Height >= cuts.Height || (paths.IsStraight && cuts.IsStraight && closing > 0))
                return new(height + (paths.Slope / closing * gap), count + Math.Ceiling(gap / closing));
            if (paths.IsStraight && cuts.IsStraight)
                return new(height + (gap / 2), null);
        }
    }

    private sealed class Curve(IEnumerable<double> heights, double start, double straightBelow) : IDisposable
    {
        private readonly IEnumerator<double> next = heights.GetEnumerator();
        private int steps;

        public double Height { get; private set; } = start;

        public double Slope { get; private set; }

        public bool IsStraight { get; private set; }

        public void Step()
        {
            if (!IsStraight)
            {
                // The first step comes from 0 or 1, not from a point of the curve, and so tells nothing of its slope.
                var goesOn = next.MoveNext();
                Slope = goesOn ? next.Current - Height : 0;
                IsStraight = !goesOn || (++steps > 1 && Math.Abs(Slope) < straightBelow);
            }

            Height += Slope;
        }

        public void Dispose() => next.Dispose();
    }
}
