using System.Text.Json.Nodes;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Guaranteed;

/// <summary>One whole <c>roadrel run</c>: its time, its memory and how closely it answered.</summary>
internal sealed record RunResult(
    double Seconds, double Megabytes, string[][] Pairs, int Links, string? ImportanceBasis, double ImportanceError)
{
    public static string[] Columns => ["Links", "Pairs", "Basis", "Widest interval", "Importance error", "Seconds", "MB"];

    public double Widest => Pairs.Max(row => Networks.Number(row[^3]) - Networks.Number(row[^4]));

    public string Basis => string.Join(", ", Pairs.Select(row => row[^2]).Distinct().Order(StringComparer.Ordinal));

    public string[] Cells =>
    [
        $"{Links:N0}", $"{Pairs.Length:N0}", Basis, $"{Widest:0.0e+0}",
        ImportanceBasis is null ? "" : $"{ImportanceError:0.0e+0} ({ImportanceBasis})", $"{Seconds:F2}", $"{Megabytes:F0}",
    ];

    public static RunResult Of(BenchmarkRun run, params string[] options)
    {
        using var folder = new ScratchFolder();
        var (seconds, megabytes) = run.Command(["run", .. options, "--out", folder.Root]);
        var basis = (string?)JsonNode.Parse(File.ReadAllText(folder.PathOf("summary.json")))!["importance_basis"];

        // Names may hold commas, so columns are counted from the end.
        var links = Networks.Rows(folder.PathOf("links.csv"));
        var error = links[0].Length - Array.IndexOf(links[0], "importance_error");
        var pairs = Networks.Rows(folder.PathOf("od.csv"));
        return new(seconds, megabytes, pairs[1..], links.Length - 1, basis,
            basis is null ? 0 : links[1..].Max(row => Networks.Number(row[^error])));
    }

    public static string[] Prefecture(string code, string scenario) =>
        ["--roads", PublicData.PathOf($"reference/prefectures/{code}.links.csv"), "--reliability-field", scenario];
}
