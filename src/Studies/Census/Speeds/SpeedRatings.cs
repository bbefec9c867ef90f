using RoadRel.Ingest.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Census.Speeds;

/// <summary>Rates rows by their measured speeds, or by a fit on the table's other rows where they have none.</summary>
internal sealed class SpeedRatings
{
    private readonly SpeedModel model;
    private readonly SpeedFit fit;

    public SpeedRatings(CensusTable table, SpeedModel model)
    {
        var (peak, offPeak) = (CensusColumns.Up.Peak.Speed, CensusColumns.Up.OffPeak.Speed);
        this.model = model;
        var measured = CountedStretch.Of(table.Rows);
        fit = measured.Count > 0 ? new(measured) : throw new OptionException("model", new(
            $"speed needs lengths and measured speeds ({peak}, {offPeak}), which {table.Name} lacks. "
            + "Use the table as published, or another model.",
            $"speed には区間延長と実測の旅行速度（{peak}、{offPeak}）が必要ですが、{table.Name} にありません。"
            + "公開されたままの表か、ほかのモデルを使ってください。"));
    }

    public (double Reliability, FigureSource Source)? Of(CensusRow row) => CountedStretch.LogRatioOf(row) is { } measured
        ? (model.Reliability(measured), FigureSource.Section)
        : (model.Reliability(fit.LogRatioOf(row), fit.Error), FigureSource.Imputed);
}
