using System.Text.Json.Nodes;
using RoadRel.Export.Charts;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Disasters;

namespace RoadRel.Analyses.Disasters;

/// <summary>How much of the demand a disaster cuts off, from a lucky day to a bad one.</summary>
internal sealed class LossResults(LossCurve curve)
{
    public const string FileName = "losses.csv";

    private const double RarestDrawn = 0.001;

    public double Median { get; } = curve.Percentile(0.5);

    public double BadDay { get; } = curve.Percentile(0.95);

    public Basis Basis => curve.Basis;

    /// <summary>Every thousandth up to 5 %, where most disasters end, and then every hundredth.</summary>
    public Table<(double Share, Estimate Chance)> Table { get; } = Export.Tables.Table
        .Of(Enumerable.Range(0, 1001).Where(step => step <= 50 || step % 10 == 0)
            .Select(step => (Share: step / 1000.0, Chance: curve.AtLeast(step / 1000.0))))
        .Probability("share", new("Share lost", "途絶する割合"), row => row.Share)
        .Probability("probability", new("Chance of at least that", "それ以上になる確率"), row => row.Chance.Value)
        .Probability("lower", new("Lower bound", "下限"), row => row.Chance.Lower)
        .Probability("upper", new("Upper bound", "上限"), row => row.Chance.Upper);

    public JsonObject Json => new() { ["p50"] = Median, ["p95"] = BadDay };

    public Chart Chart(Phrase lost)
    {
        var end = Math.Min(1, Math.Max(0.01, 1.15 * curve.Percentile(1 - RarestDrawn)));
        var points = Enumerable.Range(0, 201).Select(step => Math.Round(end * step / 200, 5)).Distinct()
            .Select(share => (X: share, Y: curve.AtLeast(share))).ToList();
        var red = Palette.Diverging[0];
        return new(
            new(lost, 0, end) { Percent = true },
            new(Table["probability"].Alias, 0, 1) { Percent = true },
            [
                Series.Band(new("bounds", "上限と下限"), [.. points.Select(point => (point.X, point.Y.Lower, point.Y.Upper))])
                    with { Colour = red, InLegend = false },
                new Series(new("chance of at least this loss", "この割合以上が途絶する確率"), [.. points.Select(point => (point.X, point.Y.Value))])
                    with { Colour = red },
                new(new("a bad day (1 in 20)", "悪い場合（20 回に 1 回）"), [(BadDay, 0), (BadDay, 1)], Mark.DashedLine) { Colour = Palette.Ink },
            ]);
    }
}
