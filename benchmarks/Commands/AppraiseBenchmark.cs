using System.Text.Json.Nodes;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Commands;

/// <summary>
/// Whole <c>appraise</c> commands on real networks: time, memory, the intervals of gains, and the set against the ranked list.
/// </summary>
internal sealed class AppraiseBenchmark : IBenchmark
{
    public string Name => "appraise";

    public void Run(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        string[] fukuoka =
        [
            "--roads", Inputs.Data("fukuoka/kasyo40.csv"), "--shapes", Inputs.Data("fukuoka/roads"),
            "--areas", Inputs.Data("fukuoka/municipalities.geojson"), "--places", Inputs.Data("fukuoka/population.csv"),
        ];
        run.Line("# Appraising projects");
        run.Line();
        run.Line(
            "Noto's works are proposed. Fukuoka's ten are invented: straight bypasses at 60 km/h of its most congested trunk links.");
        run.Line("Targets: Noto in 15 s and Fukuoka in 60 s, each within 1.5 GB.");
        run.Header("Case", "Projects", "Greatest gain (points)", "Its interval", "Most minutes a year", "Better than the list by",
            "Seconds", "MB");
        Appraise("Noto, N10, landslides, all cells", "noto",
        [
            "--roads", Inputs.Data("noto/N10-20_16-17.fgb"), "--hazard", Inputs.Data("noto/landslides"), "--hazard-probability", "0.5",
            "--places", Inputs.Data("noto/population.geojson"), "--weight-field", "人口", "--facilities", Inputs.Data("japan/offices/17.csv"),
            "--budget", "1",
        ]);
        run.Command(
            ["run", .. fukuoka, "--no-importance", "--method", "monte-carlo", "--samples", "1024", "--out", folder.PathOf("today")]);
        var bypasses = CsvRow.ReadAll(folder.PathOf("today/links.csv"))
            .Where(link =>
                link["name"].Contains("国道", StringComparison.Ordinal) && link["congestion"] != "" && link.Number("length_km") > 1)
            .OrderByDescending(link => link.Number("congestion")).Take(10)
            .Select((link, number) => $"B{number},build,{link["length_km"]}億円,{link["from"]},{link["to"]},{link["length_km"]},60\n");
        var projects = folder.Write("bypasses.csv", "id,action,cost,from,to,length_km,speed\n" + string.Concat(bypasses));
        Appraise("Fukuoka, areas, with minutes", "fukuoka",
            [.. fukuoka, "--projects", projects, "--trips-per-day", "1e6", "--value-per-minute", "40", "--budget", "6e8"]);

        void Appraise(string title, string name, string[] flags)
        {
            var (seconds, megabytes) = run.Command(["appraise", .. flags, "--out", folder.PathOf(name)]);
            var summary = JsonNode.Parse(File.ReadAllText(folder.PathOf($"{name}/summary.json")))!;
            var rows = CsvRow.ReadAll(folder.PathOf($"{name}/projects.csv"));
            var best = rows.MaxBy(row => row.Number("gain"))!;
            run.Row(
                title, $"{rows.Count}", $"{100 * best.Number("gain"):F3}",
                $"{100 * best.Number("lower"):F3} to {100 * best.Number("upper"):F3}",
                best["minutes_saved"] == "" ? "–" : $"{rows.Max(row => row.Number("minutes_saved")):N0}",
                $"{100 * (double?)summary["better_than_list_by"]:F1} %", $"{seconds:F1}", $"{megabytes:N0}");
        }
    }
}
