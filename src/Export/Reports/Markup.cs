using System.Globalization;
using System.Net;

namespace RoadRel.Export.Reports;

/// <summary>HTML or SVG that is safe to put into a page, because all text reaches it through <see cref="Of"/>.</summary>
internal sealed class Markup
{
    private readonly string source;

    private Markup(string source) => this.source = source;

    public static Markup Empty { get; } = new("");

    /// <summary>Fills a template. Markup goes in as it is, numbers get at most two decimals, and all else is escaped.</summary>
    public static Markup Of(FormattableString template) =>
        new(string.Format(CultureInfo.InvariantCulture, template.Format, [.. template.GetArguments().Select(Render)]));

    /// <summary>Our own CSS or JavaScript, or JSON in which every <c>&lt;</c> is escaped.</summary>
    public static Markup Trusted(string source) => new(source);

    /// <summary>A link to a relative path. Escaping each part leaves no way to name a scheme, and "./" none to name a host.</summary>
    public static Markup Link(string path, string text) =>
        Of($"<a href='./{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}'>{text}</a>");

    public override string ToString() => source;

    private static string Render(object? value) => value switch
    {
        Markup markup => markup.source,
        IEnumerable<Markup> parts => string.Concat(parts),
        double number => number.ToString("0.##", CultureInfo.InvariantCulture),
        Phrase => throw new ArgumentException("A phrase needs a language.", nameof(value)),
        _ => WebUtility.HtmlEncode(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };
}
