using ProjNet.CoordinateSystems.Transformations;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Coordinates;

/// <summary>Turns a file's coordinates, always east first and north second, into longitude and latitude on WGS 84.</summary>
internal sealed class CoordinateSystem
{
    private const int LongestText = 1 << 16;
    private static readonly Box World = new(-180, -90, 180, 90);
    private static readonly Box AroundJapan = new(115, 15, 160, 52);
    private readonly Func<double, double, (double Lon, double Lat)>? unproject;
    private readonly MathTransform? shift;
    private readonly double unit;
    private readonly double primeMeridian;
    private readonly Box area;

    /// <param name="name">The name to show.</param>
    /// <param name="datum">The datum.</param>
    /// <param name="projection">Null for longitude and latitude.</param>
    /// <param name="unit">The size of the coordinates' unit, in metres or in degrees.</param>
    /// <param name="primeMeridian">Degrees east of Greenwich.</param>
    public CoordinateSystem(string name, Datum datum, Projection? projection = null, double unit = 1, double primeMeridian = 0)
    {
        (Name, this.unit, this.primeMeridian) = (name, unit, primeMeridian);
        try
        {
            unproject = projection?.Inverse(datum);
            shift = datum.Moves
                ? new CoordinateTransformationFactory()
                    .CreateFromCoordinateSystems(datum.InDegrees(), Datum.Wgs84.InDegrees()).MathTransform
                : null;
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw UnknownSystemException.Unsupported(name);
        }

        area = projection is { Method: Projection.TransverseMercator, Scale: 0.9999, Longitude: > 123 and < 155, Latitude: >= 20 and <= 44 }
            ? AroundJapan
            : World;
        Caveat = datum.Shift is not null ? null : new(
            $"the shift from the datum \"{datum.Name}\" to WGS 84 is not known, so positions may be off by several hundred metres. "
                + "To be exact, save the layer from QGIS in EPSG:4326.",
            $"測地系「{datum.Name}」から WGS 84 への変換量が不明なため、位置が数百 m ずれることがあります。正確には QGIS で EPSG:4326 に変換して保存してください。");
    }

    public static CoordinateSystem Wgs84 { get; } = new("WGS 84 (EPSG:4326)", Datum.Wgs84);

    public string Name { get; }

    public bool IsGeographic => unproject is null;

    public bool MovesPositions => !IsGeographic || shift is not null || unit != 1 || primeMeridian != 0;

    /// <summary>Why positions may be wrong, if they may.</summary>
    public Phrase? Caveat { get; }

    /// <summary>Reads the value of <c>--crs</c>: a code, WKT, or the path of a file with WKT.</summary>
    public static CoordinateSystem FromOption(string option)
    {
        try
        {
            var text = File.Exists(option) && new FileInfo(option).Length < LongestText ? File.ReadAllText(option) : option;
            return Parse(text) ?? throw UnknownSystemException.Unsupported("LOCAL_CS");
        }
        catch (UnknownSystemException unknown)
        {
            throw new InputException(Phrase.Verbatim("--crs: ") + unknown.Reason + new Phrase(
                " Give a code such as EPSG:6670 (JGD2011, plane zone II) or the path of a .prj file.",
                "EPSG:6670（JGD2011 平面直角座標系 II 系）のようなコードか、.prj ファイルのパスを指定してください。"));
        }
    }

    /// <summary>Reads WKT or a code in any of its spellings. Null for a local system, which says nothing of where things are.</summary>
    /// <exception cref="UnknownSystemException">It cannot be used.</exception>
    public static CoordinateSystem? Parse(string text) =>
        text.AsSpan().ContainsAny('[', '(') ? WktSystem.Read(WktNode.Parse(text)) : EpsgCodes.Find(text);

    /// <summary>The position, which is meaningful only if <see cref="Covers"/> holds for it.</summary>
    public LonLat ToLonLat(double x, double y)
    {
        var (lon, lat) = unproject is null ? (x * unit, y * unit) : unproject(x * unit, y * unit);
        lon += primeMeridian;

        // A datum shift would fold any pair of numbers back onto the globe.
        if (shift is not null && LonLat.AreDegrees(lon, lat))
            (lon, lat) = shift.Transform(lon, lat);
        return new(lon, lat);
    }

    /// <summary>
    /// The coordinates that <see cref="ToLonLat"/> takes to a position, by Newton's method from some nearby; NaN if none do.
    /// </summary>
    public (double X, double Y) FromLonLat(LonLat position, (double X, double Y) near)
    {
        var ((x, y), step) = (near, (IsGeographic ? 1e-4 : 10) / unit);
        for (var round = 0; round < 20 && double.IsFinite(x + y); round++)
        {
            var here = ToLonLat(x, y);
            var (lon, lat) = (position.Lon - here.Lon, position.Lat - here.Lat);

            // Where two series meet there is a seam of millimetres, and no exact answer.
            if (Math.Abs(lon) + Math.Abs(lat) < (round < 10 ? 1e-12 : 1e-6))
                return (x, y);
            var (east, north) = (ToLonLat(x + step, y), ToLonLat(x, y + step));
            var (a, b, c, d) = (east.Lon - here.Lon, north.Lon - here.Lon, east.Lat - here.Lat, north.Lat - here.Lat);
            var scale = step / ((a * d) - (b * c));
            (x, y) = (x + (scale * ((d * lon) - (b * lat))), y + (scale * ((a * lat) - (c * lon))));
        }

        return (double.NaN, double.NaN);
    }

    /// <summary>Whether this system can have meant the position. False for NaN.</summary>
    public bool Covers(LonLat position) =>
        position.Lon >= area.West && position.Lon <= area.East && position.Lat >= area.South && position.Lat <= area.North;
}
