using RoadRel.Ingest.Tables;

namespace RoadRel.Analyses.Saved;

/// <summary>Reads back what <c>robustness</c> has published.</summary>
internal static class SavedCurves
{
    // Enough for a smooth line. A curve has a row for every link, and an index shows dozens of curves.
    private const int MostPoints = 200;

    public static SavedCurve Read(string folder)
    {
        var (summary, table) =
            (SummaryFile.Read(folder), TextTable.Read(Path.Combine(folder, "curve.csv"), null, new ColumnName("fraction")));
        var (fraction, mean, step) = (table.Require("fraction"), table.Require("mean"), 1 + (table.Rows.Count / MostPoints));
        var points = table.Rows.Where((_, index) => index % step == 0 || index == table.Rows.Count - 1)
            .Select(row => (row.Number(fraction) ?? double.NaN, row.Number(mean) ?? double.NaN));
        return new([.. points], SavedRuns.Number(summary, "p"), SavedRuns.Number(summary, "q"), SavedRuns.Number(summary, "r2"));
    }
}
