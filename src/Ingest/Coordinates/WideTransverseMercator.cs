using System.Numerics;

namespace RoadRel.Ingest.Coordinates;

/// <summary>
/// The inverse transverse Mercator projection by Krüger's (1912) series in the third flattening n, good to a millimetre within
/// 3,000 km of the central meridian. ProjNET's series is metres off at 1,000 km, and all of Japan is often kept in one zone.
/// </summary>
internal sealed class WideTransverseMercator
{
    /// <summary>Up to here the two series agree to a few millimetres.</summary>
    public const double NeededBeyondMetres = 250_000;

    private const double FarthestMetres = 4_000_000;
    private readonly double[] toSphere;
    private readonly double[] toLatitude;
    private readonly double radius;
    private readonly double originNorthing;
    private readonly double meridian;

    public WideTransverseMercator(Datum datum, double originLatitude, double meridian)
    {
        var n = datum.InverseFlattening == 0 ? 0 : 1 / ((2 * datum.InverseFlattening) - 1);
        var (n2, n3) = (n * n, n * n * n);
        this.meridian = meridian;
        radius = datum.Radius / (1 + n) * (1 + (n2 / 4) + (n2 * n2 / 64));
        toSphere = [(-n / 2) + (2 * n2 / 3) - (37 * n3 / 96), (-n2 / 48) - (n3 / 15), -17 * n3 / 480];
        toLatitude = [(2 * n) - (2 * n2 / 3) - (2 * n3), (7 * n2 / 3) - (8 * n3 / 5), 56 * n3 / 15];
        double[] toArc = [(-3 * n / 2) + (9 * n3 / 16), 15 * n2 / 16, -35 * n3 / 48];
        originNorthing = radius * WithSeries(double.DegreesToRadians(originLatitude), toArc).Real;
    }

    /// <summary>Degrees from metres east and north of the origin, at a scale of 1.</summary>
    public (double Lon, double Lat) Inverse(double east, double north)
    {
        var plane = new Complex(north + originNorthing, east) / radius;
        if (Math.Abs(east) > FarthestMetres || Math.Abs(plane.Real) > Math.PI / 2)
            return (double.NaN, double.NaN);
        var sphere = WithSeries(plane, toSphere);
        var conformal = Math.Asin(Math.Sin(sphere.Real) / Math.Cosh(sphere.Imaginary));
        return (meridian + double.RadiansToDegrees(Math.Atan2(Math.Sinh(sphere.Imaginary), Math.Cos(sphere.Real))),
            double.RadiansToDegrees(WithSeries(conformal, toLatitude).Real));
    }

    // z + Σ c_j sin 2jz
    private static Complex WithSeries(Complex angle, double[] terms) =>
        angle + (terms[0] * Complex.Sin(2 * angle)) + (terms[1] * Complex.Sin(4 * angle)) + (terms[2] * Complex.Sin(6 * angle));
}
