using System.Globalization;
using System.Text.RegularExpressions;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Coordinates;

/// <summary>The systems known by code alone, since ProjNET has no registry.</summary>
internal static partial class EpsgCodes
{
    // The origins of Japan's plane zones (MLIT Notice No. 9 of 2002): latitude, and longitude in degrees and minutes.
    private static readonly (string Name, int Latitude, int Degrees, int Minutes)[] Zones =
    [
        ("I", 33, 129, 30), ("II", 33, 131, 0), ("III", 36, 132, 10), ("IV", 33, 133, 30), ("V", 36, 134, 20), ("VI", 36, 136, 0),
        ("VII", 36, 137, 10), ("VIII", 36, 138, 30), ("IX", 36, 139, 50), ("X", 40, 140, 50), ("XI", 44, 140, 15), ("XII", 44, 142, 15),
        ("XIII", 44, 144, 15), ("XIV", 26, 142, 0), ("XV", 26, 127, 30), ("XVI", 26, 124, 0), ("XVII", 26, 131, 0), ("XVIII", 20, 136, 0),
        ("XIX", 26, 154, 0),
    ];

    private static readonly Datum Jgd2000 = Datum.OnGrs80("JGD2000");
    private static readonly Datum Jgd2011 = Datum.OnGrs80("JGD2011");
    private static readonly Datum Etrs89 = Datum.OnGrs80("ETRS89");
    private static readonly Datum Nad83 = Datum.OnGrs80("NAD83");

    /// <summary>Reads <c>6670</c>, <c>EPSG:6670</c>, <c>urn:ogc:def:crs:EPSG::6670</c>, OGC's web addresses and <c>CRS84</c>.</summary>
    public static CoordinateSystem Find(string name)
    {
        var plain = TextFolding.Fold(name).Trim();
        var key = WktNode.Key(plain);
        if (key.EndsWith("CRS84", StringComparison.Ordinal) || key.EndsWith("CRS84H", StringComparison.Ordinal) || key == "WGS84")
            return CoordinateSystem.Wgs84;

        // Of a compound system, the first code is the horizontal one.
        var digits =
            key switch
            {
                "JGD2000" => "4612",
                "JGD2011" or "JGD2024" => "6668",
                "TOKYO" => "4301",
                _ => Code().Match(plain).Groups[1].Value
            };
        return (int.TryParse(digits, CultureInfo.InvariantCulture, out var code) ? Find(code) : null)
            ?? throw UnknownSystemException.Unlisted(name);
    }

    public static bool IsWebMercator(int code) => code is 3857 or 3785 or 900913 or 102100 or 102113;

    /// <summary>The datum of a system of longitude and latitude.</summary>
    public static Datum? DatumOf(int code) => code switch
    {
        4326 or 4979 => Datum.Wgs84,
        4612 or 4947 => Jgd2000,
        6668 or 6667 or 6697 => Jgd2011,
        4301 => Datum.Tokyo,
        4258 => Etrs89,
        4269 => Nad83,
        _ => null,
    };

    /// <summary>One of Japan's plane zones, from 0.</summary>
    public static Projection PlaneZone(int index) => new(Projection.TransverseMercator)
    {
        Latitude = Zones[index].Latitude,
        Longitude = Zones[index].Degrees + (Zones[index].Minutes / 60.0),
        Scale = 0.9999,
    };

    public static CoordinateSystem? Find(int code) => code switch
    {
        4326 or 4979 => CoordinateSystem.Wgs84,
        _ when DatumOf(code) is { } datum => new($"{datum.Name} (EPSG:{code})", datum),
        >= 2443 and <= 2461 => Plane(code, Jgd2000, code - 2443),
        >= 6669 and <= 6687 => Plane(code, Jgd2011, code - 6669),
        >= 10162 and <= 10174 => Plane(code, Jgd2011, code - 10162),
        >= 30161 and <= 30179 => Plane(code, Datum.Tokyo, code - 30161),
        >= 3092 and <= 3096 => Utm(code, Datum.Tokyo, code - 3092 + 51),
        >= 3097 and <= 3101 => Utm(code, Jgd2000, code - 3097 + 51),
        >= 6688 and <= 6692 => Utm(code, Jgd2011, code - 6688 + 51),
        >= 25828 and <= 25838 => Utm(code, Etrs89, code - 25800),
        >= 26901 and <= 26923 => Utm(code, Nad83, code - 26900),
        >= 32601 and <= 32660 => Utm(code, Datum.Wgs84, code - 32600),
        >= 32701 and <= 32760 => Utm(code, Datum.Wgs84, code - 32700, south: true),
        3395 => new("WGS 84 / World Mercator (EPSG:3395)", Datum.Wgs84, new(Projection.Mercator)),
        _ => IsWebMercator(code) ? new("WGS 84 / Pseudo-Mercator (EPSG:3857)", Datum.Wgs84, new(Projection.WebMercator)) : null,
    };

    private static CoordinateSystem Utm(int code, Datum datum, int zone, bool south = false) =>
        new($"{datum.Name} / UTM zone {zone}{(south ? 'S' : 'N')} (EPSG:{code})", datum, Projection.Utm(zone, south));

    private static CoordinateSystem Plane(int code, Datum datum, int index) =>
        new($"{datum.Name} / Japan Plane Rectangular CS {Zones[index].Name} (EPSG:{code})", datum, PlaneZone(index));

    [GeneratedRegex(@"(?:^|(?:EPSG|ESRI)(?:[:/][0-9.]*[:/]|\.xml#|[:/ ] ?)?)([0-9]{4,6})(?:$|[+,/])", RegexOptions.IgnoreCase)]
    private static partial Regex Code();
}
