using ProjNet.CoordinateSystems;

namespace RoadRel.Ingest.Coordinates;

/// <summary>An ellipsoid and where it lies.</summary>
/// <param name="Name">The name to show.</param>
/// <param name="Radius">The equatorial radius in metres.</param>
/// <param name="InverseFlattening">0 for a sphere.</param>
/// <param name="Shift">
/// The move to WGS 84: metres along X, Y and Z, then perhaps rotations in seconds (position vector) and parts per million.
/// Empty if there is none to speak of, and null if it is not known.
/// </param>
internal sealed record Datum(string Name, double Radius, double InverseFlattening, double[]? Shift)
{
    // The figures of the EPSG registry for each datum's whole area. ESRI's .prj files never carry them.
    private static readonly (string[] Names, double[] Shift)[] Known =
    [
        (["WGS84", "WGS1984", "WORLDGEODETICSYSTEM1984", "JGD", "JAPANESEGEODETICDATUM", "ETRS", "EUROPEANTERRESTRIALREFERENCE", "ITRF",
            "INTERNATIONALTERRESTRIALREFERENCE", "NAD83", "NORTHAMERICAN1983", "NORTHAMERICANDATUM1983", "NAD1983", "GDA",
            "GEOCENTRICDATUMOFAUSTRALIA", "NZGD2000", "NEWZEALANDGEODETICDATUM2000", "RGF",
            "RESEAUGEODESIQUEFRANCAIS", "SIRGAS", "SWEREF99",
            "SISTEMADEREFERENCIAGEOCENTRICO", "JAMAICA2001", "JAD2001",
            "KOREA2000", "GEOCENTRICDATUMOFKOREA", "KOREANGEODETICDATUM2002", "CHINA2000", "TWD1997", "TAIWANDATUM1997"], []),
        (["TOKYO"], [-146.414, 507.337, 680.507]),
        (["OSGB", "ORDNANCESURVEYOFGREATBRITAIN1936"], [446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489]),
        (["ED50", "EUROPEAN1950", "EUROPEANDATUM1950"], [-87, -98, -121]),
        (["DEUTSCHESHAUPTDREIECKSNETZ"], [598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7]),
        (["AMERSFOORT"], [565.417, 50.3319, 465.552, -0.398957, 0.343988, -1.8774, 4.0725]),
        (["NTF", "NOUVELLETRIANGULATIONFRANCAISE"], [-168, -60, 320]),
        (["GGRS1987", "GREEKGEODETICREFERENCESYSTEM1987"], [-199.87, 74.79, 246.62]),
    ];

    public static Datum Wgs84 { get; } = new("WGS 84", 6378137, 298.257223563, []);

    public static Datum Tokyo { get; } = Named("Tokyo", 6377397.155, 299.1528128);

    public bool Moves => Shift?.Any(value => value != 0) == true;

    public static Datum OnGrs80(string name) => new(name, 6378137, 298.257222101, []);

    /// <summary>A stated shift wins, unless it is all zeros: some programs write that for want of better.</summary>
    public static Datum Named(string name, double radius, double inverseFlattening, double[]? stated = null)
    {
        var key = WktNode.Key(name.StartsWith("D_", StringComparison.OrdinalIgnoreCase) ? name[2..] : name);
        var known = Known.FirstOrDefault(datum => datum.Names.Any(start => key.StartsWith(start, StringComparison.Ordinal))).Shift;
        return new(name, radius, inverseFlattening, stated?.Any(value => value != 0) == true ? stated : known ?? stated);
    }

    public GeographicCoordinateSystem InDegrees()
    {
        var factory = new CoordinateSystemFactory();
        var polarRadius = InverseFlattening == 0 ? Radius : Radius * (1 - (1 / InverseFlattening));
        double[] shift = [.. Shift ?? [], .. new double[7]];
        var datum = factory.CreateHorizontalDatum(
            "datum", DatumType.HD_Geocentric, factory.CreateEllipsoid("ellipsoid", Radius, polarRadius, LinearUnit.Metre),
            Moves ? new(shift[0], shift[1], shift[2], shift[3], shift[4], shift[5], shift[6]) : null);
        return factory.CreateGeographicCoordinateSystem(
            "degrees", AngularUnit.Degrees, datum, PrimeMeridian.Greenwich, new("Lon", AxisOrientationEnum.East),
            new("Lat", AxisOrientationEnum.North));
    }
}
