using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace RoadRel.Ingest.Tables;

/// <summary>
/// Finds the formulas of an <c>.xlsx</c> file that were never calculated, which the library shows as ordinary cells.
/// openpyxl leaves their values out. XlsxWriter writes 0 for all, and asks for a calculation on opening.
/// </summary>
internal static class UnsavedFormulas
{
    /// <summary>The row, from 1, and the column, from 0, of each such cell of a sheet.</summary>
    public static HashSet<(int Row, int Column)> In(ZipArchive zip, string sheet)
    {
        var book = Elements(zip, "xl/workbook.xml");
        var id = book.Find(element => element.Name.LocalName == "sheet" && Attribute(element, "name") == sheet) is { } entry
            ? Attribute(entry, "id")
            : null;
        var target = Elements(zip, "xl/_rels/workbook.xml.rels").Where(link => id is not null && Attribute(link, "Id") == id)
            .Select(link => Attribute(link, "Target")).FirstOrDefault();
        if (target is null || Part(zip, target.StartsWith('/') ? target[1..] : "xl/" + target) is not { } part)
            return [];
        var formulas = Formulas(part).ToList();
        var zerosStandIn = book.Exists(element => Attribute(element, "fullCalcOnLoad") is "1" or "true")
            && formulas.TrueForAll(cell => cell.Value is null or "0");
        return [.. formulas.Where(cell => zerosStandIn || cell.Value is null).Select(cell => (cell.Row, cell.Column))];
    }

    /// <summary>The name that a spreadsheet gives a cell, such as C2.</summary>
    public static string Address(int row, int column) => Letters(column) + row.ToString(CultureInfo.InvariantCulture);

    private static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static ZipArchiveEntry? Part(ZipArchive zip, string name) =>
        zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase));

    private static XmlReader Open(ZipArchiveEntry part) => XmlReader.Create(part.Open(), new() { CloseInput = true });

    private static List<XElement> Elements(ZipArchive zip, string name)
    {
        using var xml = Part(zip, name) is { } part ? Open(part) : null;
        return xml is null ? [] : [.. XDocument.Load(xml).Descendants()];
    }

    // An empty value counts as saved only where the result is marked as text.
    private static IEnumerable<(int Row, int Column, string? Value)> Formulas(ZipArchiveEntry part)
    {
        using var xml = Open(part);
        var (row, column, isFormula, isText, value) = (0, -1, false, false, (string?)null);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) = (int.TryParse(xml["r"], CultureInfo.InvariantCulture, out var stated) ? stated : row + 1, -1);
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml["r"]?.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, letter) => (26 * sum) + (letter & 31)) - 1
                        ?? column + 1;
                    (isFormula, isText, value) = (false, xml["t"] is "str" or "inlineStr", null);
                    break;
                case (XmlNodeType.Element, "f"):
                    isFormula = true;
                    break;
                case (XmlNodeType.Element, "v" or "is") when isFormula:
                    value = xml is { IsEmptyElement: false, LocalName: "v" } && xml.Read() && xml.HasValue ? xml.Value : isText ? "" : null;
                    break;
                case (XmlNodeType.EndElement, "c") when isFormula:
                    yield return (row, column, value);
                    break;
            }
        }
    }
}
