namespace RoadRel.Topology.Ground;

/// <summary>The point of a segment that is nearest to some position.</summary>
/// <param name="Fraction">How far along the segment it lies, from 0 to 1.</param>
/// <param name="Metres">Its distance from the position.</param>
internal readonly record struct Foot(double Fraction, double Metres);

/// <summary>The ground around one position, as a plane in metres.</summary>
internal readonly struct LocalPlane(LonLat origin)
{
    private readonly (double East, double North) scale = Ellipsoid.MetresPerDegree(origin.Lat);

    public (double East, double North) Offset(LonLat point) =>
        ((point.Lon - origin.Lon) * scale.East, (point.Lat - origin.Lat) * scale.North);

    public double MetresTo(LonLat point)
    {
        var (east, north) = Offset(point);
        return Math.Sqrt((east * east) + (north * north));
    }

    public double MetresTo(Box box) =>
        MetresTo(new LonLat(Math.Clamp(origin.Lon, box.West, box.East), Math.Clamp(origin.Lat, box.South, box.North)));

    /// <summary>The direction of a point, in radians anticlockwise from east.</summary>
    public double AngleTo(LonLat point)
    {
        var (east, north) = Offset(point);
        return Math.Atan2(north, east);
    }

    /// <summary>The cosine of the angle between two points: −1 where a road through both runs straight on.</summary>
    public double CosineBetween(LonLat first, LonLat second) => Math.Cos(AngleTo(first) - AngleTo(second));

    public Foot FootOn(LonLat from, LonLat to)
    {
        var (start, end) = (Offset(from), Offset(to));
        var (east, north) = (end.East - start.East, end.North - start.North);
        var squared = (east * east) + (north * north);
        var fraction = squared > 0 ? Math.Clamp(-((start.East * east) + (start.North * north)) / squared, 0, 1) : 0;
        return new(fraction, MetresTo(from.Toward(to, fraction)));
    }

    public Box Around(double metres)
    {
        var (east, north) = (metres / scale.East, metres / scale.North);
        return new(origin.Lon - east, origin.Lat - north, origin.Lon + east, origin.Lat + north);
    }
}
