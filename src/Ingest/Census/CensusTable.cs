using System.Text;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Census;

/// <summary>The section table of the road traffic census (箇所別基本表), in the layout of 2021 or 2015, or an extract of it.</summary>
internal sealed class CensusTable
{
    // Single rows reach 30, but no prefecture's median is near 10.
    private const double LeastPercentage = 10;

    private CensusTable(IReadOnlyList<TextTable> sources, IEnumerable<CensusRow> rows, IEnumerable<Phrase> warnings) =>
        (Sources, Rows, Warnings) = (sources, [.. rows.OrderBy(row => row.Id, StringComparer.Ordinal)], [.. warnings]);

    public IReadOnlyList<TextTable> Sources { get; }

    public string Name => string.Join(", ", Sources.Select(source => source.Name));

    /// <summary>In order of id.</summary>
    public IReadOnlyList<CensusRow> Rows { get; }

    public IReadOnlyList<Phrase> Warnings { get; }

    /// <summary>Whether a table comes from the census rather than being a link table. <see cref="From"/> refuses the hourly one.</summary>
    public static bool IsCensus(TextTable table) =>
        IsHourly(table)
            || (table.Find(ColumnNames.Section) is not null && (table.Find(ColumnNames.From) ?? table.Find(ColumnNames.To)) is null);

    public static CensusTable Read(string path, Encoding? encoding = null) =>
        From(TextTable.Read(
            path, encoding, ColumnNames.Section, CensusColumns.Congestion, CensusColumns.RoadType, CensusColumns.FirstHour));

    public static CensusTable From(TextTable table)
    {
        if (IsHourly(table))
        {
            throw new InputException(
                $"{table.Name} is the hourly table of the census (時間帯別交通量表), which has no congestion. "
                + "Use the section table (箇所別基本表), whose name is like kasyo40.csv.",
                $"{table.Name} は時間帯別交通量表で、混雑度がありません。箇所別基本表（kasyo40.csv のような名前）を指定してください。");
        }

        var (reader, sections) = (new CensusRowReader(table), new Dictionary<string, (CensusRow Section, int Position)>());
        RefuseIfCutOff(table);
        foreach (var row in table.Rows.Where(row => !IsFootnote(row, table)))
        {
            var section = reader.Read(row);
            if (!sections.TryAdd(section.Id, (section, row.Position)) && sections[section.Id] is var first && first.Section != section)
                throw Repeated(row, reader.IdColumn, section.Id, first.Position);
        }

        var rows = sections.Values.Select(entry => entry.Section).ToList();
        RefusePercentages(table, rows);
        return rows.Count > 0 ? new([table], rows, WarningsOf(table, rows)) : throw new InputException(
            $"{table.Name} has no rows below its header. Download it again.", $"{table.Name} にデータの行がありません。ダウンロードし直してください。");
    }

    /// <summary>The tables of several prefectures as one. A section may be in two of them only if they agree on it.</summary>
    public static CensusTable Join(IReadOnlyList<CensusTable> tables)
    {
        var sections = new Dictionary<string, (CensusRow Row, CensusTable Table)>();
        foreach (var (row, table) in tables.SelectMany(table => table.Rows.Select(row => (row, table))))
        {
            if (!sections.TryAdd(row.Id, (row, table)) && sections[row.Id] is var first && first.Row != row)
            {
                throw new InputException(
                    $"Section {row.Id} is in both {first.Table.Name} and {table.Name}, with other figures. Give each prefecture's "
                    + "table once.",
                    $"区間 {row.Id} が {first.Table.Name} と {table.Name} の両方にあり、内容が異なります。同じ都道府県の表は 1 つだけ指定してください。");
            }
        }

        return new(
            [.. tables.SelectMany(table => table.Sources)], sections.Values.Select(entry => entry.Row),
            tables.SelectMany(table => table.Warnings));
    }

    private static IEnumerable<Phrase> WarningsOf(TextTable table, List<CensusRow> rows)
    {
        if (rows.TrueForAll(row => row.Count is null) && rows.DistinctBy(row => SectionId.RouteOf(row.Id)).Count() < rows.Count)
        {
            yield return new(
                $"{table.Name} does not tell which rows share a traffic count ({CensusColumns.CountNumber}), so each row is a chance "
                + "to fail of its own and reliabilities come out lower. The table as published has that column.",
                $"{table.Name} には交通量調査単位区間の列（{CensusColumns.CountNumber}）がないため、各行を独立した区間として扱い、信頼度は低めに出ます。"
                + "公開されたままの表にはこの列があります。");
        }

        var length = table.Find(CensusColumns.Length);
        if (length is not null && table.Rows.Count(row => !IsFootnote(row, table) && row.Number(length) is null) is > 0 and var blank)
        {
            yield return new(
                $"Rows of {table.Name} without a length: {blank}. They count as 0 km, and so may never fail. Fill in their lengths.",
                $"{table.Name} には区間延長が空欄の行が {blank} 行あります。0 km とみなすため、支障が生じないことがあります。{CensusColumns.Length} を入力してください。");
        }

        if (length is null)
        {
            yield return new(
                $"{table.Name} has no column {CensusColumns.Length}, so it can be joined by section id only.",
                $"{table.Name} には {CensusColumns.Length} 列がないため、区間番号でのみ結合できます。");
        }
    }

    private static void RefusePercentages(TextTable table, List<CensusRow> rows)
    {
        var loads = rows.Select(row => row.Congestion).OfType<double>().Order().ToList();
        if (loads.Count > 0 && loads[(loads.Count - 1) / 2] is > LeastPercentage and var median)
        {
            throw new InputException(
                $"{table.Name}: the median congestion is {Numerals.Number(median)}, so it seems to be in per cent. "
                + "Write 95 % as 0.95, as the census does, or as 95%.",
                $"{table.Name}: 混雑度の中央値が {Numerals.Number(median)} で、百分率のようです。95 % はセンサスと同じく 0.95 と書くか、95% と書いてください。");
        }
    }

    private static bool IsHourly(TextTable table) =>
        table.Find(CensusColumns.FirstHour) is not null && table.Find(CensusColumns.Congestion) is null;

    // A credit or a note below the table is words in a single cell.
    private static bool IsFootnote(TableRow row, TextTable table) =>
        Enumerable.Range(0, table.Columns.Count).Select(column => row.Text(column)).Where(text => text.Length > 0)
            .Take(2).ToList() is [var only]
        && !char.IsDigit(only[0]);

    private static void RefuseIfCutOff(TextTable table)
    {
        if (table.Rows is [.., { IsShort: false }, { IsShort: true } last] && !IsFootnote(last, table))
        {
            throw last.Error(
                null, "the file ends in the middle of this row. Download it again.", "ファイルがこの行の途中で切れています。ダウンロードし直してください。");
        }
    }

    // Saved as a number once more, 4.03E+10 becomes 40300000000.
    private static InputException Repeated(TableRow row, int column, string id, int first) => id.EndsWith("00000", StringComparison.Ordinal)
        ? Ids.Rounded(row.Where, id)
        : row.Error(
            column,
            $"section {id} is also in row {first}, with other figures. Keep one of the two rows.",
            $"区間 {id} は {first} 行目にもあり、内容が異なります。どちらか一方だけを残してください。");
}
