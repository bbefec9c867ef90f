using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Folding;

/// <summary>
/// Makes one road of two opposite one-way lines of one class and name, with no other road between them. Roads across the median
/// shrink to nothing, so the square in which two divided roads cross becomes one junction. O(n log n) in the one-way segments.
/// </summary>
internal sealed class DividedRoads(SegmentGraph graph, Func<int, LineTraits> traitsOf, FoldedLines origins)
{
    // A city block is wider than any of these but the expressways', whose carriageways part widely in the mountains.
    private const double NamedMetres = 55, UnnamedMetres = 35, NamedExpresswayMetres = 300, UnnamedExpresswayMetres = 80;
    private const double BreakMetres = 120, ExpresswayBreakMetres = 6000;
    private const double ShortestMetres = 25;
    private const double MostOnOtherLevel = 0.4;

    private readonly Dictionary<Run, List<(double Low, double High)>> paired = [];
    private readonly SegmentTraits traits = new(graph, traitsOf);

    public static SegmentGraph Fold(SegmentGraph graph, Func<int, LineTraits> traitsOf, FoldedLines origins) =>
        graph.Graph.IsDirected ? new DividedRoads(graph, traitsOf, origins).Fold() : graph;

    private SegmentGraph Fold()
    {
        var oneWay = Enumerable.Range(0, graph.Graph.LinkCount).Where(segment => graph.Graph.Links[segment].OneWay);
        var fold = new Fold(graph, origins, arePaired: true);
        new Folder(graph, new RunTracer(graph, isOneWay: true, traits).Trace(oneWay), fold).Apply(
            segment => IsExpressway(segment) ? NamedExpresswayMetres : NamedMetres,
            [new(Widest, sighting => IsExpressway(sighting.Own) ? ExpresswayBreakMetres : BreakMetres, Judge)], Note);
        return fold.Apply();
    }

    private bool IsExpressway(int segment) =>
        traits[segment] is { IsExpressway: true } own && !own.Class.EndsWith("_link", StringComparison.Ordinal);

    private double Widest(Sighting sighting)
    {
        var (own, other) = (traits[sighting.Own], traits[sighting.Other]);
        if (!sighting.IsOpposed || sighting.IsScreened || own.Class != other.Class || own.IsRoundabout || other.IsRoundabout)
            return -1;
        return (own.IsNamedLike(other), IsExpressway(sighting.Own)) switch
        {
            (false, _) => -1,
            (true, true) => NamedExpresswayMetres,
            (true, false) => NamedMetres,
            (null, true) => UnnamedExpresswayMetres,
            _ => UnnamedMetres,
        };
    }

    private Overlap? Judge(Overlap overlap)
    {
        var (low, high) = SpanOf(overlap);
        var isTaken = paired.GetValueOrDefault(overlap.Target)?.Sum(
            span => Math.Max(0, Math.Min(span.High, high) - Math.Max(span.Low, low)))
            > (high - low) / 2;

        // An expressway's decks may lie one above the other. Elsewhere, what stays on another level is a viaduct or an underpass.
        var onOtherLevel = overlap.Mean(sighting =>
            IsExpressway(sighting.Own) || Math.Sign(graph.LevelOf(sighting.Own)) == Math.Sign(graph.LevelOf(sighting.Other)) ? 0 : 1);
        var shortest = overlap.IsClosed ? 1.5 * overlap.MeanGap : Math.Max(ShortestMetres, 4 * overlap.MeanGap);
        return !isTaken && onOtherLevel <= MostOnOtherLevel && overlap.Metres >= shortest ? overlap : null;
    }

    private void Note(Overlap overlap)
    {
        paired.TryAdd(overlap.Target, []);
        paired[overlap.Target].Add(SpanOf(overlap));
    }

    private static (double Low, double High) SpanOf(Overlap overlap) => (overlap.Sightings[^1].Along, overlap.Sightings[0].Along);
}
