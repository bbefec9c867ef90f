using System.Globalization;
using MathNet.Numerics.Statistics;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Disasters;

/// <summary>Sets the sampled clearing of Noto's landslides beside what happened in January 2024.</summary>
internal static class NotoClearing
{
    private const string CountPrefix = "人数_1/";
    private const int FirstSites = 20, Resamples = 2000;

    // About 50 m.
    private const double NearDegrees = 0.0005;

    public static void Write(BenchmarkRun run, params (string Title, string Folder)[] results)
    {
        var cells = Features(Inputs.Data("noto/population.geojson"), ShapeKind.Polygons).ConvertAll(cell => cell.Shape.Centroid);
        var districts = Features(Inputs.Data("noto/isolated.geojson"), ShapeKind.Polygons).GroupBy(part => part["孤立集落コード"])
            .Select(parts => (
                LastDay: parts.Max(LastDayCutOff),
                Cells: Enumerable.Range(0, cells.Count).Where(cell => parts.Any(part => part.Shape.Contains(cells[cell]))).ToList()))
            .ToList();
        var passable = Features(Inputs.Data("noto/restored-20240114.geojson.gz"), ShapeKind.Lines)
            .Where(road => road["_color"] != "#000000").Select(road => road.Shape).ToList();
        bool WasPassable(Feature site) => passable.Exists(road => road.IsWithinDistance(site.Shape, NearDegrees));

        run.Line();
        run.Line("## Noto, January 2024");
        run.Line();
        run.Line("Each district that was cut off is ranked by the last day on which it had a head count, and by the mean days of its "
            + "cells here.");
        run.Line("Spearman's correlation has a 95 % interval from resampling the districts. A site was passable if it lies within about "
            + "50 m of");
        run.Line($"a road that the ministry showed as passable on 14 January; the first are the {FirstSites} at which work most often "
            + "starts.");
        run.Header("Roads", "Districts", "Correlation", "Interval", "First sites passable", "Other sites passable");
        foreach (var (title, folder) in results)
        {
            var places = CsvRow.ReadAll(Path.Combine(folder, "places.csv"));
            var ranked = districts.Select(district => (district.LastDay, Cells: district.Cells.Select(cell => places[cell])
                    .Where(cell => cell["days"] != "" && cell.Number("weight") > 0).ToList()))
                .Where(district => district.Cells.Count > 0)
                .Select(district => (district.LastDay, Days: district.Cells.Sum(cell => cell.Number("weight") * cell.Number("days"))
                    / district.Cells.Sum(cell => cell.Number("weight"))))
                .ToArray();
            var random = new Random(1);
            var again = Enumerable.Range(0, Resamples).Select(_ => Spearman(random.GetItems(ranked, ranked.Length))).Order().ToList();
            var sites = Features(Path.Combine(folder, "schedule.geojson"), ShapeKind.Lines);
            run.Row(
                title, $"{ranked.Length}", $"{Spearman(ranked):F2}", $"{again[Resamples / 40]:F2} to {again[^(Resamples / 40)]:F2}",
                $"{sites.Take(FirstSites).Count(WasPassable)} of {FirstSites}",
                $"{sites.Skip(FirstSites).Count(WasPassable)} of {sites.Count - FirstSites}");
        }
    }

    private static double Spearman((double LastDay, double Days)[] districts) =>
        Correlation.Spearman(districts.Select(district => district.LastDay), districts.Select(district => district.Days));

    // The fields are named like 人数_1/12_15時現在.
    private static double LastDayCutOff(Feature district) => district.Layer.Fields
        .Where(field => field.StartsWith(CountPrefix, StringComparison.Ordinal) && district[field] is not (null or "0"))
        .Select(field => double.Parse(field[CountPrefix.Length..].Split('_')[0], CultureInfo.InvariantCulture)).DefaultIfEmpty(0).Max();

    private static List<Feature> Features(string path, ShapeKind kind) => [.. new FeatureSource(path, kind).Read()];
}
