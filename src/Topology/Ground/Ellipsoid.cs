namespace RoadRel.Topology.Ground;

/// <summary>Lengths on the WGS 84 ellipsoid. No projection is involved, so they hold however far a network reaches.</summary>
internal static class Ellipsoid
{
    private const double EquatorialRadius = 6378137;
    private const double EccentricitySquared = 0.00669437999014;
    private const double LongestStepDegrees = 0.01;

    /// <summary>The length of a line that is straight in longitude and latitude, as in RFC 7946, to a part in 10⁸.</summary>
    public static double Metres(LonLat from, LonLat to)
    {
        var (east, north) = (Math.Abs(to.Lon - from.Lon), Math.Abs(to.Lat - from.Lat));
        east = Math.Min(east, 360 - east);
        var steps = 1 + (int)(north / LongestStepDegrees);
        var sum = 0.0;
        for (var step = 0; step < steps; step++)
        {
            var scale = MetresPerDegree(Math.Min(from.Lat, to.Lat) + (north * (step + 0.5) / steps));
            sum += Math.Sqrt((east * east * scale.East * scale.East) + (north * north * scale.North * scale.North));
        }

        return sum / steps;
    }

    public static (double East, double North) MetresPerDegree(double latitude)
    {
        var cosine = Math.Cos(double.DegreesToRadians(latitude));
        var flattening = 1 - (EccentricitySquared * (1 - (cosine * cosine)));
        var primeVertical = double.DegreesToRadians(EquatorialRadius) / Math.Sqrt(flattening);
        return (primeVertical * cosine, primeVertical * (1 - EccentricitySquared) / flattening);
    }
}
