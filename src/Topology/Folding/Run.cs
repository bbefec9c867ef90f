using NetTopologySuite.Geometries;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Folding;

/// <summary>A road followed straight on through its junctions, with the distance along it to each vertex.</summary>
internal sealed class Run
{
    private readonly SegmentGraph graph;

    public Run(SegmentGraph graph, int[] vertices, int[] segments)
    {
        (this.graph, Vertices, Segments, Along) = (graph, vertices, segments, new double[vertices.Length]);
        for (var step = 0; step < segments.Length; step++)
            Along[step + 1] = Along[step] + graph.MetresOf(segments[step]);
    }

    public int[] Vertices { get; }

    public int[] Segments { get; }

    public double[] Along { get; }

    public double Metres => Along[^1];

    public bool IsRing => Vertices[0] == Vertices[^1];

    /// <summary>The position in <see cref="Segments"/> of the one that holds a distance.</summary>
    public int StepAt(double metres) =>
        Math.Clamp(Array.BinarySearch(Along, metres) is var found && found >= 0 ? found : ~found - 1, 0, Segments.Length - 1);

    public LonLat PointAt(double metres)
    {
        var step = StepAt(metres);
        var share = Math.Clamp((metres - Along[step]) / (Along[step + 1] - Along[step]), 0, 1);
        return graph.Points[Vertices[step]].Toward(graph.Points[Vertices[step + 1]], share);
    }

    /// <summary>The positions in <see cref="Vertices"/> of those between two distances.</summary>
    public IEnumerable<int> Between(double from, double to)
    {
        for (var step = StepAt(from); step < Along.Length && Along[step] <= to; step++)
        {
            if (Along[step] >= from)
                yield return step;
        }
    }

    public LineString Shape(double from, double to) => new(
        [.. Between(from, to).Select(step => graph.Points[Vertices[step]]).Prepend(PointAt(from)).Append(PointAt(to))
            .Select(point => point.ToCoordinate())]);

    public Run Part(int first, int last) => new(graph, Vertices[first..(last + 1)], Segments[first..last]);

    /// <summary>The same ring from another of its vertices.</summary>
    public Run From(int step) => new(graph, [.. Vertices[step..^1], .. Vertices[..(step + 1)]], [.. Segments[step..], .. Segments[..step]]);
}
