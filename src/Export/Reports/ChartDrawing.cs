using RoadRel.Export.Charts;
using RoadRel.Export.Styles;

namespace RoadRel.Export.Reports;

/// <summary>
/// Draws a chart as inline SVG. A plotting library lays text out with the fonts of the machine it runs on, so the bytes would
/// differ between machines, and a server without Japanese fonts would draw boxes. Here the reader's browser sets the text.
/// Positions are in per cent of the plot, so the plot shrinks to fit a phone while the text keeps its size.
/// </summary>
internal sealed class ChartDrawing(Chart chart, Language language)
{
    private const double LetterWidth = 7.5;

    // About as many letters as fit side by side under a phone's plot.
    private const int NarrowLetters = 32;

    private readonly AxisScale across = new(chart.X, [.. chart.Series.SelectMany(Finite).Select(point => point.X)]);
    private readonly AxisScale up = new(chart.Y, [.. chart.Series.SelectMany(Finite).Select(point => point.Y)]);

    public Markup Render()
    {
        var coloured = chart.Series.Select((series, index) =>
            (Series: series, Colour: series.Colour ?? Palette.Distinct[index % Palette.Distinct.Count])).ToList();
        var legend = coloured.Where(entry => entry.Series.InLegend).Select(entry => LegendEntry(entry.Series, entry.Colour));
        var left = 10 + (LetterWidth * up.Ticks().Select(tick => tick.Label.Length).DefaultIfEmpty(0).Max());
        var crowded = across.Ticks().Sum(tick => tick.Label.Length + 1) > NarrowLetters ? " crowded" : "";
        return Markup.Of($"""
            <figure class='chart{crowded}' style='--left: {left}px'><p class='y title'>{chart.Y.Title.In(language)}</p>
            <svg role='img'><g>{across.Ticks().Select(TickAcross)}</g><g>{up.Ticks().Select(TickUp)}</g>
            <line class='axis' y2='100%'/><line class='axis' y1='100%' x2='100%' y2='100%'/>
            {coloured.Select(entry => Draw(entry.Series, entry.Colour))}</svg>
            <p class='x title'>{chart.X.Title.In(language)}</p>{Legend.Of(legend)}</figure>
            """);
    }

    private static bool IsFinite((double X, double Y) point) => double.IsFinite(point.X) && double.IsFinite(point.Y);

    private static IEnumerable<(double X, double Y)> Finite(Series series) => series.Points.Where(IsFinite);

    private static double X(double share) => Math.Round(100 * share, 2);

    private static double Y(double share) => X(1 - share);

    private static Markup TickAcross((double Share, string Label) tick) => Markup.Of($"""
        <line class='grid' x1='{X(tick.Share)}%' x2='{X(tick.Share)}%' y2='100%'/>
        <text class='x' x='{X(tick.Share)}%' y='100%' dy='19'>{tick.Label}</text>
        """);

    private static Markup TickUp((double Share, string Label) tick) => Markup.Of($"""
        <line class='grid' y1='{Y(tick.Share)}%' y2='{Y(tick.Share)}%' x2='100%'/>
        <text class='y' x='-7' y='{Y(tick.Share)}%' dy='4'>{tick.Label}</text>
        """);

    private Markup Draw(Series series, string colour) => series.Mark == Mark.Dots ? Dots(series, colour) : Curve(series, colour);

    private (double X, double Y) Placed((double X, double Y) point) => (X(across.Share(point.X)), Y(up.Share(point.Y)));

    // The inner picture stretches the curve to the plot and clips it, with room for a line along the edge.
    private Markup Curve(Series series, string colour)
    {
        var points = Finite(series).Select(Placed).ToList();
        var path = points.Where((point, index) => index == 0 || point != points[index - 1]).Select((point, index) =>
            index > 0 && series.Mark == Mark.Steps
                ? Markup.Of($"H{point.X}V{point.Y}")
                : Markup.Of($"{(index == 0 ? 'M' : 'L')}{point.X} {point.Y}"));
        var kind = series.Mark switch { Mark.Area => "area", Mark.DashedLine => "line dashed", _ => "line" };
        var weight = series.InLegend ? "" : " minor";
        return Markup.Of($"""
            <svg x='-1%' y='-1%' width='102%' height='102%' viewBox='-1 -1 102 102' preserveAspectRatio='none'>
            <path class='{kind}{weight}' color='{colour}' d='{path}'><title>{series.Label.In(language)}</title></path></svg>
            """);
    }

    private Markup Dots(Series series, string colour) => Markup.Of($"{series.Points.Index()
        .Where(dot => Placed(dot.Item) is ( >= 0 and <= 100, >= 0 and <= 100)).Select(dot =>
        {
            var (x, y) = Placed(dot.Item);
            var name = series.Names?[dot.Index];
            var tip = $"{name ?? series.Label.In(language)}: {Shown(chart.X, dot.Item.X)}, {Shown(chart.Y, dot.Item.Y)}";
            var (side, anchor) = x > 75 ? (-7, "end") : (7, "start");
            var label = name is null
                ? Markup.Empty
                : Markup.Of($"<text class='name' x='{x}%' y='{y}%' dx='{side}' dy='4' text-anchor='{anchor}'>{name}</text>");
            return Markup.Of($"<circle cx='{x}%' cy='{y}%' r='4' fill='{colour}'><title>{tip}</title></circle>{label}");
        })}\n");

    private static string Shown(Axis axis, double value) => axis.Percent ? Numerals.Percent(value) : Numerals.Number(value);

    // The last two digits of an area's colour are its opacity, which the style sheet gives it in the chart.
    private Markup LegendEntry(Series series, string colour) => series.Mark switch
    {
        Mark.Dots => Legend.Entry(Symbol.Point, colour, 8, series.Label.In(language)),
        Mark.Area => Legend.Entry(Symbol.Area, colour + "33", 0, series.Label.In(language)),
        _ => Legend.Entry(Symbol.Line, colour, 2, series.Label.In(language), series.Mark == Mark.DashedLine ? Legend.Dashed : null),
    };
}
