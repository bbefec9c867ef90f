using System.Collections.Concurrent;

namespace RoadRel.Topology.Segments;

/// <summary>What the features on each segment say together, whatever their order. Safe for several threads.</summary>
internal sealed class SegmentTraits(SegmentGraph graph, Func<int, LineTraits> traitsOf)
{
    private readonly ConcurrentDictionary<int, LineTraits> merged = [];

    public LineTraits this[int segment]
    {
        get
        {
            var strokes = graph.StrokesOf(segment);
            var first = traitsOf(strokes[0].Feature);
            foreach (var stroke in strokes[1..])
            {
                if (!ReferenceEquals(traitsOf(stroke.Feature), first))
                    return merged.GetOrAdd(segment, Merge);
            }

            return first;
        }
    }

    private LineTraits Merge(int segment)
    {
        var all = graph.FeaturesOn([segment]).Select(traitsOf).ToList();
        return new(
            all.TrueForAll(each => each.Survey == all[0].Survey) ? all[0].Survey : LineTraits.Several, all.Select(each => each.Class)
                .Max(StringComparer.Ordinal)!,
            [.. all.SelectMany(each => each.Names).Distinct()], all.Min(each => each.IsExpressway))
        { IsRoundabout = all.Exists(each => each.IsRoundabout) };
    }
}
