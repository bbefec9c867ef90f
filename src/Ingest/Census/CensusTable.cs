using System.Text;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Census;

/// <summary>The section table of the road traffic census (箇所別基本表), in the layout of 2021 or 2015, or an extract of it.</summary>
internal sealed class CensusTable
{
    private CensusTable(TextTable source, IReadOnlyList<CensusRow> rows) => (Source, Rows) = (source, rows);

    public TextTable Source { get; }

    public string Name => Source.Name;

    /// <summary>In order of id.</summary>
    public IReadOnlyList<CensusRow> Rows { get; }

    public IEnumerable<Phrase> Warnings
    {
        get
        {
            var counts = Rows.Any(row => row.Count is not null);
            if (!counts && Rows.Zip(Rows.Skip(1)).Any(pair => SectionId.RouteOf(pair.First.Id) == SectionId.RouteOf(pair.Second.Id)))
            {
                yield return new(
                    $"{Name} does not tell which rows share a traffic count ({CensusColumns.CountNumber}), so each row is a chance to fail "
                    + "of its own and reliabilities come out lower. The table as published has that column.",
                    $"{Name} には交通量調査単位区間の列（{CensusColumns.CountNumber}）がないため、各行を独立した区間として扱い、信頼度は低めに出ます。"
                    + "公開されたままの表にはこの列があります。");
            }

            if (Source.Find(CensusColumns.Length) is null)
            {
                yield return new(
                    $"{Name} has no column {CensusColumns.Length}, so it can be joined by section id only.",
                    $"{Name} には {CensusColumns.Length} 列がないため、区間番号でのみ結合できます。");
            }
        }
    }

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

        return sections.Count > 0
            ? new(table, [.. sections.Values.Select(entry => entry.Section).OrderBy(section => section.Id, StringComparer.Ordinal)])
            : throw new InputException(
                $"{table.Name} has no rows below its header. Download it again.", $"{table.Name} にデータの行がありません。ダウンロードし直してください。");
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
