using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Folding;

/// <summary>Tells from its shape alone whether a stretch on which two lines lie side by side is one road drawn twice.</summary>
internal static class TwinShapes
{
    // No two roads have their centre lines this close on one level.
    public const double SameMetres = 1, NearMetres = 5;

    private const double ShortestOpenMetres = 60, ShortestDoubtfulMetres = 200, DoubtfulGapMetres = 15, MetresPerCrossing = 700;

    public static bool IsDoubtful(Overlap overlap) => overlap.Metres >= ShortestDoubtfulMetres
        && (overlap is { Start: >= Ending.Junction, End: >= Ending.Junction }
            || (overlap.MeanGap <= DoubtfulGapMetres && !IsFork(overlap) && !IsHairpin(overlap)));

    public static Overlap? Near(Overlap overlap) =>
        (overlap.IsClosed ? overlap.Metres >= 4 * overlap.MeanGap : overlap.Metres >= Math.Max(ShortestOpenMetres, 20 * overlap.MeanGap))
        && !IsFork(overlap) && !IsHairpin(overlap) ? overlap : null;

    public static Overlap? Named(Overlap overlap) => overlap is { Start: >= Ending.DeadEnd, End: >= Ending.DeadEnd }
        && overlap.Metres >= 10 * overlap.MeanGap && !IsHairpin(overlap) ? overlap : null;

    // Roads that part at a narrow angle: the gap keeps growing towards an end at which they do not meet.
    private static bool IsFork(Overlap overlap)
    {
        double Third(int third) => overlap.Mean(sighting => sighting.Gap, third / 3.0, (third + 1) / 3.0);

        // Lines that stop while they are still this close have not parted.
        bool Grows(Ending end, double from, double to) =>
            end < Ending.Junction && to > (end == Ending.Open ? SameMetres : NearMetres) && to > 1.25 * Third(1) && Third(1) > 1.5 * from;
        return Grows(overlap.End, Third(0), Third(2)) || Grows(overlap.Start, Third(2), Third(0));
    }

    private static bool IsHairpin(Overlap overlap) => overlap.MeanGap > SameMetres
        && (overlap.Start, overlap.End) is (Ending.Turn, < Ending.Junction) or ( < Ending.Junction, Ending.Turn);

    public static Overlap? Weaving(Overlap overlap, bool crossingsAreJoined)
    {
        var sided = overlap.Sightings.Where(sighting => sighting.Gap > SegmentGraph.SamePointMetres).ToList();
        var crossings = sided.Zip(sided.Skip(1)).Where(step => step.First.Offset * step.Second.Offset < 0
            && step.First.Gap + step.Second.Gap < 2 * (step.Second.At - step.First.At)
            && (crossingsAreJoined || !Meet(overlap, step.First, step.Second)))
            .Select(step => step.First.At).ToList();
        if (crossings.Count < (overlap is { Start: >= Ending.Junction, End: >= Ending.Junction } ? 1 : 3))
            return null;

        // What lies beyond the last crossing, towards an open end, may be a fork.
        var from = overlap.Start == Ending.Open ? crossings[0] : overlap.From;
        var to = overlap.End == Ending.Open ? crossings[^1] : overlap.To;
        var woven = overlap with { Sightings = overlap.Sightings.FindAll(sighting => sighting.At >= from && sighting.At <= to) };
        return woven.Metres <= MetresPerCrossing * (crossings.Count + 1) && woven.Metres >= 8 * woven.MeanGap ? woven : null;
    }

    private static bool Meet(Overlap overlap, Sighting before, Sighting after) =>
        overlap.Run.Between(before.At, after.At).Select(step => overlap.Run.Vertices[step]).Intersect(overlap.Target
            .Between(Math.Min(before.Along, after.Along) - NearMetres, Math.Max(before.Along, after.Along) + NearMetres)
            .Select(step => overlap.Target.Vertices[step])).Any();
}
