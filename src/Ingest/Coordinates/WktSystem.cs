namespace RoadRel.Ingest.Coordinates;

/// <summary>
/// Understands a system in ESRI's WKT, OGC's WKT 1 or WKT2 (ISO 19162). ProjNET's own parser knows only the second, and
/// passes over what it does not know. Here a method or a parameter that is not understood is refused.
/// </summary>
internal static class WktSystem
{
    private const double Degree = Math.PI / 180;

    public static CoordinateSystem? Read(WktNode node, double[]? shift = null) => node.Keyword switch
    {
        "GEOGCS" or "GEOGCRS" or "GEOGRAPHICCRS" or "GEODCRS" or "GEODETICCRS" => Geographic(node, shift),
        "PROJCS" or "PROJCRS" or "PROJECTEDCRS" => Projected(node, shift),
        "COMPD_CS" or "COMPOUNDCRS" or "SOURCECRS" => Read(Required(node.Children.FirstOrDefault()), shift),
        "BOUNDCRS" => Read(Required(node.Child("SOURCECRS")), BoundShift(node)),
        "LOCAL_CS" or "ENGCRS" or "ENGINEERINGCRS" => null,
        _ => throw UnknownSystemException.Unsupported(node.Keyword),
    };

    private static WktNode Required(WktNode? node) => node ?? throw UnknownSystemException.Malformed();

    private static CoordinateSystem Geographic(WktNode node, double[]? shift)
    {
        if (node.Child("CS") is { } axes && WktNode.Key(axes.Name) != "ELLIPSOIDAL")
            throw UnknownSystemException.Unsupported(axes.Name);
        if (node.Child("DERIVINGCONVERSION") is { } conversion)
            throw UnknownSystemException.Unsupported(conversion.Name);
        return new(NameOf(node), DatumOf(node, shift), null, Degrees(UnitOf(node) ?? Degree), PrimeMeridianOf(node));
    }

    private static CoordinateSystem Projected(WktNode node, double[]? shift)
    {
        var geographic = Required(node.Child("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS"));
        var conversion = node.Child("CONVERSION") ?? node;
        var method = Required(conversion.Child("PROJECTION", "METHOD")).Name;
        var (metres, radians) = (UnitOf(node) ?? 1, UnitOf(geographic) ?? Degree);
        var projection = new Projection(IsWebMercator(node, method) ? Projection.WebMercator : MethodOf(method));
        if (node.All("AXIS").FirstOrDefault(axis => axis.Values is [_, var way] && WktNode.Key(way) is "WEST" or "SOUTH") is { } reversed)
            throw UnknownSystemException.Unsupported(string.Join(' ', reversed.Values));
        foreach (var parameter in conversion.All("PARAMETER"))
        {
            var value = parameter.Number(1);
            var (angle, length) = (value * Degrees(UnitOf(parameter) ?? radians), value * (UnitOf(parameter) ?? metres));
            projection = WktNode.Key(parameter.Name) switch
            {
                "LATITUDEOFORIGIN" or "LATITUDEOFNATURALORIGIN" or "LATITUDEOFFALSEORIGIN" or "LATITUDEOFCENTER" =>
                    projection with { Latitude = angle },
                "CENTRALMERIDIAN" or "LONGITUDEOFNATURALORIGIN" or "LONGITUDEOFFALSEORIGIN" or "LONGITUDEOFCENTER" or "LONGITUDEOFORIGIN" =>
                    projection with { Longitude = angle },
                "SCALEFACTOR" or "SCALEFACTORATNATURALORIGIN" => projection with { Scale = value * (UnitOf(parameter) ?? 1) },
                "FALSEEASTING" or "EASTINGATFALSEORIGIN" => projection with { FalseEasting = length },
                "FALSENORTHING" or "NORTHINGATFALSEORIGIN" => projection with { FalseNorthing = length },
                "STANDARDPARALLEL1" or "LATITUDEOF1STSTANDARDPARALLEL" => projection with { FirstParallel = angle },
                "STANDARDPARALLEL2" or "LATITUDEOF2NDSTANDARDPARALLEL" => projection with { SecondParallel = angle },
                "AUXILIARYSPHERETYPE" when value == 0 => projection,
                _ => throw UnknownSystemException.Unsupported(parameter.Name),
            };
        }

        var datum = projection.Method == Projection.WebMercator ? Datum.Wgs84 : DatumOf(geographic, shift);
        return new(NameOf(node), datum, projection, metres, PrimeMeridianOf(geographic));
    }

