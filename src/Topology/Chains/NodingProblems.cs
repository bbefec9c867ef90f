using NetTopologySuite.Geometries;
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
}

/// <summary>A doubtful spot.</summary>
/// <param name="Kind">What is doubtful.</param>
/// <param name="Geometry">A point, or the line of a duplicate.</param>
/// <param name="Features">The features involved, such as <c>roads.shp#12</c>.</param>
/// <param name="Metres">The width of a near miss, or the length of a duplicate.</param>
internal sealed record NodingProblem(NodingProblemKind Kind, Geometry Geometry, IReadOnlyList<string> Features, double? Metres);

/// <summary>Looks for doubtful spots in a finished layout, in O(n log n).</summary>
internal sealed class NodingProblems(LinkLayout layout, Func<int, string> labelOfFeature)
{
    private readonly SegmentGraph graph = layout.Segments;

    public IEnumerable<NodingProblem> Find(double nearMissMetres) =>
        NearMisses(nearMissMetres).Concat(UnjoinedCrossings()).Concat(Duplicates());

    // Two dead ends that face each other are one problem.
    private IEnumerable<NodingProblem> NearMisses(double metres) => DeadEnds.Gaps(graph, metres)
        .GroupBy(gap => gap.DeadEnd, (_, gaps) => gaps.MinBy(gap => gap.Foot.Metres))
        .DistinctBy(gap => (Math.Min(gap.DeadEnd, gap.OtherEnd ?? -1), Math.Max(gap.DeadEnd, gap.OtherEnd ?? -1)))
        .Select(gap => new NodingProblem(
            NodingProblemKind.NearMiss,
            new Point(graph.Points[gap.DeadEnd].ToCoordinate()),
            Labels(graph.Graph.At(gap.DeadEnd)[0].Link, gap.Segment),
            gap.Foot.Metres));

    private IEnumerable<NodingProblem> UnjoinedCrossings() => Crossings.Find(graph)
        .Select(
            crossing => (Position: graph.PointOn(crossing.First, crossing.AlongFirst), Features: Labels(crossing.First, crossing.Second)))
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
                if (step + 1 < chain.Segments.Count && IsCopied(chain.Segments[step + 1]) == IsCopied(chain.Segments[step]))
                    continue;
                var stretch = new Chain(from, vertex, chain.Segments[first..(step + 1)]);
                if (IsCopied(chain.Segments[step]))
                {
                    yield return new(
                        NodingProblemKind.Duplicate, stretch.Shape(graph), Labels(stretch.Segments), stretch.LengthKm(graph) * 1000);
                }

                (first, from) = (step + 1, vertex);
            }
        }
    }

    private bool IsCopied(int segment) => graph.StrokesOf(segment).Length > 1;

    private string[] Labels(params IEnumerable<int> segments) => [.. graph.FeaturesOn(segments).Select(labelOfFeature)];
}
