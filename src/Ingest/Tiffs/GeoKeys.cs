using BitMiracle.LibTiff.Classic;
using RoadRel.Ingest.Cells;
using RoadRel.Ingest.Coordinates;

namespace RoadRel.Ingest.Tiffs;

/// <summary>Where a GeoTIFF says that it lies (OGC 19-008). The numbers of the keys are the standard's.</summary>
internal sealed class GeoKeys
{
    private const int UserDefined = 32767;
    private const TiffTag Scale = (TiffTag)33550, TiePoints = (TiffTag)33922, Matrix = (TiffTag)34264;
    private const TiffTag Directory = (TiffTag)34735, Doubles = (TiffTag)34736, Texts = (TiffTag)34737;
    private readonly Dictionary<int, double[]> keys = [];
    private readonly string citations;

    public GeoKeys(TiffImage image)
    {
        var doubles = image.Values(Doubles);
        foreach (var entry in image.Values(Directory).Select(number => (int)number).Chunk(4).Skip(1))
        {
            if (entry is [var key, var tag and (0 or (int)Doubles), var count, var value])
                keys[key] = tag == 0 ? [value] : doubles[value..(value + count)];
        }

        citations = image.Text(Texts);
        Affine? stated = (image.Values(Scale), image.Values(TiePoints), image.Values(Matrix)) switch
        {
            ([not 0 and var width, not 0 and var height, ..], [var column, var row, _, var x, var y, ..], _) =>
                new(x - (column * width), width, 0, y + (row * Math.Abs(height)), 0, -Math.Abs(height)),
            (_, _, [var a, var b, _, var x, var c, var d, _, var y, ..]) => new(x, a, b, y, c, d),
            _ => null,
        };
        Affine = Key(1025) == 2 ? stated?.FromCorner() : stated;
    }

    public Affine? Affine { get; }

    /// <summary>The unit of heights, if it is not the metre.</summary>
    public string? VerticalUnit => Key(4099) is 9002 or 9003 ? "ft" : null;

    /// <summary>Null if it states none.</summary>
    /// <exception cref="UnknownSystemException">It states one that cannot be used.</exception>
    public CoordinateSystem? System()
    {
        const string EsriMark = "ESRI PE String = ";
        var isProjected = Key(1024) == 1 || (Key(1024) != 2 && (Key(3072) ?? Key(3075)) is not null);
        var metres = Key(3076) switch
        {
            null or 9001 => 1,
            9002 => 0.3048,
            9003 => 1200 / 3937.0,
            var unit => Key(3077) ?? throw UnknownSystemException.Unsupported($"unit {unit}"),
        };
        var stated = isProjected ? Key(3072) : Key(1024) == UserDefined ? null : Key(2048);
        var code = stated is > 0 and not UserDefined ? (int?)stated : null;
        if (code is not null && metres == 1 && EpsgCodes.Find(code.Value) is { } known)
            return known;
        if (citations.IndexOf(EsriMark, StringComparison.Ordinal) is >= 0 and var start)
            return CoordinateSystem.Parse(citations[(start + EsriMark.Length)..]);
        if (code is not null)
            throw UnknownSystemException.Unlisted($"EPSG:{code}");
        if (!isProjected && Key(1024) != 2)
            return null;
        if (Key(2054) is not (null or 9102 or 9122) || Key(2051) is not (null or 8901 or UserDefined) || Key(2061) is not (null or 0))
            throw UnknownSystemException.Unsupported("grads, or a meridian other than Greenwich");
        return new(citations.Split('|')[0], OwnDatum(), isProjected ? OwnProjection(metres) : null, isProjected ? metres : 1);
    }

    private double? Key(params int[] alternatives) =>
        alternatives.Select(keys.GetValueOrDefault).FirstOrDefault(values => values is [_, ..])?[0];

    private Datum OwnDatum()
    {
        // A datum's code is 2,000 above that of its longitude and latitude, except for the newest.
        var code = (int?)(Key(2048) is { } system and not UserDefined ? system : Key(2050) == 1128 ? 6668 : Key(2050) - 2000);
        var name = citations.Split('|').FirstOrDefault(part => part.StartsWith("Datum = ", StringComparison.Ordinal))?[8..];
        return EpsgCodes.DatumOf(code ?? 0) ?? (Key(2057) is > 6.3e6 and < 6.4e6 and var radius
            ? Datum.Named(
                name ?? $"EPSG:{code}", radius, Key(2059) ?? (Key(2058) is { } polar && polar != radius ? radius / (radius - polar) : 0),
                keys.GetValueOrDefault(2062))
            : throw UnknownSystemException.Unlisted(name ?? $"EPSG:{code}"));
    }

    private Projection OwnProjection(double metres) => (int?)Key(3074) switch
    {
        > 16000 and <= 16060 and var zone => Projection.Utm(zone - 16000),
        > 16100 and <= 16160 and var zone => Projection.Utm(zone - 16100, south: true),
        > 17800 and <= 17818 and var zone => EpsgCodes.PlaneZone(zone - 17801),
        _ => new(Key(3075) switch
        {
            1 => Projection.TransverseMercator,
            7 => Projection.Mercator,
            8 or 9 => Projection.LambertConic,
            11 => "albers_conic_equal_area",
            16 => "oblique_stereographic",
            18 => "cassini_soldner",
            22 => "polyconic",
            var method => throw UnknownSystemException.Unsupported($"projection {method ?? Key(3074)} of GeoTIFF"),
        })
        {
            Longitude = Key(3080, 3084, 3088) ?? 0,
            Latitude = Key(3081, 3085, 3089) ?? 0,
            FalseEasting = metres * (Key(3082, 3086, 3090) ?? 0),
            FalseNorthing = metres * (Key(3083, 3087, 3091) ?? 0),
            Scale = Key(3092, 3093) ?? 1,
            FirstParallel = Key(3078),
            SecondParallel = Key(3079),
        },
    };
}