    private static string MethodOf(string name) => WktNode.Key(name) switch
    {
        "TRANSVERSEMERCATOR" or "GAUSSKRUGER" => Projection.TransverseMercator,
        "MERCATOR" or "MERCATOR1SP" or "MERCATOR2SP" or "MERCATORVARIANTA" or "MERCATORVARIANTB" => Projection.Mercator,
        "LAMBERTCONFORMALCONIC" or "LAMBERTCONFORMALCONIC1SP" or "LAMBERTCONFORMALCONIC2SP" or "LAMBERTCONICCONFORMAL1SP"
            or "LAMBERTCONICCONFORMAL2SP" => Projection.LambertConic,
        "ALBERS" or "ALBERSCONICEQUALAREA" or "ALBERSEQUALAREA" => "albers_conic_equal_area",
        "OBLIQUESTEREOGRAPHIC" or "DOUBLESTEREOGRAPHIC" => "oblique_stereographic",
        "CASSINI" or "CASSINISOLDNER" => "cassini_soldner",
        "POLYCONIC" or "AMERICANPOLYCONIC" => "polyconic",
        _ => throw UnknownSystemException.Unsupported(name),
    };

    // WKT 1 has no name for this method. GDAL calls it Mercator on the ellipsoid, which is 20 km away, and adds a PROJ string.
    private static bool IsWebMercator(WktNode node, string method)
    {
        string[] signs = ["PSEUDOMERCATOR", "WEBMERCATOR", "AUXILIARYSPHERE", "POPULARVISUALISATION", "GOOGLE", "A6378137B6378137"];
        var names = WktNode.Key($"{node.Name} {method} {node.Child("EXTENSION")?.Values.LastOrDefault()}");
        return WktNode.Key(method).Contains("MERCATOR", StringComparison.Ordinal) && !names.Contains("TRANSVERSE", StringComparison.Ordinal)
            && (signs.Any(names.Contains) || (int.TryParse(CodeOf(node), out var code) && EpsgCodes.IsWebMercator(code)));
    }

    private static Datum DatumOf(WktNode geographic, double[]? shift)
    {
        var datum = Required(geographic.Child("DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE"));
        var ellipsoid = Required(datum.Child("SPHEROID", "ELLIPSOID"));
        var (radius, inverseFlattening) = (ellipsoid.Number(1) * (UnitOf(ellipsoid) ?? 1), ellipsoid.Number(2));
        if (radius is < 6.3e6 or > 6.4e6 || inverseFlattening is not (0 or > 100))
            throw UnknownSystemException.Unsupported(ellipsoid.Name);
        if (datum.Child("TOWGS84") is { } stated)
            shift = [.. Enumerable.Range(0, stated.Values.Count).Select(stated.Number)];
        return Datum.Named(datum.Name, radius, inverseFlattening, shift);
    }

    // An abridged transformation is in metres and seconds, with the scale as a ratio. One by a grid gives no figures.
    private static double[]? BoundShift(WktNode bound)
    {
        var transformation = Required(bound.Child("ABRIDGEDTRANSFORMATION"));
        var method = WktNode.Key(Required(transformation.Child("METHOD")).Name);
        var values = transformation.All("PARAMETER").Select(parameter => parameter.Number(1)).ToArray();
        var turn = method.StartsWith("COORDINATEFRAME", StringComparison.Ordinal) ? -1 : 1;
        return values switch
        {
            [_, _, _] when method.StartsWith("GEOCENTRICTRANSLATION", StringComparison.Ordinal) => values,
            [var x, var y, var z, var rx, var ry, var rz, var scale] => [x, y, z, turn * rx, turn * ry, turn * rz, (scale - 1) * 1e6],
            _ => null,
        };
    }

    // WKT 1 as GDAL and ESRI write it gives degrees here, whatever the unit of the system.
    private static double PrimeMeridianOf(WktNode geographic) => geographic.Child("PRIMEM", "PRIMEMERIDIAN") is { } meridian
        ? meridian.Number(1) * Degrees(UnitOf(meridian) ?? (geographic.Keyword == "GEOGCS" ? null : UnitOf(geographic)) ?? Degree)
        : 0;

    // Radians, metres or a ratio. WKT2 may put the unit inside each axis.
    private static double? UnitOf(WktNode node) =>
        (node.Child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT")
            ?? node.Child("AXIS")?.Child("UNIT", "LENGTHUNIT", "ANGLEUNIT"))?.Number(1) switch
        {
            <= 0 => throw UnknownSystemException.Malformed(),
            var size => size,
        };

    // Files round π/180, some to a few digits, and positions in degrees must pass through unchanged.
    private static double Degrees(double radians) => Math.Abs((radians / Degree) - 1) < 1e-4 ? 1 : radians / Degree;

    private static string? CodeOf(WktNode node) =>
        node.Child("AUTHORITY", "ID") is { Values: [var authority, var code, ..] } && WktNode.Key(authority) == "EPSG" ? code : null;

    private static string NameOf(WktNode node) => CodeOf(node) is { } code ? $"{node.Name} (EPSG:{code})" : node.Name;
}
