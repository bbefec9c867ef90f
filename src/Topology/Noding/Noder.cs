using RoadRel.Topology.Folding;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Noding;

/// <summary>How lines are joined, beyond their shared vertices.</summary>
/// <param name="TraitsOf">What each feature says.</param>
/// <param name="SnapMetres">The end of a line this close to another road joins it; null if no gap is to be closed.</param>
/// <param name="SplitCrossings">Whether roads that cross on one level join.</param>
internal sealed record NodingOptions(Func<int, LineTraits> TraitsOf, double? SnapMetres = 1, bool SplitCrossings = false)
{
    /// <summary>Whether lines share a vertex exactly where roads meet, as in OpenStreetMap.</summary>
    public bool IsNoded { get; init; }

    /// <summary>How many files the features came from.</summary>
    public int Surveys { get; init; } = 1;

    /// <summary>The ends of lines that stop at a barrier. The gaps there are meant, and stay open.</summary>
    public IReadOnlySet<LonLat> Stops { get; init; } = new HashSet<LonLat>();

    /// <summary>The section of each feature whose carriageways may be drawn apart; negative for the others.</summary>
    public Func<int, int>? DividedSections { get; init; }

    /// <summary>Hears where the lines that are folded onto others ran.</summary>
    public FoldedLines Folded { get; init; } = new();
}

/// <summary>Joins lines into one graph of segments in which no road is there twice, in O(n log n) for n vertices.</summary>
internal static class Noder
{
    public static (SegmentGraph Graph, IReadOnlyList<PossibleTwin> Doubtful) Node(
        SegmentGraph graph, NodingOptions options, CancellationToken cancellation = default)
    {
        var twins = new Twins(options.TraitsOf, options.Surveys, options.IsNoded, options.SplitCrossings, options.Folded);
        foreach (var step in Steps(options, twins))
        {
            cancellation.ThrowIfCancellationRequested();
            FreeLeftovers(graph);
            graph = step(graph);
        }

        FreeLeftovers(graph);
        return (graph, twins.Doubtful);
    }

    // Each step leaves a copy of the graph behind, in a few huge arrays that the runtime is slow to collect by itself.
    private static void FreeLeftovers(SegmentGraph graph)
    {
        const int ManyVertices = 300_000;
        if (graph.Points.Length > ManyVertices)
            GC.Collect();
    }

    private static IEnumerable<Func<SegmentGraph, SegmentGraph>> Steps(NodingOptions options, Twins twins)
    {
        if (!options.IsNoded)
            yield return Overlaps.Merge;
        if (options.SplitCrossings)
            yield return graph => Overlaps.Merge(Crossings.Split(graph));
        if (options.SnapMetres is { } metres)
        {
            yield return graph => DeadEnds.Snap(graph, metres, options.Stops);
            yield return graph => SharedEnds.Snap(graph, metres, options.TraitsOf);
        }

        if (options.DividedSections is { } sections)
            yield return graph => Overlaps.Merge(Carriageways.Fold(graph, sections, options.Folded));
        yield return twins.Merge;
        yield return graph => DividedRoads.Fold(graph, options.TraitsOf, options.Folded);
    }
}
