using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace RoadRel.Support;

/// <summary>One table, header first, in each of the forms that people and spreadsheets save it in.</summary>
internal static partial class TableForms
{
    private static readonly Dictionary<string, Func<string[][], byte[]>> Writers = new()
    {
        ["utf-8.csv"] = rows => Encoding.UTF8.GetBytes(Text(rows)),
        ["marked-utf-8.csv"] = rows => Encoding.UTF8.GetBytes("\uFEFF" + Text(rows, ending: "\r\n")),
        ["cp932.csv"] = rows => Cp932.GetBytes(Text(rows, ending: "\r\n")),
        ["utf-16-tabs.txt"] = rows => Encoding.Unicode.GetBytes("\uFEFF" + Text(rows, '\t', "\r\n")),
        ["unmarked-utf-16.csv"] = rows => Encoding.BigEndianUnicode.GetBytes(Text(rows)),
        ["carriage-returns.csv"] = rows => Encoding.UTF8.GetBytes(Text(rows, ending: "\r")),
        ["semicolons.csv"] = rows => Encoding.UTF8.GetBytes("sep=;\n" + Text(rows, ';')),
        ["decimal-commas.csv"] = rows => Encoding.UTF8.GetBytes(Text(WithNumbers(rows, cell => cell.Replace('.', ',')), ';')),
        ["quoted-decimal-commas.csv"] = rows => Encoding.UTF8.GetBytes(Text(WithNumbers(rows, cell => cell.Replace('.', ',')))),
        ["full-width.csv"] = rows =>
            Cp932.GetBytes(Text(WithNumbers(rows, cell => string.Concat(cell.Select(sign => (char)(sign + 0xFEE0)))))),
        ["title-and-gaps.csv"] = rows => Encoding.UTF8.GetBytes(Text(Titled(rows))),
        ["columns-reversed.CSV"] = rows => Encoding.UTF8.GetBytes(Text([.. rows.Select(row => row.Reverse().ToArray())])),
        ["upper-case.csv"] = rows => Encoding.UTF8.GetBytes(Text([[.. rows[0].Select(name => name.ToUpperInvariant())], .. rows[1..]])),
        ["padded.csv"] = rows =>
            Encoding.UTF8.GetBytes(Text([.. rows.Select(row => row.Select(cell => $" {cell}\u3000").Append("").ToArray())])),
        ["workbook.xlsx"] = rows => Workbook([["この表について"]], Titled(rows)),
    };

    public static Encoding Cp932 => CodePagesEncodingProvider.Instance.GetEncoding(932)!;

    /// <summary>A file name for each form.</summary>
    public static IEnumerable<string> Names => Writers.Keys;

    public static byte[] Bytes(string form, string[][] rows) => Writers[form](rows);

    /// <summary>The cells of a comma-separated file that has no quotation marks.</summary>
    public static string[][] Cells(string path, Encoding encoding) => [.. File.ReadLines(path, encoding).Select(line => line.Split(','))];

    public static string Text(IEnumerable<string[]> rows, char separator = ',', string ending = "\n") => string.Concat(rows.Select(row =>
        string.Join(
            separator, row.Select(cell => cell.Contains(separator) || cell.Contains('"') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell))
        + ending));

    /// <summary>A workbook with these sheets. As in Excel, what looks like a number becomes one, and loses its leading zeros.</summary>
    public static byte[] Workbook(params string[][][] sheets)
    {
        XNamespace main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        XNamespace related = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        XNamespace package = "http://schemas.openxmlformats.org/package/2006/relationships";
        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(zip, "xl/workbook.xml", new(main + "workbook", new XElement(main + "sheets", numbers.Select(sheet => new XElement(
                main + "sheet", new XAttribute("name", $"Sheet{sheet}"), new XAttribute("sheetId", sheet),
                new XAttribute(related + "id", $"r{sheet}"))))));
            Add(zip, "xl/_rels/workbook.xml.rels", new(package + "Relationships", numbers.Select(sheet => new XElement(
                package + "Relationship",
                new XAttribute("Id", $"r{sheet}"),
                new XAttribute("Type", related.NamespaceName + "/worksheet"),
                new XAttribute("Target", $"worksheets/sheet{sheet}.xml")))));
            foreach (var sheet in numbers)
            {
                var rows = sheets[sheet - 1].Select(row => new XElement(main + "row", row.Select(Cell)));
                Add(zip, $"xl/worksheets/sheet{sheet}.xml", new(main + "worksheet", new XElement(main + "sheetData", rows)));
            }
        }

        return bytes.ToArray();

        XElement Cell(string text) => Number().IsMatch(text) || text.StartsWith('#')
            ? new(main + "c", new XAttribute("t", text[0] == '#' ? "e" : "n"), new XElement(main + "v", text))
            : new(main + "c", new XAttribute("t", "inlineStr"), new XElement(main + "is", new XElement(main + "t", text)));
    }

    private static void Add(ZipArchive zip, string name, XElement content)
    {
        using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
        content.Save(entry, SaveOptions.DisableFormatting);
    }

    private static string[][] Titled(string[][] rows) =>
        [["令和３年度, 一覧表"], [], rows[0], [.. rows[0].Select(_ => "")], .. rows[1..], [], []];

    private static string[][] WithNumbers(string[][] rows, Func<string, string> change) =>
        [.. rows.Select(row => row.Select(cell => Number().IsMatch(cell) ? change(cell) : cell).ToArray())];

    [GeneratedRegex(@"^-?[0-9]+(\.[0-9]+)?$")]
    private static partial Regex Number();
}
