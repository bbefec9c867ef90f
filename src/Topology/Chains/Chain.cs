using NetTopologySuite.Geometries;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Chains;

/// <summary>The segments from one junction to the next, in order.</summary>
/// <param name="From">The vertex at its start.</param>
/// <param name="To">The vertex at its end.</param>
/// <param name="Segments">Indices into the segment graph.</param>
internal readonly record struct Chain(int From, int To, ArraySegment<int> Segments)
{
    public double LengthKm(SegmentGraph graph)
    {
        var sum = 0.0;
        foreach (var segment in Segments)
            sum += graph.Graph.Links[segment].Length;
        return sum;
    }

    public LineString Shape(SegmentGraph graph)
    {
        var coordinates = new Coordinate[Segments.Count + 1];
        for (int step = 0, vertex = From; step <= Segments.Count; step++)
        {
            coordinates[step] = graph.Points[vertex].ToCoordinate();
            vertex = step < Segments.Count ? graph.Graph.Links[Segments[step]].Other(vertex) : vertex;
        }

        return new(coordinates);
    }

    /// <summary>The point at a share of the length. Unlike a vertex, it does not depend on how the road was cut.</summary>
    public LonLat PointAt(SegmentGraph graph, double share)
    {
        var (left, vertex) = (share * LengthKm(graph), From);
        foreach (var segment in Segments)
        {
            var link = graph.Graph.Links[segment];
            if (left < link.Length)
                return graph.Points[vertex].Toward(graph.Points[link.Other(vertex)], left / link.Length);
            (left, vertex) = (left - link.Length, link.Other(vertex));
        }

        return graph.Points[To];
    }
}
