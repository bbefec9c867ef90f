using RoadRel.Ingest.Tables;
using RoadRel.Pipeline.Inputs.Reading;
using RoadRel.Reliability.LinkModels;

namespace RoadRel.Pipeline.Inputs.Ratings;

/// <summary>Builds the congestion model that the options ask for.</summary>
internal static class CongestionModels
{
    public static ICongestionModel Chosen(InputReader reader)
    {
        var settings = reader.Context.Settings;

        // A model's own parameter is enough to choose it.
        var name = settings.IsGiven(InputSettings.Model) ? settings.Get(InputSettings.Model)
            : settings.IsGiven(InputSettings.Curve) ? "table"
            : settings.IsGiven(InputSettings.Variation) ? "normal"
            : "inverse";
        return name switch
        {
            "normal" => new NormalModel(settings.Get(InputSettings.Variation)),
            "table" => FromTable(reader.Table(InputSettings.Curve, settings.Require(InputSettings.Curve), ColumnNames.Congestion)),
            _ => new InverseModel(settings.Get(InputSettings.Threshold)),
        };
    }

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
