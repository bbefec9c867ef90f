using System.Globalization;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;

namespace RoadRel.Benchmarks.Disasters;

/// <summary>How long roads stayed closed after the Kumamoto earthquake of 2026.</summary>
internal static class ReopeningTimes
{
    private static readonly DateTime Earthquake = new(2026, 7, 28, 16, 27, 0, DateTimeKind.Unspecified);

    public static void Write(BenchmarkRun run)
    {
        // Rows without a kind of road are probably errors, and a notice of lifting is no closure.
        var closures = new FeatureSource(Inputs.Data("kumamoto/closures-dated.geojson"), ShapeKind.Mixed).Read()
            .Where(row => row["道路種別"] != "不明" && row["規制内容"] != "通行止め解除")
            .Select(row => (Kind: row["道路種別"]!, Closed: DaysTo(row["最終確認時点"])!.Value, Open: DaysTo(row["解除確認時点"]))).ToList();
        run.Line();
        run.Line("## Reopening at Kumamoto, 2026");
        run.Line();
        run.Line("Days from the earthquake until a share of the listed closures had left the list. Each left it between two editions, so "
            + "a figure is");
        run.Line("a range. A closure that was drawn anew counts as lifted and listed again, which shortens these times.");
        run.Header("Roads", "Closures", "Lifted by 20 August", "A quarter", "Half", "Three quarters");
        foreach (var (title, kind) in new[]
        {
            ("Expressways", "高速自動車国道"), ("National routes", "一般国道"), ("Prefectural and municipal", "県道・市区町村道"), ("All", null),
        })
        {
            var own = closures.FindAll(closure => kind is null || closure.Kind == kind);
            var earliest = own.Select(closure => closure.Closed).Order().ToList();
            var latest = own.Select(closure => closure.Open ?? double.PositiveInfinity).Order().ToList();
            string Quantile(double share)
            {
                var at = (int)Math.Ceiling(share * own.Count) - 1;
                return double.IsFinite(latest[at]) ? $"{earliest[at]:F1} to {latest[at]:F1}" : $"over {earliest[at]:F1}";
            }

            run.Row(title, $"{own.Count}", $"{own.Count(closure => closure.Open is not null)}", Quantile(0.25), Quantile(0.5),
                Quantile(0.75));
        }
    }

    private static double? DaysTo(string? time) =>
        time is null ? null : (DateTime.Parse(time, CultureInfo.InvariantCulture) - Earthquake).TotalDays;
}
