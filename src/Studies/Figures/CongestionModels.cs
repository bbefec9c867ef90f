using RoadRel.Ingest.Tables;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Figures;

/// <summary>Builds the congestion model that the options ask for.</summary>
internal static class CongestionModels
{
    public static ICongestionModel Chosen(InputReader reader, FigureOptions options) =>
        options.ModelTable is { } path ? FromTable(reader.Table(Input.ModelTable, path, ColumnNames.Congestion)) : options.Model;

    private static TableModel FromTable(TextTable table)
    {
        var (congestion, reliability) = (table.Require(ColumnNames.Congestion), table.Require(ColumnNames.Reliability));
        var points = table.Rows.Select(row => (Filled(row, congestion), Filled(row, reliability))).ToList();
        try
        {
            return new(points);
        }
        catch (InputException error)
        {
            throw new InputException(Phrase.Verbatim($"{table.Name}: ") + error.Phrase, error);
        }

        static double Filled(TableRow row, int column) =>
            row.Number(column) ?? throw row.Error(column, "the cell is empty. Fill it, or remove the row.", "空欄です。値を入れるか、行を削除してください。");
    }
}
