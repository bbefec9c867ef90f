using RoadRel.Export.Styles;

namespace RoadRel.Export.Reports;

/// <summary>The legend of a style, a chart or a matrix.</summary>
internal static class Legend
{
    /// <summary>A little under the 3.8 of a screen, since a report's map is smaller than a GIS window.</summary>
    public const double PixelsPerMillimetre = 3.4;

    public const string Dashed = "4 4";

    public static Markup Of(Style style, Language language)
    {
        var entries = style.Classes.Select(entry => style.IsFilled || style.Cell is not null
            ? Entry(Symbol.Area, $"{entry.Colour}{(int)(255 * style.FillOpacity):x2}", 0, entry.Label.In(language))
            : Entry(style.Symbol, entry.Colour, entry.Size * PixelsPerMillimetre, entry.Label.In(language)));
        if (style.Dashes is { } dashes)
            entries = entries.Append(Entry(Symbol.Line, Palette.Ink, 1.4, dashes.Label.In(language), dashes: Dashed));
        if (style.Dots is { } dots)
            entries = entries.Append(Entry(Symbol.Line, Palette.Ink, 1.8, dots.Label.In(language), dashes: "1.8 3"));
        return Of(entries);
    }

    public static Markup Of(IEnumerable<Markup> entries) => Markup.Of($"<ul class='legend'>{entries}</ul>");

    public static Markup Entry(Symbol symbol, string colour, double pixels, string label, string? dashes = null)
    {
        var sample = symbol switch
        {
            Symbol.Line =>
                Markup.Of($"<path d='M3 8H25' stroke='{colour}' stroke-width='{pixels}' stroke-dasharray='{dashes ?? "none"}'/>"),
            Symbol.Point => Markup.Of(
                $"<circle cx='14' cy='8' r='{Math.Min(pixels / 2, 7)}' fill='{colour}' stroke='{Palette.Ink}' stroke-width='.7'/>"),
            // An area with an outline is one of a map, through which the ground shows.
            _ when pixels > 0 => Markup.Of($"<rect x='5' y='2' width='18' height='12' fill='{colour}40' stroke='{colour}'/>"),
            _ => Markup.Of($"<rect x='5' y='2' width='18' height='12' fill='{colour}'/>"),
        };
        return Markup.Of($"<li><svg width='28' height='16' aria-hidden='true'>{sample}</svg>{label}</li>");
    }
}
