using NetTopologySuite.Geometries;

namespace RoadRel.Topology.Ground;

/// <summary>A position in degrees on WGS 84. Unlike a <see cref="Coordinate"/> it is a value, so millions fit in one array.</summary>
internal readonly record struct LonLat(double Lon, double Lat) : IComparable<LonLat>
{
    /// <summary>The place of this position's square, under a centimetre wide, on a curve that keeps neighbours together.</summary>
    public ulong CurveKey => Interleave((uint)((Lon + 180) * (uint.MaxValue / 360.0)), (uint)((Lat + 180) * (uint.MaxValue / 360.0)));

    /// <summary>
    /// Distance in a direction that no grid of coordinates follows. It orders positions on one meridian or parallel
    /// in a way that the last digits cannot upset.
    /// </summary>
    public double Slant => Lon + (0.6180339887 * Lat);

    public static LonLat Of(Coordinate coordinate) => new(coordinate.X, coordinate.Y);

    /// <summary>Whether two numbers can be a longitude and a latitude. False for NaN.</summary>
    public static bool AreDegrees(double lon, double lat) => Math.Abs(lon) <= 180 && Math.Abs(lat) <= 90;

    /// <summary>The Z-order (Morton) code of a cell.</summary>
    public static ulong Interleave(uint column, uint row) => Spread(column) | (Spread(row) << 1);

    public Coordinate ToCoordinate() => new(Lon, Lat);

    public LonLat Toward(LonLat other, double fraction) =>
        fraction >= 1 ? other : new(Lon + ((other.Lon - Lon) * fraction), Lat + ((other.Lat - Lat) * fraction));

    public int CompareTo(LonLat other) => (Lon, Lat).CompareTo((other.Lon, other.Lat));

    private static ulong Spread(ulong bits)
    {
        bits = (bits | (bits << 16)) & 0x0000FFFF0000FFFF;
        bits = (bits | (bits << 8)) & 0x00FF00FF00FF00FF;
        bits = (bits | (bits << 4)) & 0x0F0F0F0F0F0F0F0F;
        bits = (bits | (bits << 2)) & 0x3333333333333333;
        return (bits | (bits << 1)) & 0x5555555555555555;
    }
}
