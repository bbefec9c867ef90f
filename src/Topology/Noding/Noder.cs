using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Noding;

/// <summary>How lines are joined, beyond their shared vertices.</summary>
/// <param name="SnapMetres">A dead end this close to another road joins it.</param>
/// <param name="SplitCrossings">Whether roads that cross on one level join.</param>
/// <param name="DividedSections">The section of each feature whose carriageways may be drawn apart; negative for the others.</param>
internal sealed record NodingOptions(double SnapMetres = 1, bool SplitCrossings = false, Func<int, int>? DividedSections = null);

/// <summary>Joins lines into one graph of segments, in O(n log n) for n vertices.</summary>
internal static class Noder
{
    public static SegmentGraph Node(RoadLines lines, NodingOptions options, CancellationToken cancellation = default)
    {
        var graph = lines.Drain();
        foreach (var step in Steps(options))
        {
            cancellation.ThrowIfCancellationRequested();
            graph = step(graph);
        }

        return graph;
    }

    private static IEnumerable<Func<SegmentGraph, SegmentGraph>> Steps(NodingOptions options)
    {
        yield return Overlaps.Merge;
        if (options.SplitCrossings)
            yield return graph => Overlaps.Merge(Crossings.Split(graph));
        yield return graph => DeadEnds.Snap(graph, options.SnapMetres);
        if (options.DividedSections is { } sections)
            yield return graph => Overlaps.Merge(Carriageways.Fold(graph, sections));
    }
}
