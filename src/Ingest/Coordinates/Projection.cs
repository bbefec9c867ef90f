using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace RoadRel.Ingest.Coordinates;

/// <summary>A map projection in degrees and metres, whatever spelling and units it was stated in.</summary>
/// <param name="Method">ProjNET's name for it.</param>
internal sealed record Projection(string Method)
{
    public const string TransverseMercator = "transverse_mercator";
    public const string Mercator = "mercator_1sp";
    public const string WebMercator = "pseudo-mercator";
    public const string LambertConic = "lambert_conformal_conic_2sp";

    public double Latitude { get; init; }

    public double Longitude { get; init; }

    public double Scale { get; init; } = 1;

    public double FalseEasting { get; init; }

    public double FalseNorthing { get; init; }

    public double? FirstParallel { get; init; }

    public double? SecondParallel { get; init; }

    public static Projection Utm(int zone, bool south = false) =>
        new(TransverseMercator)
        {
            Longitude = (6 * zone) - 183,
            Scale = 0.9996,
            FalseEasting = 500_000,
            FalseNorthing = south ? 10_000_000 : 0
        };

    /// <summary>The function from metres east and north to degrees on the same datum.</summary>
    public Func<double, double, (double Lon, double Lat)> Inverse(Datum datum)
    {
        // ProjNET ignores the scale of some methods, so the scale and the false origin are undone here for all.
        var scale = Method == Mercator && FirstParallel is { } parallel ? MercatorScale(parallel, datum) : Scale;
        var factory = new CoordinateSystemFactory();
        var degrees = (datum with { Shift = [], InverseFlattening = Method == WebMercator ? 0 : datum.InverseFlattening }).InDegrees();
        var projection = factory.CreateProjection(Method, Method == WebMercator ? Mercator : Method,
        [
            new("latitude_of_origin", Latitude), new("central_meridian", Longitude), new("scale_factor", 1),
            new("latitude_of_center", Latitude), new("longitude_of_center", Longitude), new("false_easting", 0), new("false_northing", 0),
            new("standard_parallel_1", FirstParallel ?? Latitude), new("standard_parallel_2", SecondParallel ?? FirstParallel ?? Latitude),
        ]);
        var plane = factory.CreateProjectedCoordinateSystem(
            "plane", degrees, projection, LinearUnit.Metre, new("E", AxisOrientationEnum.East), new("N", AxisOrientationEnum.North));
        var inverse = new CoordinateTransformationFactory().CreateFromCoordinateSystems(plane, degrees).MathTransform;
        var wide = Method == TransverseMercator ? new WideTransverseMercator(datum, Latitude, Longitude) : null;
        return (east, north) =>
        {
            (east, north) = ((east - FalseEasting) / scale, (north - FalseNorthing) / scale);

            // Beyond the edge of the world the formulas wrap round and give a position that looks sound.
            if (!(Math.Abs(east) <= 3.2 * datum.Radius && Math.Abs(north) <= 3.2 * datum.Radius))
                return (double.NaN, double.NaN);
            if (wide is not null && Math.Abs(east) > WideTransverseMercator.NeededBeyondMetres)
                return wide.Inverse(east, north);
            try
            {
                return inverse.Transform(east, north);
            }
            catch (ArgumentException)
            {
                return (double.NaN, double.NaN);
            }
        };
    }

    private static double MercatorScale(double parallel, Datum datum)
    {
        var flattening = datum.InverseFlattening == 0 ? 0 : 1 / datum.InverseFlattening;
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(parallel));
        return cosine / Math.Sqrt(1 - (flattening * (2 - flattening) * sine * sine));
    }
}
