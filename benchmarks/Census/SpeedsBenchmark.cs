using MathNet.Numerics.Statistics;
using RoadRel.Ingest.Census;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Census.Speeds;
using RoadRel.Studies.Figures;

namespace RoadRel.Benchmarks.Census;

/// <summary>The models against the speeds that Fukuoka's census measured.</summary>
internal sealed class SpeedsBenchmark : IBenchmark
{
    public string Name => "speeds";

    public void Run(BenchmarkRun run)
    {
        var table = CensusTable.Read(CensusRun.Table);
        var former = FormerRows(table);
        var both = CountedStretch.Of(table.Rows.Where(row => CountedStretch.LogRatioOf(former[row.Id]) is not null));
        var then = both.ConvertAll(stretch => CountedStretch.LogRatioOf(stretch.Rows.Select(row => former[row.Id]))!.Value);
        var slow = new SpeedModel(1 / CountedStretch.SlowRatio);
        (string, SpeedAgreement?)[] forecasts =
        [
            ("`inverse`, the default", SpeedAgreement.Of(table.Rows, new InverseModel())),
            ("`normal`", SpeedAgreement.Of(table.Rows, new NormalModel())),
            ("`speed`: its fitted values, on held-out municipalities (ten folds)", SpeedAgreement.OfFit(table.Rows)),
            ("`speed` at a threshold of 1.25, from the speeds of 2015", SpeedAgreement.Of(
                both.ConvertAll(stretch => stretch.IsSlow), then.ConvertAll(ratio => 1 - slow.Reliability(ratio)))),
        ];
        run.Line("# The models against measured speeds");
        run.Line();
        run.Line("Each model's chance of failure forecasts whether a counted stretch of Fukuoka had, in 2021, a peak speed under 0.8 of");
        run.Line("its off-peak speed in either direction. Borrowed speeds and closed rows are left out. An AUC of 0.5 is a guess. The");
        run.Line("Brier skill is against a constant, the share of stretches that were slow; below 0 is worse than that. The congestion");
        run.Line("models are fitted to nothing here.");
        run.Header("Model", "Stretches", "AUC", "Brier skill");
        foreach (var (name, score) in forecasts)
            run.Row(name, $"{score!.Stretches:N0}", $"{score.Auc:F2}", $"{score.Skill:F2}");

        var (stretches, rows) = (both.Zip(then, (stretch, before) => stretch.LogRatio - before),
            table.Rows.Select(row => CountedStretch.LogRatioOf(row) - CountedStretch.LogRatioOf(former[row.Id])));
        var closed = table.Rows.Where(row => row.IsClosed).ToList();
        var driven = closed.Count(row => (row.Up ?? row.Down) is not null);
        run.Line();
        run.Line($"From 2015 to 2021, ln(peak ÷ off-peak speed) changed with a standard deviation of {rows.StandardDeviation():F2} by");
        run.Line($"row, and {stretches.StandardDeviation():F2} by counted stretch. The default of `--model-cv` is");
        run.Line($"{SpeedModel.DefaultSigma}. Of the {closed.Count} rows that count as closed, {driven} have measured speeds, so cars do");
        run.Line("use some part of them.");
    }

    // The table repeats the speeds of 2015, without telling which of them were measured.
    private static Dictionary<string, CensusRow> FormerRows(CensusTable table)
    {
        var source = table.Sources[0];
        var cells = source.Rows.ToDictionary(row => row.Text(source.Require(ColumnNames.Section)));
        double? Speed(CensusRow row, string period, string way) =>
            cells[row.Id].Number(source.Find($"平成２７年度／{period}／{way}／平均旅行速度（ｋｍ／ｈ）"));

        MeasuredSpeeds? Speeds(CensusRow row, string way) =>
            (Speed(row, "混雑時", way), Speed(row, "昼間非混雑時", way)) is ( > 0 and var peak, > 0 and var offPeak) ? new(peak, offPeak) : null;

        return table.Rows.ToDictionary(row => row.Id, row => row with { Up = Speeds(row, "上り"), Down = Speeds(row, "下り") });
    }
}
