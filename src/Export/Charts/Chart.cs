namespace RoadRel.Export.Charts;

/// <summary>How the points of a series are drawn.</summary>
internal enum Mark
{
    Line,
    DashedLine,

    /// <summary>Level from each point until the next, as a distribution function is.</summary>
    Steps,
    Dots,

    /// <summary>The points are the outline of a pale area.</summary>
    Area,
}

/// <summary>An axis. An end that is not given is chosen to fit the data; points beyond a given end are cut off.</summary>
internal sealed record Axis(Phrase Title, double? Least = null, double? Greatest = null)
{
    public bool Percent { get; init; }
}

/// <summary>Points that belong together. Those that are not finite are left out.</summary>
internal sealed record Series(Phrase Label, IReadOnlyList<(double X, double Y)> Points, Mark Mark = Mark.Line)
{
    /// <summary>As <c>#rrggbb</c>; by default the next of the palette.</summary>
    public string? Colour { get; init; }

    /// <summary>Where there are too many series for a legend, their labels still show under the pointer.</summary>
    public bool InLegend { get; init; } = true;

    /// <summary>A name to write beside each of the dots.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>The area between two curves.</summary>
    public static Series Band(Phrase label, IReadOnlyList<(double X, double Low, double High)> points) => new(
        label, [.. points.Select(point => (point.X, point.Low)), .. points.Reverse().Select(point => (point.X, point.High))], Mark.Area);
}

/// <summary>A line or scatter chart. Later series are drawn over earlier ones.</summary>
internal sealed record Chart(Axis X, Axis Y, IReadOnlyList<Series> Series);
