using RoadRel.Topology.Ground;

namespace RoadRel.Topology.Folding;

/// <summary>Metres along a segment from its start, and to the left of it.</summary>
internal readonly struct SegmentFrame
{
    private const double ForkSlope = 0.3;

    private readonly LonLat from, to;
    private readonly LocalPlane plane;
    private readonly double east, north;

    public SegmentFrame(LonLat from, LonLat to)
    {
        (this.from, this.to, plane) = (from, to, new(from));
        var (x, y) = plane.Offset(to);
        Length = Math.Sqrt((x * x) + (y * y));
        (east, north) = (x / Length, y / Length);
    }

    public double Length { get; }

    public (double Along, double Aside) Place(LonLat point)
    {
        var (x, y) = plane.Offset(point);
        return ((x * east) + (y * north), (y * east) - (x * north));
    }

    /// <summary>A box that holds all within some metres of the segment.</summary>
    public Box Around(double metres)
    {
        var (around, box) = (plane.Around(metres), Box.Of(from, to));
        var (lon, lat) = (around.East - from.Lon, around.North - from.Lat);
        return new(box.West - lon, box.South - lat, box.East + lon, box.North + lat);
    }

    /// <summary>Whether another segment runs within some metres beside this one. One that merely continues it does not.</summary>
    public bool HasBeside(LonLat start, LonLat end, double metres)
    {
        var (one, two) = (Place(start), Place(end));
        var (low, high) = (Math.Max(0, Math.Min(one.Along, two.Along)), Math.Min(Length, Math.Max(one.Along, two.Along)));
        var slope = (two.Aside - one.Aside) / (two.Along - one.Along);
        if (high - low < Math.Min(Length / 4, 0.5) || !(Math.Abs(slope) < 0.5))
            return false;
        var (first, last) = (one.Aside + ((low - one.Along) * slope), one.Aside + ((high - one.Along) * slope));

        // Lines at such an angle are a fork or a crossing, unless they are too short to get apart.
        return Math.Abs(slope) < ForkSlope
            ? first * last < 0 || Math.Min(Math.Abs(first), Math.Abs(last)) <= metres
            : Math.Max(Math.Abs(first), Math.Abs(last)) <= Math.Min(metres, TwinShapes.NearMetres);
    }
}
