using System.Globalization;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using RoadRel.Ingest.Features;

namespace RoadRel.Ingest.WktTables;

/// <summary>Shapes in well-known text, as GDAL, QGIS, PostGIS and Shapely write it. The library knows no curves and no limits.</summary>
internal sealed partial class WktShapes(ShapeBudget budget)
{
    /// <summary>The type that a text starts with; null if it is no shape.</summary>
    public static ShapeType? TypeOf(string text) =>
        Start().Match(text) is { Success: true } start ? Named(start.Groups["type"].Value) : null;

    /// <summary>Whether a shape starts anywhere in a text.</summary>
    public static bool AnyIn(string text) => Anywhere().IsMatch(text);

    /// <summary>The EPSG code with which PostGIS starts a shape, if it does.</summary>
    public static string? CodeOf(string text) => Start().Match(text).Groups["code"].Value is not ("" or "0") and var code ? code : null;

    /// <exception cref="FormatException">The text is no shape.</exception>
    public Geometry Read(string text)
    {
        var rest = text.AsSpan(text.StartsWith("SRID=", StringComparison.OrdinalIgnoreCase) ? text.IndexOf(';') + 1 : 0);
        var shape = Shape(ref rest, ShapeType.Geometry, 0);
        return rest.IsWhiteSpace() ? shape : throw new FormatException();
    }

    private static ShapeType? Named(ReadOnlySpan<char> word) =>
        Enum.TryParse<ShapeType>(word.TrimEnd("ZMzm"), ignoreCase: true, out var type) && type != ShapeType.Geometry ? type : null;

    private static ReadOnlySpan<char> Word(scoped ref ReadOnlySpan<char> rest)
    {
        var (text, length) = (rest.TrimStart().Length, 0);
        rest = rest[^text..];
        while (length < rest.Length && char.IsAsciiLetter(rest[length]))
            length++;
        var word = rest[..length];
        rest = rest[length..];
        return word;
    }

    private static bool Skips(ref ReadOnlySpan<char> rest, char sign)
    {
        rest = rest.TrimStart();
        var found = rest.StartsWith(sign);
        rest = rest[(found ? 1 : 0)..];
        return found;
    }

    // Heights and measures are passed over, but a fifth number means that commas were lost.
    private static Coordinate Vertex(ref ReadOnlySpan<char> rest)
    {
        var text = rest[..rest.IndexOfAny(',', ')')];
        rest = rest[text.Length..];
        Span<Range> numbers = stackalloc Range[5];
        return text.SplitAny(numbers, " \t\r\n", StringSplitOptions.RemoveEmptyEntries) is >= 2 and <= 4
            ? new(double.Parse(text[numbers[0]], CultureInfo.InvariantCulture),
                double.Parse(text[numbers[1]], CultureInfo.InvariantCulture))
            : throw new FormatException();
    }

    [GeneratedRegex(
        @"^(?:SRID=(?<code>[0-9]+);)?\s*(?<type>[A-Z]+)(?:\s+(?:ZM|Z|M))?(?:\s*\(\s*(?:[-+.0-9]|[A-Z ]*\()|\s+EMPTY$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Start();

    [GeneratedRegex(@"(?:POINT|STRING|POLYGON|CURVE|SURFACE) ?[ZM]{0,2} ?\(", RegexOptions.IgnoreCase)]
    private static partial Regex Anywhere();

    // A part that does not name its type has the one that its whole implies.
    private Geometry Shape(ref ReadOnlySpan<char> rest, ShapeType type, int depth)
    {
        budget.Enter(depth);
        for (ReadOnlySpan<char> word; !(word = Word(ref rest)).IsEmpty;)
        {
            if (word.Equals("EMPTY", StringComparison.OrdinalIgnoreCase))
                return LenientFactory.Instance.CreateLineString();
            type = word.TrimEnd("ZMzm").IsEmpty ? type : Named(word) ?? throw new FormatException();
        }

        if (!Skips(ref rest, '('))
            return type == ShapeType.Point && depth > 0 ? type.Through([Vertex(ref rest)]) : throw new FormatException();
        var (vertices, parts) = (new List<Coordinate>(), new List<Geometry>());
        do
        {
            if (type.IsRun())
            {
                budget.Take(1);
                vertices.Add(Vertex(ref rest));
                continue;
            }

            parts.Add(Shape(ref rest, type switch
            {
                ShapeType.Geometry => throw new FormatException(),
                ShapeType.MultiPoint => ShapeType.Point,
                ShapeType.MultiPolygon or ShapeType.MultiSurface or ShapeType.PolyhedralSurface or ShapeType.Tin => ShapeType.Polygon,
                _ => ShapeType.LineString,
            }, depth + 1));
        }
        while (Skips(ref rest, ','));
        return !Skips(ref rest, ')') ? throw new FormatException() : type.IsRun() ? budget.Through(type, [.. vertices]) : type.Of(parts);
    }
}
