using RoadRel.Export.Charts;
using RoadRel.Export.Styles;

namespace RoadRel.Export.Reports;

/// <summary>
/// Draws a chart as inline SVG. A plotting library lays text out with the fonts of the machine it runs on, so the bytes would
/// differ between machines, and a server without Japanese fonts would draw boxes. Here the reader's browser sets the text.
/// </summary>
internal sealed class ChartDrawing(Chart chart, Language language)
{
    private const double Width = 740;
    private const double Height = 340;

    private readonly AxisScale across = new(chart.X, [.. chart.Series.SelectMany(Finite).Select(point => point.X)]);
    private readonly AxisScale up = new(chart.Y, [.. chart.Series.SelectMany(Finite).Select(point => point.Y)]);

    public Markup Render()
    {
        var coloured = chart.Series.Select((series, index) =>
            (Series: series, Colour: series.Colour ?? Palette.Distinct[index % Palette.Distinct.Count])).ToList();
        var legend = coloured.Where(entry => entry.Series.InLegend).Select(entry => LegendEntry(entry.Series, entry.Colour));
        var left = 36 + (7.5 * up.Ticks().Select(tick => tick.Label.Length).DefaultIfEmpty(0).Max());

        // The inner picture clips the series, with room for a dot on the edge.
        return Markup.Of($"""
            <figure class='chart'><svg role='img' viewBox='{-left} -14 {left + Width + 36} {Height + 64}'>
            {across.Ticks().Select(TickAcross)}
            {up.Ticks().Select(TickUp)}
            <path class='axis' d='M0 0V{Height}H{Width}'/>
            <text class='x title' x='{Width / 2}' y='{Height + 43}'>{chart.X.Title.In(language)}</text>
            <text class='x title' transform='rotate(-90)' x='{-Height / 2}' y='{15 - left}'>{chart.Y.Title.In(language)}</text>
            <svg x='-5' y='-5' width='{Width + 10}' height='{Height + 10}' viewBox='-5 -5 {Width + 10} {Height + 10}'>
            {coloured.Select(entry => Draw(entry.Series, entry.Colour))}</svg>
            </svg>{Legend.Of(legend)}</figure>
            """);
    }

    private static bool IsFinite((double X, double Y) point) => double.IsFinite(point.X) && double.IsFinite(point.Y);

    private static IEnumerable<(double X, double Y)> Finite(Series series) => series.Points.Where(IsFinite);

    private static double X(double share) => share * Width;

    private static double Y(double share) => (1 - share) * Height;

    private static Markup TickAcross((double Share, string Label) tick) => Markup.Of(
        $"<path class='grid' d='M{X(tick.Share)} 0V{Height}'/><text class='x' x='{X(tick.Share)}' y='{Height + 19}'>{tick.Label}</text>");

    private static Markup TickUp((double Share, string Label) tick) => Markup.Of(
        $"<path class='grid' d='M0 {Y(tick.Share)}H{Width}'/><text class='y' x='-8' y='{Y(tick.Share) + 4}'>{tick.Label}</text>");

    private Markup Draw(Series series, string colour) => series.Mark == Mark.Dots ? Dots(series, colour) : Curve(series, colour);

    private (double X, double Y) Placed((double X, double Y) point) =>
        (Math.Round(X(across.Share(point.X)), 1), Math.Round(Y(up.Share(point.Y)), 1));

    private Markup Curve(Series series, string colour)
    {
        var points = Finite(series).Select(Placed).ToList();
        var path = points.Where((point, index) => index == 0 || point != points[index - 1]).Select((point, index) =>
            index > 0 && series.Mark == Mark.Steps
                ? Markup.Of($"H{point.X}V{point.Y}")
                : Markup.Of($"{(index == 0 ? 'M' : 'L')}{point.X} {point.Y}"));
        var kind = series.Mark switch { Mark.Area => "area", Mark.DashedLine => "line dashed", _ => "line" };
        var weight = series.InLegend ? "" : " minor";
        return Markup.Of($"<path class='{kind}{weight}' color='{colour}' d='{path}'><title>{series.Label.In(language)}</title></path>\n");
    }

    private Markup Dots(Series series, string colour) => Markup.Of($"{series.Points.Index().Where(dot => IsFinite(dot.Item)).Select(dot =>
    {
        var (x, y) = Placed(dot.Item);
        var name = series.Names?[dot.Index];
        var tip = $"{name ?? series.Label.In(language)}: {Numerals.Number(dot.Item.X)}, {Numerals.Number(dot.Item.Y)}";
        var (side, anchor) = x > 0.85 * Width ? (-7, "end") : (7, "start");
        var label =
            name is null ? Markup.Empty : Markup.Of($"<text class='name' x='{x + side}' y='{y + 4}' text-anchor='{anchor}'>{name}</text>");
        return Markup.Of($"<circle cx='{x}' cy='{y}' r='4' fill='{colour}'><title>{tip}</title></circle>{label}");
    })}\n");

    // The last two digits of an area's colour are its opacity, which the style sheet gives it in the chart.
    private Markup LegendEntry(Series series, string colour) => series.Mark switch
    {
        Mark.Dots => Legend.Entry(Symbol.Point, colour, 8, series.Label.In(language)),
        Mark.Area => Legend.Entry(Symbol.Area, colour + "33", 0, series.Label.In(language)),
        _ => Legend.Entry(Symbol.Line, colour, 2, series.Label.In(language), series.Mark == Mark.DashedLine ? Legend.Dashed : null),
    };
}
