using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>Finds spans of links on the ground. A link's length is spread evenly along its shape.</summary>
/// <param name="Network">The links.</param>
/// <param name="Km">The length of each, or 1 where the network has no lengths.</param>
internal sealed record LinkShapes(RoadNetwork Network, IReadOnlyList<double> Km)
{
    /// <summary>The share of a line's length that lies before each of its vertices.</summary>
    public static double[] Shares(Coordinate[] line)
    {
        var shares = new double[line.Length];
        for (var point = 1; point < line.Length; point++)
            shares[point] = shares[point - 1] + Ellipsoid.Metres(LonLat.Of(line[point - 1]), LonLat.Of(line[point]));
        var metres = shares[^1];
        for (var point = 1; point < line.Length; point++)
            shares[point] = metres > 0 ? shares[point] / metres : point / (line.Length - 1.0);
        return shares;
    }

    /// <summary>A line for each span whose link has a shape; null if none has.</summary>
    public MultiLineString? Lines(IEnumerable<LinkSpan> spans)
    {
        LineString[] lines = [.. spans.Where(span => Network.Links[span.Link].Shape is not null).Select(Line)];
        return lines.Length > 0 ? new(lines) : null;
    }

    /// <summary>Halfway along some spans, or along their longest line if they fork; null without a shape.</summary>
    public LonLat? Middle(IEnumerable<LinkSpan> spans)
    {
        if (Lines(LinkSpan.Merge(spans)) is not { } lines)
            return null;
        var longest = lines[0];
        if (lines.Count > 1)
        {
            var merger = new LineMerger();
            merger.Add((Geometry)lines);
            longest = merger.GetMergedLineStrings().MaxBy(line => line.Length) ?? longest;
        }

        return PointAt(longest.Coordinates, Shares(longest.Coordinates), 0.5);
    }

    private static LonLat PointAt(Coordinate[] line, double[] shares, double share)
    {
        var next = Array.BinarySearch(shares, Math.Clamp(share, 0, 1));
        if (next >= 0)
            return LonLat.Of(line[next]);
        next = ~next;
        return LonLat.Of(line[next - 1]).Toward(LonLat.Of(line[next]), (share - shares[next - 1]) / (shares[next] - shares[next - 1]));
    }

    private LineString Line(LinkSpan span)
    {
        var shape = Network.Links[span.Link].Shape!;
        var km = Km[span.Link];
        if (span.Km >= km - LinkSpan.SameKm)
            return shape;
        var line = shape.Coordinates;
        var shares = Shares(line);
        var inner = line.Where((_, point) =>
            shares[point] * km > span.FromKm + LinkSpan.SameKm && shares[point] * km < span.ToKm - LinkSpan.SameKm);
        Coordinate At(double along) => PointAt(line, shares, along / km).ToCoordinate();
        return new([At(span.FromKm), .. inner, At(span.ToKm)]);
    }
}
