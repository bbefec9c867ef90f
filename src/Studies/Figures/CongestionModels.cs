using RoadRel.Ingest.Tables;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Figures;

/// <summary>Builds the congestion model that the options ask for.</summary>
internal static class CongestionModels
{
    public static ICongestionModel Chosen(InputReader reader, FigureOptions options) =>
        options.ModelTable is { } path ? FromTable(reader.Table(Input.ModelTable, path, ColumnNames.Congestion)) : options.Model;

    /// <summary>What a model assumes, for a report.</summary>
    public static Phrase Assumption(this ICongestionModel model) =>
        new Phrase(
            "Where a link's reliability comes from congestion (traffic divided by capacity), "
            + "to fail means to be too congested to use smoothly, and ",
            "混雑度（交通量÷交通容量）から信頼度を求めたリンクでは、混雑で円滑に走れないことを支障とみなし、")
        + model.Words
        + new Phrase(
            " This is a planning convention, not a calibrated forecast: use the figures to compare places, roads and plans.",
            "これは計画上の取り決めであり、実測で較正した予測ではありません。地点・道路・計画案の比較に使ってください。");

    private static TableModel FromTable(TextTable table)
    {
        var (congestion, reliability) = (table.Require(ColumnNames.Congestion), table.Require(ColumnNames.Reliability));
        var points = table.Rows.Select(row => (Filled(row, congestion), Filled(row, reliability))).ToList();
        try
        {
            return new(points) { Name = table.Name };
        }
        catch (InputException error)
        {
            throw new InputException(Phrase.Verbatim($"{table.Name}: ") + error.Phrase, error);
        }

        static double Filled(TableRow row, int column) =>
            row.Number(column) ?? throw row.Error(column, "the cell is empty. Fill it, or remove the row.", "空欄です。値を入れるか、行を削除してください。");
    }
}
