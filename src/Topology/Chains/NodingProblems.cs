using NetTopologySuite.Geometries;
using RoadRel.Topology.Folding;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Noding;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Chains;

/// <summary>What may be wrong with the way that lines were drawn.</summary>
internal enum NodingProblemKind
{
    /// <summary>A dead end close to another road, but too far to be joined.</summary>
    NearMiss,

    /// <summary>Two roads that cross on one level and do not join.</summary>
    UnjoinedCrossing,

    /// <summary>A stretch that several features draw.</summary>
    Duplicate,

    /// <summary>Two lines side by side that may be one road, and count as two.</summary>
    PossibleTwin,

    /// <summary>Two carriageways that were made one road.</summary>
    DividedRoad,
}

/// <summary>A doubtful spot.</summary>
/// <param name="Kind">What is doubtful.</param>
/// <param name="Geometry">A point, or the line of a duplicate.</param>
/// <param name="Features">The numbers of the features involved.</param>
/// <param name="Metres">The width of a near miss, or the length of a duplicate.</param>
internal sealed record NodingProblem(NodingProblemKind Kind, Geometry Geometry, IReadOnlyList<int> Features, double? Metres);

/// <summary>Looks for doubtful spots in a finished layout, in O(n log n).</summary>
internal sealed class NodingProblems(LinkLayout layout, NodingOptions options, IReadOnlyList<PossibleTwin> twins)
{
    private const double TwinMetres = 50;

    private readonly SegmentGraph graph = layout.Segments;

    public IEnumerable<NodingProblem> Find(double nearMissMetres) =>
        NearMisses(nearMissMetres).Concat(UnjoinedCrossings()).Concat(PossibleTwins()).Concat(Duplicates());

    /// <summary>What the noding left apart, and links between the same two junctions that never stray far from each other.</summary>
    public List<NodingProblem> PossibleTwins()
    {
        var found = twins.ToList();
        var chains = options.IsNoded ? [] : layout.Chains;
        for (var link = 1; link < chains.Count; link++)
        {
            var (one, other) = (chains[link - 1], chains[link]);
            if ((one.From, one.To) != (other.From, other.To) || one.From == one.To || !AreClose(one, other))
                continue;
            int[] features = [.. graph.FeaturesOn([.. one.Segments, .. other.Segments])];
            if (!found.Exists(twin => twin.Features.All(features.Contains)))
                found.Add(new(one.Shape(graph), 1000 * one.LengthKm(graph), features));
        }

        return found.ConvertAll(twin =>
            new NodingProblem(NodingProblemKind.PossibleTwin, twin.Shape, twin.Features, twin.Metres));
    }

    private bool AreClose(Chain one, Chain other)
    {
        var metres = 1000 * one.LengthKm(graph);
        bool IsExpressway(Chain chain) => graph.FeaturesOn(chain.Segments).All(feature => options.TraitsOf(feature).IsExpressway == true);
        return metres >= TwinMetres && IsExpressway(one) == IsExpressway(other)
            && new[] { (one, other), (other, one) }.All(pair => Enumerable.Range(1, 15).All(step =>
                new LocalPlane(pair.Item1.PointAt(graph, step / 16.0)) is var plane
                && pair.Item2.Segments.Any(segment => graph.Index.FootOn(plane, segment).Metres <= Math.Min(TwinMetres, metres / 4))));
    }

    // Two dead ends that face each other are one problem.
    private IEnumerable<NodingProblem> NearMisses(double metres) => DeadEnds.Gaps(graph, metres, options.Stops, onAnyLevel: true)
        .Concat(options.IsNoded ? [] : SharedEnds.Gaps(graph, metres, options.TraitsOf))
        .GroupBy(gap => gap.End, (_, gaps) => gaps.MinBy(gap => gap.Foot.Metres))
        .DistinctBy(gap => (Math.Min(gap.End, gap.OtherEnd ?? -1), Math.Max(gap.End, gap.OtherEnd ?? -1)))
        .Select(gap => new NodingProblem(
            NodingProblemKind.NearMiss,
            new Point(graph.Points[gap.End].ToCoordinate()),
            FeaturesOn(graph.Graph.At(gap.End)[0].Link, gap.Segment),
            gap.Foot.Metres));

    private IEnumerable<NodingProblem> UnjoinedCrossings() => Crossings.Find(graph)
        .Select(
            crossing => (Position: graph.PointOn(crossing.First, crossing.AlongFirst),
                Features: FeaturesOn(crossing.First, crossing.Second)))
        .DistinctBy(crossing => crossing.Position.CurveKey)
        .Select(crossing =>
            new NodingProblem(NodingProblemKind.UnjoinedCrossing, new Point(crossing.Position.ToCoordinate()), crossing.Features, null));

    private IEnumerable<NodingProblem> Duplicates()
    {
        foreach (var chain in layout.Chains)
        {
            for (int first = 0, from = chain.From, vertex = from, step = 0; step < chain.Segments.Count; step++)
            {
                vertex = graph.Graph.Links[chain.Segments[step]].Other(vertex);
                if (step + 1 < chain.Segments.Count && KindOf(chain.Segments[step + 1]) == KindOf(chain.Segments[step]))
                    continue;
                var stretch = new Chain(from, vertex, chain.Segments[first..(step + 1)]);
                if (KindOf(chain.Segments[step]) is { } kind)
                    yield return new(kind, stretch.Shape(graph), FeaturesOn(stretch.Segments), stretch.LengthKm(graph) * 1000);

                (first, from) = (step + 1, vertex);
            }
        }
    }

    private NodingProblemKind? KindOf(int segment) => graph.IsPaired(segment) ? NodingProblemKind.DividedRoad
        : graph.StrokesOf(segment).Length > 1 ? NodingProblemKind.Duplicate
        : null;

    private int[] FeaturesOn(params IEnumerable<int> segments) => [.. graph.FeaturesOn(segments)];
}
