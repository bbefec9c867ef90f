using RoadRel.Export.Tables;

namespace RoadRel.Export.Styles;

internal enum Symbol
{
    Line,
    Point,
    Area,
}

/// <summary>One entry of a legend.</summary>
/// <param name="Label">What the legend says.</param>
/// <param name="Colour">As <c>#rrggbb</c>.</param>
/// <param name="Size">Millimetres: the width of a line or an outline, or the diameter of a point.</param>
/// <param name="When">The rows that belong to it. No row may belong to two classes.</param>
internal sealed record StyleClass(Phrase Label, string Colour, double Size, Condition When);

/// <summary>Lines that are drawn dashed, whatever their colour, and what the legend says of them.</summary>
internal sealed record Dashes(Phrase Label, Condition When);

/// <summary>The sides of a mesh cell, in degrees of longitude and latitude.</summary>
internal sealed record CellSize(double Width, double Height);

/// <summary>
/// How a layer looks. The colour column, the QML file, the GeoPackage, the QGIS project and the report are all made from this.
/// The classes stand in the order of the legend, the most notable first, and earlier ones are drawn over later ones.
/// </summary>
internal sealed record Style(Symbol Symbol, IReadOnlyList<StyleClass> Classes)
{
    public Dashes? Dashes { get; init; }

    /// <summary>Lines that are drawn dotted, even if they would be dashed.</summary>
    public Dashes? Dots { get; init; }

    /// <summary>Whether areas are results, in solid colour with white borders, and not a pale ground. Size 0 draws no border.</summary>
    public bool IsFilled { get; init; }

    /// <summary>For points that stand for mesh cells. Maps draw the cells, filled; files still hold the points.</summary>
    public CellSize? Cell { get; init; }

    public Symbol DrawnAs => Cell is null ? Symbol : Symbol.Area;

    /// <summary>How much of the ground an area hides. Roads must still show on it.</summary>
    public double FillOpacity => Cell is not null ? 0.8 : IsFilled ? 0.6 : 0.25;

    /// <summary>The columns that label a feature on the map: the first that is not empty is shown.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>The rows that get a label; a report labels the others too where it has room. Earlier classes win a collision.</summary>
    public Condition Labelled { get; init; } = Condition.Always;

    /// <summary>The name that the simplestyle convention gives to the colour of this kind of symbol.</summary>
    public string ColourColumn => Symbol switch { Symbol.Line => "stroke", Symbol.Point => "marker-color", _ => "fill" };

    public static Style Plain(Symbol symbol, Phrase label, string colour, double size) =>
        new(symbol, [new(label, colour, size, Condition.Always)]);

    /// <summary>One class for each of the texts that a column can hold.</summary>
    public static Style Categories(
        Symbol symbol, string column, params IEnumerable<(string Value, Phrase Label, string Colour, double Size)> categories) => new(
        symbol, [.. categories.Select(entry => new StyleClass(entry.Label, entry.Colour, entry.Size, Condition.Is(column, entry.Value)))]);

    /// <summary>
    /// Classes between rising breaks, each holding its lower break. There is one look more than breaks, the lowest first.
    /// </summary>
    public static Style Ranges(
        Symbol symbol, string column, IReadOnlyList<double> breaks, IReadOnlyList<(string Colour, double Size)> looks,
        Func<double, string> show)
    {
        double[] ends = [double.NegativeInfinity, .. breaks, double.PositiveInfinity];
        return new(symbol, [.. looks.Select((look, index) => new StyleClass(
            RangeLabel(ends[index], ends[index + 1], show), look.Colour, look.Size,
            Condition.Within(column, ends[index], ends[index + 1])))]);
    }

    /// <summary>The same classes the other way round, for figures whose high values matter most.</summary>
    public Style Reversed() => this with { Classes = [.. Classes.Reverse()] };

    /// <summary>Adds a grey class for the rows where a column is empty, which would otherwise not be drawn.</summary>
    public Style WithEmpty(string column, Phrase label) =>
        this with { Classes = [.. Classes, new(label, Palette.Grey, Classes.Min(entry => entry.Size), Condition.IsEmpty(column))] };

    /// <summary>Gives the index of each row's class, or −1 if it has none.</summary>
    public Func<int, int> Classify(Table table)
    {
        var tests = Classes.Select(entry => entry.When.On(table)).ToArray();
        return row => Array.FindIndex(tests, test => test(row));
    }

    /// <summary>The colour and the width of the border of an area of a class.</summary>
    public (string Colour, double Size) BorderOf(StyleClass entry) =>
        Cell is not null ? (entry.Colour, 0) : (IsFilled ? Palette.White : entry.Colour, entry.Size);

    private static Phrase RangeLabel(double least, double limit, Func<double, string> show) =>
        (double.IsFinite(least), double.IsFinite(limit)) switch
        {
            (false, false) => new("all", "すべて"),
            (false, true) => new($"under {show(limit)}", $"{show(limit)} 未満"),
            (true, false) => new($"{show(least)} or more", $"{show(least)} 以上"),
            _ => new($"{show(least)} – {show(limit)}", $"{show(least)}～{show(limit)}"),
        };
}
