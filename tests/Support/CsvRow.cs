using System.Globalization;
using CsvHelper;

namespace RoadRel.Support;

/// <summary>A row of a result table.</summary>
internal sealed class CsvRow(IEnumerable<KeyValuePair<string, string>> cells) : Dictionary<string, string>(cells)
{
    public double Number(string column) => Networks.Number(this[column]);

    public static List<CsvRow> ReadAll(string path)
    {
        using var parser = new CsvParser(new StreamReader(path), CultureInfo.InvariantCulture);
        var (header, rows) = (parser.Read() ? parser.Record! : [], new List<CsvRow>());
        while (parser.Read())
            rows.Add(new(header.Zip(parser.Record!, KeyValuePair.Create)));
        return rows;
    }
}
