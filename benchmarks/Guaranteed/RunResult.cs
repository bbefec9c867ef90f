using System.Globalization;
using System.Text.Json.Nodes;
using CsvHelper;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Guaranteed;

/// <summary>One whole <c>roadrel run</c>: its time, its memory and how closely it answered.</summary>
internal sealed record RunResult(double Seconds, double Megabytes, int Links, string? ImportanceBasis, double ImportanceError)
{
    private readonly SortedSet<string> bases = new(StringComparer.Ordinal);

    public static string[] Columns => ["Links", "Pairs", "Basis", "Widest interval", "Importance error", "Seconds", "MB"];

    public int Pairs { get; private set; }

    public double LastValue { get; private set; }

    public double Widest { get; private set; }

    public string Basis => string.Join(", ", bases);

    public string[] Cells =>
    [
        $"{Links:N0}", $"{Pairs:N0}", Basis, $"{Widest:0.0e+0}",
        ImportanceBasis is null ? "" : $"{ImportanceError:0.0e+0} ({ImportanceBasis})", $"{Seconds:F2}", $"{Megabytes:F0}",
    ];

    public static RunResult Of(BenchmarkRun run, params string[] options)
    {
        using var folder = new ScratchFolder();
        var (seconds, megabytes) = run.Command(["run", .. options, "--out", folder.Root]);
        var basis = (string?)JsonNode.Parse(File.ReadAllText(folder.PathOf("summary.json")))!["importance_basis"];
        var links = CsvRow.ReadAll(folder.PathOf("links.csv"));
        var error = basis is null ? 0 : links.Max(row => row.Number("importance_error"));
        var result = new RunResult(seconds, megabytes, links.Count, basis, error);

        // There may be millions of pairs, so they are not kept.
        using var pairs = new CsvReader(new StreamReader(folder.PathOf("od.csv")), CultureInfo.InvariantCulture);
        pairs.Read();
        for (pairs.ReadHeader(); pairs.Read(); result.Pairs++)
        {
            result.LastValue = Networks.Number(pairs["reliability"]!);
            result.Widest = Math.Max(result.Widest, Networks.Number(pairs["upper"]!) - Networks.Number(pairs["lower"]!));
            result.bases.Add(pairs["basis"]!);
        }

        return result;
    }

    public static string[] Prefecture(string code, string scenario) =>
        ["--roads", PublicData.PathOf($"reference/prefectures/{code}.links.csv"), "--reliability-field", scenario];
}
