using System.Text;
using System.Xml;
using System.Xml.Linq;
using RoadRel.Export.Styles;

namespace RoadRel.Export.Qgis;

/// <summary>The building blocks of QGIS's XML, which keeps nearly everything in attributes.</summary>
internal static class QgisXml
{
    /// <summary>The oldest QGIS that we support. Later ones upgrade the file as they read it.</summary>
    public const string Version = "3.22.0";

    public static XElement Tag(string name, params IEnumerable<(string Name, object Value)> attributes) =>
        new(name, attributes.Select(entry => new XAttribute(entry.Name, entry.Value is string text ? Legal(text) : entry.Value)));

    public static XElement Holding(this XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }

    /// <summary>A dictionary of settings. A value may be another such dictionary.</summary>
    public static XElement Options(params IEnumerable<(string Name, object Value)> options) =>
        Tag("Option", ("type", "Map")).Holding(options.Select(option => option.Value is XElement nested
            ? nested.Holding(new XAttribute("name", option.Name))
            : Tag("Option", ("name", option.Name), ("type", "QString"), ("value", option.Value))));

    /// <summary>
    /// Dark text of so many points. The normal weight is 50 in Qt 5 and 400 in Qt 6, a missing one is the thinnest, and both take a
    /// negative one for normal.
    /// </summary>
    public static XElement Lettering(int points) => Tag(
        "text-style", ("fontSize", points), ("fontSizeUnit", "Point"), ("fontWeight", -1), ("textColor", Rgba(Palette.Ink)),
        ("textOpacity", 1)).Holding(Tag(
            "text-buffer", ("bufferDraw", 1), ("bufferSize", 0.8), ("bufferSizeUnits", "MM"),
            ("bufferColor", Rgba(Palette.White)), ("bufferOpacity", 0.9)));

    public static string Rgba(string colour, int alpha = 255) => $"{string.Join(',', Convert.FromHexString(colour[1..]))},{alpha}";

    /// <summary>A layer's credit, where a server shows it and where a print layout finds it.</summary>
    public static XElement[] Credit(string? text) => string.IsNullOrEmpty(text)
        ? []
        : [new("attribution", Legal(text)), new("resourceMetadata", new XElement("rights", Legal(text)))];

    /// <summary>XML has no way to write most control characters.</summary>
    public static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)));

    public static string Text(XElement root)
    {
        var text = new StringBuilder("<!DOCTYPE qgis>\n");
        using (var writer = XmlWriter.Create(text, new() { Indent = true, NewLineChars = "\n", OmitXmlDeclaration = true }))
            root.WriteTo(writer);
        return text.Append('\n').ToString();
    }

    public static void Write(string path, XElement root) => File.WriteAllText(path, Text(root));
}
