namespace RoadRel.Topology.Folding;

/// <summary>A point of one run, and the nearest point of another that runs beside it.</summary>
/// <param name="At">The distance along the first run.</param>
/// <param name="Along">The distance along the other.</param>
/// <param name="Offset">The gap between them, positive to the left.</param>
/// <param name="Own">The first run's segment.</param>
/// <param name="Other">The other's.</param>
/// <param name="IsOpposed">Whether the runs head in opposite directions.</param>
/// <param name="IsScreened">Whether a third road runs between them on their level.</param>
internal readonly record struct Sighting(double At, double Along, double Offset, int Own, int Other, bool IsOpposed, bool IsScreened)
{
    private static readonly Comparer<Sighting> InOrder = Comparer<Sighting>.Create((one, other) => one.At.CompareTo(other.At));

    public double Gap => Math.Abs(Offset);

    /// <summary>A binary search for the sighting at a distance along the first run.</summary>
    public static int IndexIn(List<Sighting> sightings, double at) => sightings.BinarySearch(new() { At = at }, InOrder);
}

/// <summary>How a stretch on which two runs lie side by side ends.</summary>
internal enum Ending
{
    /// <summary>They part.</summary>
    Open,

    /// <summary>One of the runs ends.</summary>
    Stop,

    /// <summary>One of the roads ends.</summary>
    DeadEnd,

    /// <summary>They meet at a junction.</summary>
    Junction,

    /// <summary>They meet, and nothing else does: one line doubles back.</summary>
    Turn,
}

/// <summary>A stretch on which one run lies beside another.</summary>
internal sealed record Overlap(Run Run, Run Target, List<Sighting> Sightings, Ending Start, Ending End)
{
    public double From => Sightings[0].At;

    public double To => Sightings[^1].At;

    public double Metres => To - From;

    public double MeanGap => Mean(sighting => sighting.Gap);

    public bool IsClosed => Start != Ending.Open && End != Ending.Open;

    /// <summary>A mean by length over a part of the stretch, given in shares of it.</summary>
    public double Mean(Func<Sighting, double> value, double first = 0, double last = 1)
    {
        var (sum, from, to) = (0.0, From + (first * Metres), From + (last * Metres));
        for (var next = 1; next < Sightings.Count; next++)
        {
            var (one, other) = (Sightings[next - 1], Sightings[next]);
            sum += Math.Max(0, Math.Min(to, other.At) - Math.Max(from, one.At)) * (value(one) + value(other)) / 2;
        }

        return sum / (to - from);
    }

    /// <summary>Where on the target a point of the run belongs.</summary>
    public double Image(double at)
    {
        var next = Sighting.IndexIn(Sightings, at);
        if (next >= 0)
            return Sightings[next].Along;
        var (before, after) = (Sightings[Math.Max(0, ~next - 1)], Sightings[Math.Min(Sightings.Count - 1, ~next)]);
        return before.At == after.At ? before.Along : double.Lerp(before.Along, after.Along, (at - before.At) / (after.At - before.At));
    }
}
